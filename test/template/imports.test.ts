import { expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { helpers } from '../../src/template/helpers/index.js';
import { compile } from '../../src/template/index.js';
import { views } from '../../src/template/views/index.js';
import { folder_with } from '../support/node.js';

const PARTS = `# import { twice } from './_more.tpl'
never printed $(secret)
# export function link(to) {
<a href="$(to)">$(twice(to))$(typeof secret) $(site) $(base64('a'))</a>
# }
# export function boxed(write) {
[$(capture(write))]
# }
# export function fails(a) {
$(a.b.c)
# }
# export async function later(a) {
$(await a)
# }
`;
const FILES = { '_parts.tpl': PARTS, '_more.tpl': '# export function twice(a) { return a + a }' };
const site = (files, options) => views({ ...FILES, ...files }, { parent: { ...helpers, site: 'S' }, ...options });

test("a function prints with its caller's escaping, and sees the helpers but no data", () => {
  const text = "# import { link as a } from './_parts.tpl';\n# a(to);\n$(a(to))!";
  const render = (name, options) => must(site({ [name]: text }, options).render(name, { to: 'a:<', secret: 1, a: 1 }));
  const twice = (line) => `${line}\n${line}!`;
  expect(render('a.txt')).toBe(twice('<a href="a:<">a:<a:<undefined S YQ==</a>'));
  expect(render('a.html')).toBe(twice('<a href="a:&lt;">a:&lt;a:&lt;undefined S YQ==</a>'));
  expect(render('a.html', { contextual: true })).toBe(
    twice('<a href="about:invalid">a:&lt;a:&lt;undefined S YQ==</a>'),
  );
});

test('a printed call is indented as a fragment is', () => {
  const files = {
    'a.yaml': "# penlight: contextual\n# import { labels } from './_l'\nmeta:\n  $(labels(app))\n  z: 1\n",
    '_l.tpl': '# export function labels(app) {\nname: $(app)\ntier: web\n# }\n',
  };
  expect(must(site(files).render('a.yaml', { app: '#1' }))).toBe('meta:\n  name: "#1"\n  tier: web\n  z: 1\n');
});

test('a function can capture what its caller prints, and can wait', async () => {
  const text =
    "# import * as ui from './_parts'\n# import { later } from './_parts'\n# ui.boxed(() => {\n$(n)\n# });\n# await later(n)\n$(later(n + 1))";
  expect(must(await site({ a: text }).render_async('a', { n: 1 }))).toBe('[1]\n1\n2');
});

test('JavaScript is found from the template, in every form of import', async () => {
  const folder = folder_with({
    'views/pages/a.txt': `# import shout, { slug as s, } from '../../lib/text.mjs'; import * as old from './old.cjs'
# import settings from '/settings.json'
# import {
#   basename } from 'node:path';
$(shout(s('A b'))) $(old.n) $(settings.n) $(basename('a/b'))`,
    'views/pages/old.cjs': 'exports.n = 1;',
    'views/settings.json': '{ "n": 2 }',
    'lib/text.mjs': "export const slug = (s) => s.replace(' ', '-'); export default (s) => s + '!';",
  });
  expect(must(views(`${folder}/views`).render('pages/a.txt', { s: 'data' }))).toBe('A-b! 1 2 b');
});

test.each([
  [
    "\n# import { lnk } from './_parts.tpl'",
    'a:2: ./_parts.tpl does not export lnk; it exports link, boxed, fails, later',
  ],
  ["# import { a } from './none.tpl'", "a:1: cannot find './none.tpl'"],
  ["# import { a } from './a.js'", 'only views of a folder can import a module'],
  [
    "# import { b } from './b'\n# export function a() {}",
    /^b:2: these files import one another: a > b > a\n.*\n {2}imported from a:1$/,
  ],
  ["# import { fails } from './_parts'\n\n# fails({})", /^_parts.tpl:10: Cannot read.*\n.*\n {2}called from a:3$/],
  ["# import { a, b as a } from './b'", 'a:1: a is imported twice'],
  ['# export const a = 1', 'a:1: a template can export only functions'],
  ["# import { c } from './c'\n# c()", /^c:2: Cannot access 'n'.*\n.*\n {2}hint: an imported function/],
])('%j is an error', (a, message) => {
  const files = {
    a,
    b: "\n# import { a } from './a'\n# export function b() {}",
    c: '# const n = 1\n# export function c() { return n }',
  };
  expect(site(files).render('a')[1].message).toMatch(message);
});

test('a module that lacks a name, or fails, is reported at the line', () => {
  const folder = folder_with({
    a: "\n# import { b } from './h.mjs'",
    b: "# import './bad.mjs'",
    'h.mjs': 'export const a = 1;',
    'bad.mjs': 'await 1;',
  });
  expect(views(folder).render('a')[1]).toMatchObject({
    line: 2,
    message: expect.stringContaining('does not export b; it exports a'),
  });
  expect(views(folder).render('b')[1].message).toContain('it has an await at its top level');
});

test('a template that is no file cannot import', () => {
  expect(compile("\n# import { a } from './a.js'")[1]).toMatchObject({
    line: 2,
    message: expect.stringContaining('only a file can import'),
  });
});

test('within a value, any call gives what the function prints', () => {
  const files = {
    'a.html':
      '# import { b } from \'./_b\'\n$(b(b(1)))|$([1, 2].map((n) => b(n)))|$(capture(() => b(3)))|<a id="$(raw(b(4)))">',
    _b: '# export function b(n) {\n[$(n)]\n# }',
  };
  expect(must(site(files, { contextual: true }).render('a.html'))).toBe('[[1]]|[1]\n[2]|[3]|<a id="[4]">');
});
