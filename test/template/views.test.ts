import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile } from '../../src/template/index.js';
import * as lua from '../../src/template/lua/index.js';
import { views } from '../../src/template/views/index.js';
import { must, with_error_mode } from '../../src/utils/index.js';
import { folder_with, root } from '../support/node.js';

const PARTS = {
  'base.html': '<title>$(title)</title>\n$(content)\n$(scripts)',
  'inner.html': "# layout('base.html', { title: 'Inner' })\n<main>$(content)</main>\n",
  'parts/row.html.tpl': "<li>$(row) $(include('unit.html'))</li>\n",
  'parts/unit.html': "$(unit)$(include('/dot.txt'))\n",
  'dot.txt': '<.>\n',
  'port.yaml': '- name: $(row)\n  open: $(false)\n',
};

describe.each(['render', 'render_async'])('%s', (method) => {
  const render = async (name, text, env) => views({ ...PARTS, [name]: text })[method](name, { unit: '&', ...env });

  test.each([
    ['a.html', "$(include('parts/row.html', { row: '<' }))!", '<li>&lt; &amp;&lt;.&gt;</li>!'],
    [
      'a.html',
      "$([1, 2].map((row) => include('parts/row.html', { row, unit: '' })))\n",
      '<li>1 &lt;.&gt;</li>\n<li>2 &lt;.&gt;</li>\n',
    ],
    [
      'a.html',
      "# layout('inner.html', { content: 'no' })\n<b>$(unit)</b>\n",
      '<title>Inner</title>\n<main><b>&amp;</b></main>\n',
    ],
    [
      'a.html',
      "# const scripts = capture(() => {\n<i>$(include('dot.txt'))</i>\n# })\n# layout('base.html', { scripts })\na\n",
      '<title></title>\na\n<i>&lt;.&gt;</i>',
    ],
    ['a.html', "[$(include('inner.html', { content: 1 }))]", '[<title>Inner</title>\n<main>1</main>]'],
    ['a.html', '# try { capture(() => {\nlost\n# null.a }) } catch {}\nkept', 'kept'],
    ['a.txt', "# layout('base.html')\n<$(unit)>\n", '<title></title>\n&lt;&amp;&gt;\n'],
    [
      'a.yaml',
      "ports:\n  $(['a', 'b'].map((row) => include('port.yaml', { row })))\n",
      'ports:\n  - name: a\n    open: false\n  - name: b\n    open: false\n',
    ],
  ])('%s: %j', async (name, text, expected) => {
    expect(must(await render(name, text))).toBe(expected);
  });

  test('data is only data', async () => {
    const query = JSON.parse(
      '{"include":1,"layout":"x","capture":1,"settings":{"views":"/"},"cache":1,"autoescape":false,"_escape":"<","_parent":1,"__proto__":{"title":1},"content":"<"}',
    );
    expect(must(await render('a.html', "$(include('dot.txt'))$(content)$(cache)$(title)", query))).toBe(
      '&lt;.&gt;&lt;1',
    );
  });

  test.each([
    [
      "\n$(include('b.html'))",
      { 'b.html': "\n\n# layout('c.html')", 'c.html': '$(x.y)' },
      'TEMPLATE_RUNTIME',
      /^c.html:1: Cannot read.*\n {2}1 \| \$\(x.y\)\n {2}layout of b.html:3\n {2}included from a.html:2$/,
    ],
    [
      "# const f = () => {\n$(include('b.html'))\n# }\n# f()",
      { 'b.html': '\n$(1 +)' },
      'TEMPLATE_SYNTAX',
      /^b.html:2: .*\n {2}included from a.html:2$/s,
    ],
    [
      "\n# layout('x/no.html')",
      {},
      'TEMPLATE_MISSING',
      /^a.html:2: cannot find 'x\/no.html': looked for x\/no.html and x\/no.html.tpl\n/,
    ],
    [
      "$(include('b.html'))",
      { 'b.html': "$(include('a.html'))" },
      'TEMPLATE_LIMIT',
      /^.*limit of 100: b.html > a.html > b.html(\n.*){3}$/,
    ],
    ["# layout('a.html')", {}, 'TEMPLATE_LIMIT', /limit of 100: a.html > a.html/],
    ['$(include(name))', {}, 'TEMPLATE_RUNTIME', /^a.html:1: argument 1 expected a 'string'/],
    ['<!-- penlight: exakt -->\n', {}, 'TEMPLATE_SYNTAX', /^a.html:1: 'exakt' is not an option/],
    ['# penlight: exact=no\n', {}, 'TEMPLATE_SYNTAX', /true or false/],
  ])('%j fails, and says by what way', async (text, others, code, message) => {
    const [, error] = await views({ 'a.html': text, ...others })[method]('a.html');
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

test('async files await, in parts and in captures', async () => {
  const site = views({
    'a.html': "# const x = await capture(async () => {\n$(await later(1))\n# })\n$(include('b.html'))$(x)",
    'b.html': '$(later(2))',
    'c.html': '# penlight: async\n',
    'd.html': '# await Promise.all([1, 2].map((n) => capture(async () => {\n$(n)\n# })))',
  });
  expect(must(await site.render_async('a.html', { later: async (n) => n }))).toBe('21');
  expect((await site.render_async('d.html'))[1].message).toContain('await each before the next');
  expect(site.render('c.html')[1].message).toContain('use render_async');
});

test.each([
  ['a.XML.tpl', {}, '$("<")$(false)\n  # if (0)\nno', '&lt;\n'],
  ['a.conf', {}, '$("<")$(false)', '<false'],
  ['a.conf', { exact: false, escape: null, parent: { a: 1 } }, '$(a)$(b)', '1'],
  ['a.html', { autoescape: false }, '/* penlight: autoescape=html */\n$("<")', '&lt;'],
  [
    'a.sh',
    { escape: '@' },
    '# penlight: escape=% inline_escape= inline_brackets={{}} exact=false\n# $(a) {{b}}\n% ;\n',
    '# $(a) \n',
  ],
  ['a.bat', {}, '; penlight: newline=\\r\\n\na\n', 'a\r\n'],
  ['a.sql', {}, '-- penlight is not used here\n', '-- penlight is not used here\n'],
])('the options of %s, given %j, with %j', (name, options, text, expected) => {
  expect(must(views({ [name]: text }, options).render(name))).toBe(expected);
});

test('a record may hold compiled templates, of either dialect', () => {
  const site = views({
    page: must(compile("# layout('base')\n$(a.b)\n")),
    base: must(lua.compile('# local x = capture(function()\n($(content))\n# end)\n$(x)$(include("end", {n = 1}))')),
    end: '$(n)',
  });
  expect(must(site.render('page', { a: { b: 2 } }))).toBe('(2)1');
  expect(site.render('page')[1].message).toMatch(/^page:2: /);
  expect(() => views({ a: 1 })).toThrow("'a' is 1, not text");
});

test('a failure meets the error mode once, whole', () => {
  const site = views({ a: "$(include('b'))", b: '$(+)' });
  expect(() => with_error_mode('error', () => site.render('a'))).toThrow(/^b:1.*included from a:1$/s);
});

describe('a folder', () => {
  test.each([
    '../secret',
    '/../secret',
    'a/../../secret',
    '..\\secret',
    '../views-old/secret',
    '../views/a',
    'a\0',
    'FOLDER/secret',
    '',
    '.',
  ])('%j is never found', (name) => {
    const folder = folder_with({
      secret: 'x',
      'views-old/secret': 'x',
      'views.tpl': 'x',
      'views/a': '$(include(name))',
    });
    const site = views(join(folder, 'views'));
    const wanted = name.replace('FOLDER', folder);
    expect([site.render(wanted)[1].code, site.render('a', { name: wanted })[1].code]).toEqual([
      'TEMPLATE_MISSING',
      'TEMPLATE_MISSING',
    ]);
  });

  test('a mark, CRLF and UTF-16 change nothing', () => {
    const text = '\ufeff# penlight: escape=%\r\n% if (1) {\r\n# é $(1)\r\n% }\r\n$(a.b)';
    const site = views(folder_with({ a: text, b: Buffer.from(text, 'utf16le'), c: Buffer.from('é', 'latin1') }));
    for (const name of ['a', 'b'])
      expect([site.render(name, { a: { b: 2 } })[0], site.render(name)[1].line]).toEqual(['# é 1\n2', 5]);
    expect(site.render('c')[1]).toMatchObject({
      code: 'ENCODING',
      message: expect.stringContaining('save it as UTF-8'),
    });
  });

  test('with reload a changed, added or removed part is noticed, and without it no file is touched', () => {
    const folder = folder_with({ page: "$(include('part'))", 'part.tpl': 'one' });
    const live = views(folder);
    vi.stubEnv('NODE_ENV', 'production');
    const fixed = views(folder);
    vi.unstubAllEnvs();
    const seen = [];
    for (const change of [
      () => {},
      () => fs.writeFileSync(join(folder, 'part.tpl'), 'two'),
      () => fs.writeFileSync(join(folder, 'part'), 'new'),
      () => fs.rmSync(folder, { recursive: true }),
    ]) {
      change();
      seen.push([live.render('page')[0], fixed.render('page')[0]]);
    }
    expect(seen).toEqual([
      ['one', 'one'],
      ['two', 'one'],
      ['new', 'one'],
      [undefined, 'one'],
    ]);
  });
});

test('in Express', async () => {
  const folder = folder_with({
    'outside.view': 'secret',
    'views/base.frame': '<title>$(site)</title>$(content)',
    'views/shop/page.view': "# layout('../base.frame')\n$(include('row.view'))$(settings)",
    'views/shop/row.view': '<b>$(q)$(missing)</b>',
    'views/broken.view': '\n$(a.b)',
  });
  const app = express().set('views', join(folder, 'views')).set('view engine', 'view');
  app.engine('view', views(join(folder, 'views')).express);
  app.locals.site = 'R&D';
  app.get('/', (request, response) => response.render(request.query.page, { ...request.query }));
  app.use((error, _request, response, _next) => response.status(500).send(`${error.code} ${error.message}`));
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const get = async (query) => (await fetch(`http://127.0.0.1:${server.address().port}/?${query}`)).text();

  expect(await get('page=shop/page&q=<&settings=>&layout=x&cache=1')).toBe('<title>R&amp;D</title><b>&lt;</b>&gt;');
  expect(await get('page=broken')).toMatch(/^TEMPLATE_RUNTIME broken.view:2: /);
  expect(await get('page=../outside')).toMatch(/^TEMPLATE_MISSING .* outside the root/);
});

test('the example site', async () => {
  const server = spawn(process.execPath, ['--import', 'tsx', 'examples/site/server.ts', '0'], { cwd: root });
  onTestFinished(() => server.kill());
  const address = String((await once(server.stdout, 'data'))[0]).trim();
  const get = async (path) => (await fetch(address + path)).text();
  expect(await get('?q=norw')).toMatch(/<title>1 found · Countries.*<li><a href="\/NO">Norway/s);
  expect(await get('NO')).toContain('Its capital is Oslo.');
});
