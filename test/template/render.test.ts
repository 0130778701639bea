import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { compile, raw, substitute } from '../../src/template/index.js';
import { must } from '../../src/utils/index.js';
import cases from '../cases/templates.json';

const render = (...args) => must(substitute(...args));

test.each(cases.render)('%j', (text, env, expected) => {
  expect(render(text, env)).toBe(expected);
});

describe('any JavaScript, with no name mistaken for a free one', () => {
  test.each([
    ['# const { a, b: [c = n], ...rest } = { a: 1, b: [], d: 4 }\n$(a)$(c)$(rest.d)', '124'],
    ['$(xs.map((x, i) => x * i + n).join())$(xs.map(x => ({ x, n }).n))', '2,42,2'],
    ['# switch (n) {\n# case 1:\none\n# break\n# case 2:\ntwo\n# default:\nmore\n# }\n', 'two\nmore\n'],
    ['# if (n > 5) {\nbig\n# }\n# else\n# {\nsmall\n# }\n', 'small\n'],
    ['# if (n > 5)\nbig $(n)\n# else\nsmall $(n)\n', 'small 2\n'],
    ['# const sum = xs\n#   .map((x) => x * 2) // twice\n#   .reduce((a, b) => a + b)\n$(sum)', '6'],
    ['# const t = `a\n#b${n}`\n$(t)', 'a\nb2'],
    ['# /* off\nhidden $(nope)\n# */\nshown$(/* ) */ n // )\n)', 'shown2'],
    ['# const größe = 1, 名前 = n, \\u0061 = 3\n$(größe)$(名前)$(a)', '123'],
    ['# outer: for (const x of xs) for (;;) {\n$(x)\n# continue outer }\n', '1\n2\n'],
    ['# let i = 0\n# do {\n$(i)\n# } while (++i < n)\n# while (i--) ;\n$(i)', '0\n1\n-1'],
    ['# try { null.x } catch ({ name }) {\n$(name)\n# } finally {\nend\n# }\n', 'TypeError\nend\n'],
    [
      '# class A { static k = n; #p = 1; static { A.z = 3 } get v() { return this.#p } }\n$(A.k)$(new A().v)$(A.z)',
      '213',
    ],
    ['# function* g() { yield n; yield* arguments }\n$([...g(3)])$(typeof (async (x) => await x))', '2,3function'],
    ['# function item(x) {\n<$(x)>\n# }\n[$(item(1))$(xs.forEach(item))]', '[<1>\n<1>\n<2>\n]'],
    ['$(early())\n# function early() { return new.target ?? v }\n# if (n) { var v = 1 }\n$(v)', '\n1'],
    ['a\n# if (n) return\nb\n', 'a\n'],
    ['# { const n = 9\n$(n)\n# }\n$(n)', '9\n2'],
    ['$({ n: 1, xs() { return n }, get [n]() { return 3 } }[2])$(xs?.[0] ? n / 2 / 1 : /[/]/)', '31'],
    ['$(typeof nope)$(typeof (nope))$(String.raw`\\${n}${n}`)', 'undefinedundefined\\${n}2'],
    ['# for (const k in { a: 1 }) for (let i = 0, j = n; i < j; i++)\n$(k)$(i)\n', 'a0\na1\n'],
    ['# let i = 0\n# for (; i < n; i += xs[0]);\n$(i)', '2'],
    ['#\n# // nothing\n', ''],
    ['# function item(x)\n<$(x)>\n# item(1); xs.forEach((y) =>\n$(y)$(n)\n# )', '<1>\n12\n22\n'],
    ['# const o = { a: 1, 2: 2 }\n# delete o[n]\n$(Object.keys(o))', 'a'],
    ["# /* off\n$(it's\n# */\n$(n)", '2'],
    ['# let \\u{61} = n\n$(a)$(\\u006e)$({ \\u006e }.n)', '222'],
    ['# for (const x of xs) {\r$(x)\r# }\r', '1\r2\r'],
  ])('%j', (text, expected) => {
    expect(render(text, { n: 2, xs: [1, 2] }, { strict: true })).toBe(expected);
  });
});

describe('names', () => {
  test.each([
    'n = 7',
    'n += 5',
    'n++; ++n; n += 3',
    '[n] = [7]',
    '({ n } = { n: 7 })',
    '({ a: n = 7 } = {})',
    '(n) = 7',
    'for (n of [7]);',
    'for (n in { 7: 0 });',
    '[...[n]] = [7]',
    '(() => { n &&= 7 })()',
    'delete n; n = 7',
  ])('%j assigns a variable of the template, not env', (code) => {
    const env = { n: 2 };
    expect(render(`# ${code}\n$(n)`, env)).toBe('7');
    expect(env).toEqual({ n: 2 });
  });

  test('no global is written, and nothing is left for the next rendering', () => {
    const page = must(compile('$(leak)\n# leak = 1; Math = 2\n$(leak)$(Math)'));
    expect([must(page.render()), must(page.render(null, globalThis))]).toEqual(['\n12', '\n12']);
    expect([globalThis.leak, typeof Math]).toEqual([undefined, 'object']);
  });

  test('the generated names cannot be hit', () => {
    const [, , source] = compile('$(x)', { debug: true });
    for (const name of [...source.match(/\$_[\w$]+/g), 'arguments', 'eval', 'package', '__proto__']) {
      expect(render(`a$(${name})$({ ${name} }.${name})`, { [name]: 1 })).toBe('a11');
    }
    expect(render('# const $_o = 1, $_$_o = 2\na$($_o)$($_$_o)')).toBe('a12');
  });

  test('a class gives its getters and methods, each run only when used', () => {
    class View {
      #count = 0;
      get broken() {
        throw new Error('read');
      }
      get count() {
        return this.#count;
      }
      bump() {
        this.#count++;
      }
      valueOf() {
        return 'mine';
      }
    }
    const text = '$(count)$(bump())$(count)$(0 && broken)$(valueOf())$(constructor)$(toString)';
    expect(render(text, new View())).toBe('010mine');
  });

  test('env, then the parent, then the built-ins', () => {
    const page = must(compile('$(a)|$(b)|$(JSON)|$(typeof Intl)|$(typeof process)|$(typeof console)'));
    expect(must(page.render({ a: null }, new Map(Object.entries({ a: 1, b: 2, JSON: 3 }))))).toBe(
      '|2|3|object|undefined|undefined',
    );
    expect(render('$(process.pid)', { _parent: globalThis })).toBe(`${process.pid}`);
  });

  test('every ECMAScript global is known', () => {
    const names = runInNewContext('Object.getOwnPropertyNames(globalThis)');
    const unknown = names.filter((name) => substitute(`$(void ${name})`, {}, { strict: true })[1]);
    expect(unknown.sort()).toEqual(['WebAssembly', 'console', 'escape', 'unescape']);
  });

  test('strict refuses an unknown name when it is read', () => {
    const strict = (text) => substitute(text, { known: undefined }, { strict: true });
    expect(strict('$(known)$(false && nope)\n# if (typeof x === "undefined") x = 1\n$(x)')).toEqual(['\n1', undefined]);
    expect(strict('# for (const row of []);\n$(row)')[1].message).toBe('TMP:2: row is not defined\n  2 | $(row)');
    expect(strict('# total += 1')[1].message).toContain('total is not defined');
  });
});

describe('options', () => {
  test.each([
    ['%% let a = 1\n@@[[a][0]] $(a)', { escape: '%%', inline_escape: '@@', inline_brackets: '[]' }, '1 $(a)'],
    ['$<[1].map((x) => x)>= $<2>>', { inline_brackets: '<>' }, '1= 2>'],
    ['# let a = 1\n#{a}', { inline_escape: '#', inline_brackets: '{}' }, '1'],
    ['$«1» $|2|', { inline_brackets: '«»' }, '1 $|2|'],
    ['a\r\n# ;\nb\n$("\\n")', { newline: '$&' }, 'a$&b$&\n'],
    ['a\nb\n', { newline: '' }, 'ab'],
    ['a\n', { newline: '"+boom()+"', chunk_name: '*/\nboom()' }, 'a"+boom()+"'],
    ['<$("<&>\\"\'")$(["<"])$(1)$(raw("<"))', { autoescape: 'html' }, '<&lt;&amp;&gt;&quot;&#39;&lt;1<'],
    ['$("a")$(0)$(null)$(raw("b"))', { autoescape: (text) => `[${text}]` }, '[a][0]b'],
  ])('%j with %o', (text, options, expected) => {
    expect(render(text, {}, options)).toBe(expected);
  });

  test('the same text under other options is another template', () => {
    const text = '% 1\n$("<")';
    expect([{}, { escape: '%' }, { autoescape: 'html' }, {}].map((options) => render(text, {}, options))).toEqual([
      '% 1\n<',
      '<',
      '% 1\n&lt;',
      '% 1\n<',
    ]);
  });

  test('special fields count only for substitute without options', () => {
    const env = { _inline_escape: '@', _parent: { a: 1 }, _chunk_name: 'x' };
    expect(render('@(a)$(a)', env)).toBe('1$(a)');
    expect(substitute('@(b.c)', env)[1].message).toMatch(/^x:1: /);
    expect(render('@(a)$(a)', env, {})).toBe('@(a)');
    expect(must(must(compile('@(a)$(a)')).render(env))).toBe('@(a)');
  });

  test('debug gives the source, and prints it on request', () => {
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    const [page, , source] = compile('$(a.b)', { debug: true });
    expect(page.render({ a: { b: 1 } })).toEqual(['1', undefined, source]);
    expect(page.render({})[2]).toBe(source);
    expect(print).not.toHaveBeenCalled();
    page.render({}, null, true);
    substitute('$(a.b)', { _debug: true });
    expect(print.mock.calls).toEqual([[source], [source]]);
    expect(compile('$(1 +)', { debug: true })[2]).toContain('1 +');
    print.mockRestore();
  });

  test.each([
    [{ autoEscape: 'html' }, "'autoEscape' is not one of"],
    [{ autoescape: true }, 'option autoescape'],
    [{ escape: '' }, 'option escape'],
    [{ inline_brackets: '{{}' }, 'option inline_brackets'],
    [{ newline: 1 }, 'option newline'],
  ])('%j is refused', (options, message) => {
    expect(() => compile('', options)).toThrow(message);
  });

  test('data cannot pose as raw', () => {
    const posed = { ...JSON.parse(JSON.stringify(raw('<'))), raw: true, toString: () => '<' };
    expect(render('$(posed)', { posed }, { autoescape: 'html' })).toBe('&lt;');
  });
});

test('text and values pass through unchanged', () => {
  const piece = fc.constantFrom(
    '\\',
    '`',
    '"',
    "'",
    '${',
    '$ ',
    '\n',
    '\r',
    '\u2028',
    '\0',
    '\ud800',
    ')',
    ' #',
    '*/',
    'é',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), fc.string(), (text, value) => {
      expect(render(`${text}$(value)${text}`, { value })).toBe(text + value + text);
    }),
  );
});

test('a line of 100,000 expressions renders', () => {
  expect(render('$(n),'.repeat(100_000), { n: 1 })).toBe('1,'.repeat(100_000));
});

test('long text stays out of the generated code', () => {
  const long = 'x'.repeat(100_000);
  const [text, , source] = substitute(`${long}$(1)${long}`, {}, { debug: true });
  expect(text).toBe(`${long}1${long}`);
  expect(source.length).toBeLessThan(1000);
});

test('a template of 50,000 expressions renders', () => {
  expect(render('# if (n) {\n$(n)\n# }\n'.repeat(50_000), { n: 1 })).toBe('1\n'.repeat(50_000));
});

test.each([
  ['a loop', '# for (let i = 0; i < n; i++)\n$(i),\n'],
  ['a function', '# function f(i) {\n$(i),\n# }\n$(Array.from({ length: n }, (_, i) => f(i)) && "")'],
  ['a loop that returns', '# for (let i = 0; ; i++) try { if (i === n) return } finally { if (i < n)\n$(i),\n# }'],
  ['a loop that calls one', '# const f = (i) => { while (0); return i }; let i = 0; do\n$(f(i)),\n# while (++i < n)'],
])('long output from %s is whole, each time', (_, text) => {
  const page = must(compile(`<\n${text}`));
  const expected = `<\n${Array.from({ length: 50_000 }, (_, i) => `${i},\n`).join('')}`;
  for (let run = 0; run < 2; run++) expect(must(page.render({ n: 50_000 })) === expected).toBe(true);
});
