// A job as a program, and as a command for a POSIX shell.
import { quote_arg } from 'penlight-ts/utils';
import { type Job, options_of } from './job.js';

/** The names that a template may use beside `rows`, each with the entry that it comes from. */
const HELPERS = { stringx: '', tablex: '', format: '/utils', tabulate: '/sheet' };

export type HelperName = keyof typeof HELPERS;

export function as_code(job: Job): string {
  const used = Object.entries(HELPERS).filter(([name]) => new RegExp(`\\b${name}\\b`).test(job.template));
  const imports = new Map([
    ['', ['must']],
    ['/sheet', ['records']],
    [job.dialect === 'lua' ? '/template/lua' : '/template', ['substitute']],
  ]);
  for (const [name, entry] of used) imports.set(entry, [...(imports.get(entry) ?? []), name]);
  const source = [job.file.name, job.range, job.encoding && { encoding: job.encoding }].filter(Boolean).map(literal);
  const env = ['rows', ...used.map(([name]) => name)];
  return [
    ...Array.from(imports, ([entry, names]) => `import { ${names.join(', ')} } from 'penlight-ts${entry}';`),
    '',
    `const rows = must(records(${source.join(', ')}));`,
    `const template = \`${job.template.replace(/[\\`]|\$(?=\{)/g, '\\$&')}\`;`,
    `process.stdout.write(must(substitute(template, { ${env.join(', ')} }, ${literal(options_of(job))})));`,
    '',
  ].join('\n');
}

export function as_command({ file, encoding, range, template, dialect, format }: Job): string {
  const command = quote_arg([
    ...['penlight', 'render', '-', '-d', `rows=${file.name}${range ? `#${range}` : ''}`],
    ...(encoding ? ['--encoding', encoding] : []),
    dialect === 'lua' ? '--lua' : '--no-exact',
    ...(format === 'html' ? ['--autoescape', 'html'] : []),
  ]);
  // A here-document is easier to read, but always ends its last line.
  if (!template.endsWith('\n')) return `printf %s ${quote_arg(template)} | ${command}\n`;
  let marker = 'END';
  while (template.includes(marker)) marker += '_';
  return `${command} <<'${marker}'\n${template}${marker}\n`;
}

function literal(value: unknown): string {
  if (typeof value === 'string') return /['\\\r\n]/.test(value) ? JSON.stringify(value) : `'${value}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${literal(field)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}
