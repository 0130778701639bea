import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { helpers, script } from '../../src/template/helpers/index.js';
import { compile, raw, substitute } from '../../src/template/index.js';
import * as lua from '../../src/template/lua/index.js';
import { views } from '../../src/template/views/index.js';
import { data, hostile, in_handler, in_script, LITERALS, STRINGS } from './contextual-cases.js';

const OPTIONS = { autoescape: 'html', contextual: true };
const render = (text, env) => must(must(compile(text, OPTIONS)).render(env, helpers));
const tree = ({ nodeName, attrs = [], childNodes = [], value, data }) =>
  value ?? data ?? [nodeName, attrs.map(({ name, value }) => [name, value]), childNodes.map(tree)];
const parsed = (html) => parseFragment(html).childNodes.map(tree);
const replaced = (node, text) =>
  Array.isArray(node) ? node.map((item) => replaced(item, text)) : node.replaceAll('MARK', () => text);
const SEED = { seed: 1, numRuns: 200 };

describe('a parser finds the value, and nothing else changed', () => {
  test.each([
    '<p>a$(v)</p><i></i>',
    '<title>a$(v)</title><textarea>a$(v)</textarea><i></i>',
    '<p title="$(v)" lang=\'a$(v)$(v)\' id=x></p>',
    '<p title=$(v) lang=$(v)$(v)"a id=a$(v) dir = $(v)></p>',
    '<svg><title><a id=$(v)></a></title><path d=$(v) /><style/></svg><i id="$(v)"></i>',
    '<!-- <a href=" --><!--><p data-x=$(v)></p>',
    "<script>'<p title=\"'</script><style>/* <a */</style><p id=$(v)></p>",
  ])('%s', (text) => {
    const expected = parsed(render(text, { v: 'MARK' }));
    fc.assert(
      fc.property(hostile, (v) => void expect(parsed(render(text, { v }))).toEqual(replaced(expected, v))),
      SEED,
    );
  });

  test('in the parts of a link', () => {
    fc.assert(
      fc.property(hostile, (v) => {
        const [[, [[, href], other]]] = parsed(render('<a href=/$(v)x?q=$(v)&amp;z=1#$(v) id=a></a>', { v }));
        const url = new URL(href, 'https://example.org');
        expect([url.host, [...url.searchParams], decodeURIComponent(url.hash), other]).toEqual([
          'example.org',
          [
            ['q', v],
            ['z', '1'],
          ],
          v && `#${v}`,
          ['id', 'a'],
        ]);
        expect(decodeURIComponent(href.split('?')[0])).toBe(`/${v}x`);
      }),
      SEED,
    );
  });

  const cases = [...LITERALS.map((code) => [code, data]), ...STRINGS.map((code) => [code, hostile])];
  test.each(cases)('in the code %s', (code, values) => {
    fc.assert(
      fc.property(values, (v) => {
        const [element, handler, ...rest] = parsed(render(`${in_script(code)}${in_handler(code)}<i></i>`, { v }));
        const found = [];
        for (const source of [element[2][0], handler[1][0][1]])
          runInNewContext(source, { got: (value) => found.push(JSON.stringify(value)) });
        expect([found, handler[1].length, rest]).toEqual([[JSON.stringify(v), JSON.stringify(v)], 1, [['i', [], []]]]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('in JSON', () => {
    fc.assert(
      fc.property(data, hostile, (v, w) => {
        const [[, , [text]]] = parsed(
          render('<script type="application/ld+json">[$(v), "$(w)", $(script(v))]</script>', { v, w }),
        );
        expect(JSON.stringify(JSON.parse(text))).toBe(JSON.stringify([v, w, v]));
      }),
      SEED,
    );
  });
});

test.each([
  [
    '<p aria-expanded="$(v)" data-a=$(v) data-b="$(v) " title="$(v)">',
    false,
    '<p aria-expanded="false" data-a="false" data-b=" " title="">',
  ],
  [
    '<a href="$(v)"><img SRC=" $(v)"><form action=$(v)>',
    ' java\tScript:a',
    '<a href="about:invalid"><img SRC=" about:invalid"><form action="about:invalid">',
  ],
  ['<a href="$(v)">', 'https://a.example/?a=1&b', '<a href="https://a.example/?a=1&amp;b">'],
  ['<a href="$(v)://a">', 'javascript', '<a href="about:invalid://a">'],
  ['<a href="$(none)$(v)">', 'javascript:a', '<a href="about:invalidjavascript%3Aa">'],
  ['<a href="/f/$(v)?p=$(v)">', 'a/b c', '<a href="/f/a/b%20c?p=a%2Fb%20c">'],
  ['<img srcset="a.png 1x, $(v) 2x">', 'https://a.example/b', '<img srcset="a.png 1x, https://a.example/b 2x">'],
  ['<meta content="0; url=$(v)">', 'data:a', '<meta content="0; url=about:invalid">'],
  ['<img src="data:image/png;base64,$(v)">', 'a+/=', '<img src="data:image/png;base64,a%2B/%3D">'],
  [
    '<script>a -$(v), $(v).x, $(none), $(NaN), $(1n)</script>',
    -1,
    '<script>a -(-1), (-1).x, undefined, NaN, 1n</script>',
  ],
  [
    '<p style="color: $(v)"><style>a { b: $(1.5)em $("-2px") $("rgb(0 1 2 / 50%)") $("sans-serif") }</style>',
    '#34577c',
    '<p style="color: #34577c"><style>a { b: 1.5em -2px rgb(0 1 2 / 50%) sans-serif }</style>',
  ],
  [
    '<p$(v && " hidden")><input a$(v && " checked") $(v && "disabled")b>',
    true,
    '<p hidden><input a checked disabled b>',
  ],
  [
    '<h$(raw(v)) $(raw("onclick"))="a" href="$(raw("javascript:a"))"><!--$(raw(v))-->',
    1,
    '<h1 onclick="a" href="javascript:a"><!--1-->',
  ],
  [
    '<a href="//$(v)/?$(encodeURIComponent("a b"))" onclick="f($(json([v])))">',
    'h.test:80',
    '<a href="//h.test:80/?a%20b" onclick="f([&quot;h.test:80&quot;])">',
  ],
  ['<p id=$(v) style="$(v)">', raw('a:b'), '<p id="a:b" style="a:b">'],
  ['<p title="$(script(v))">', 'a', '<p title="&quot;a&quot;">'],
  ['<input\n# if (v) {\n checked\n# } else {\n value=$(v)\n# }\n>', '', '<input\n value=""\n>'],
  ['<p class="\n# for (const c of v) {\n$(c)\n# if (!c) continue;\n# }\n">', ['"'], '<p class="\n&quot;\n">'],
  ['<script>\n# v.forEach((item) => {\nadd($(item));\n# });\n</script>', ['a'], '<script>\nadd("a");\n</script>'],
  ['# function row(a) {\n<a href="$(a)"></a>\n# }\n# row(v)\n', 'vbscript:', '<a href="about:invalid"></a>\n'],
  [
    '# switch (v) {\n# case 1:\n<a\n# v\n#   .toFixed();\n>\n# break;\n# default:\n<b id=$(v)>\n# }\n',
    2,
    '<b id="2">\n',
  ],
])('%j', (text, v, page) => {
  expect(render(text, { v })).toBe(page);
});

test.each([
  ['\n<$(v)>', 2, "a tag's name"],
  ['<h$(v)>', 1, "a tag's name"],
  ['<p data-$(v)="a">', 1, "an attribute's name"],
  ['<p $(v) = "a">', 1, "an attribute's name"],
  ['<iframe\nsrcdoc="$(v)"></iframe>', 2, 'srcdoc'],
  ['<!-- $(v) -->', 1, 'a comment'],
  ['<![CDATA[ > $(v) ]]>', 1, 'CDATA'],
  ['<title></$(v)></title>', 1, 'a tag within <title>'],
  ['<a href="javascript&colon;go($(v))">', 1, 'a javascript: link'],
  ['<a href="data:text/html,$(v)">', 1, 'a data: link'],
  ['<a href="java$(v):a">', 1, "a link's scheme"],
  ['<script>// $(v)\n</script>', 1, 'a comment or a regular expression'],
  ['<script>a = /[/]$(v)/</script>', 1, 'a comment or a regular expression'],
  ['<script>a$(v)</script>', 1, 'a name in a script'],
  ['<script>"\\$(v)"</script>', 1, 'an escape'],
  ['<script type="text/template">$(v)</script>', 1, 'a <script> of this type'],
  ['<script><!-- <script></script>$(v)</script>', 1, '<script after <!--'],
  ['a\n# if (v) {\n<a href="\n# }\n">', 2, "this block starts in the page's content and ends in the attribute href"],
  ['# for (const a of v) {\n<script>\n# if (a) break;\n</script>\n# }', 3, 'the block that this break leaves'],
  ['<a\n# if (v) return;\n>', 2, 'this return leaves'],
  ['<script\n# if (v) {\ntype="text/template"\n# }\n>$(v)</script>', 5, 'of this type'],
  ['<a href="\n# if (v) {\n/a\n# }\n$(v)">', 5, 'depends on which code has run'],
  ['<p>\n<script>', 2, 'the template ends in <script>'],
])('%j does not compile', (text, line, message) => {
  expect(compile(text, OPTIONS)[1]).toMatchObject({
    code: 'TEMPLATE_SYNTAX',
    line,
    message: expect.stringContaining(message),
  });
});

test.each([
  ['\n<p style="color: $(v)">', 'red; background: url(a)', 2, 'a style takes only'],
  ['<svg><set to="$(v)"/></svg>', 'javascript:a', 1, 'a style takes only'],
  ['<p $(v)>', 'onclick', 1, 'harmless attribute'],
  ['<p $(v)>', 'a=b', 1, 'harmless attribute'],
  ['<script $(v) type="text/plain"></script>', 'type', 1, 'harmless attribute'],
  [
    '# function row() {\n$(v)\n# }\n<script>\n# row()\n</script>',
    'a',
    2,
    "escaped for the page's content, but is being printed in <script>",
  ],
  ['# try {\n<a href="$(v.a.b)">\n# } catch {\n$(v)\n# }', 'a', 4, 'being printed in the attribute href'],
])('%j refuses %j', (text, v, line, message) => {
  expect(substitute(text, { v }, OPTIONS)[1]).toMatchObject({
    code: 'TEMPLATE_RUNTIME',
    line,
    message: expect.stringContaining(message),
  });
});

test('a fragment is content, or text in an attribute', async () => {
  const files = {
    'part.html': '<b id="$(v)">\n',
    'a.html': '$(include("part.html"))<p title="$(include("part.html"))">',
    'b.html': '<script>$(include("part.html"))</script>',
    'c.txt': '$(v)',
  };
  const site = views(files, { contextual: true });
  expect(must(await site.render_async('a.html', { v: '&' }))).toBe(
    '<b id="&amp;"><p title="&lt;b id=&quot;&amp;&quot;&gt;">',
  );
  expect(site.render('b.html')[1].message).toContain('a fragment is escaped for content');
  expect(must(site.render('c.txt', { v: '<' }))).toBe('<');
});

test('the option needs a markup, and JavaScript', () => {
  expect(() => compile('', { contextual: true })).toThrow("needs the option autoescape to 'html' or 'yaml'");
  expect(() => compile('', { autoescape: 'yaml', contextual: false })).toThrow('only with the option contextual');
  expect(() => lua.compile('', OPTIONS)).toThrow('contextual');
});

test('a text is compiled anew for each markup', () => {
  const by = (options) => must(substitute('<a href=$(v)>', { v: 'a:' }, options));
  expect([by({ autoescape: 'html' }), by(OPTIONS), by({ autoescape: 'yaml' })]).toEqual([
    '<a href=a:>',
    '<a href="about:invalid">',
    '"<a href=a:>"',
  ]);
});

test("script's own __proto__ key stays a key", () => {
  const value = runInNewContext(`(${script(JSON.parse('{"__proto__": {"a": 1}, "b": "{\\"__proto__\\":"}'))})`);
  expect([Object.keys(value), value.a, value.b]).toEqual([['__proto__', 'b'], undefined, '{"__proto__":']);
});
