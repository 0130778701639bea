// Typed templates with a layout and a part, to compile and to check.
export const TYPES = 'export interface Row { city: string }';
export const SITE = {
  'types.ts': TYPES,
  'views/page.html.tpl': `# penlight: strict
# /** @typedef {{ title: string, rows: import('../types.js').Row[] }} Env */
# layout('base.html');
# for (const row of rows) {
$(include('parts/row.html', { row }))
# }
`,
  'views/base.html': '<h1>$(title)</h1>\n$(content)\n',
  'views/parts/row.html.tpl': `# /**
#  * @import { Row } from '../../types.js'
#  * @typedef {object} Env
#  * @property {Row} row Its data.
#  * @property {number} [depth]
#  */
\`\${text}\`
<p>$(row.city.trim())$(depth === 9 && include('row.html'))</p>
`,
};
