import { readFileSync } from 'node:fs';

const read = (name) => readFileSync(new URL(`templates/${name}`, import.meta.url), 'utf8');
export const env = JSON.parse(read('env.json'));
const snippets = [...read('snippets.txt').matchAll(/^=== (.*)\n((?:(?!=== ).*\n)*)/gm)].map(([, name, text]) => [
  name,
  text,
]);

/** Each is a name, a template, and any special fields. */
export const sources = [
  ...snippets,
  ['a web server', read('server.conf'), { _escape: '>' }],
  ['a documentation page', read('page.html.txt')],
  ['the same with CRLF', read('page.html.txt').replaceAll('\n', '\r\n')],
  [
    'other markers',
    '> for _, h in ipairs(hosts) do\n@{h:upper()} @{#{1}} $(h)\n> end',
    { _escape: '>', _inline_escape: '@', _brackets: '{}' },
  ],
];
