import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import js_tokens from 'js-tokens';
import { expect, test } from 'vitest';
import { Lexer } from '../../src/template/js/lexer.js';

/** The texts of the tokens, with a dot apart from the name after it. */
function ours(code) {
  const lexer = new Lexer();
  expect(lexer.read(code)).toBe(code.length);
  expect(lexer.open).toEqual([]);
  return lexer.tokens.flatMap(({ type, text }) => (type === '.' && /^\../.test(text) ? ['.', text.slice(1)] : [text]));
}

const theirs = (code) =>
  [...js_tokens(code)].filter(({ type }) => !/Space|Comment|Terminator/.test(type)).map(({ value }) => value);

test.each(['dayjs/dayjs.min.js', 'luaparse/luaparse.js', 'papaparse/papaparse.min.js', 'luxon/build/es6/luxon.mjs'])(
  'cuts %s as js-tokens does',
  (path) => {
    const code = readFileSync(`node_modules/${path}`, 'utf8');
    expect(ours(code).join('\0') === theirs(code).join('\0')).toBe(true);
  },
);

test.each([
  '',
  'x =',
  'f(a,',
  'typeof',
  'if (a)',
  'while (f(a))',
  'for await (a of b)',
  'for (const a of',
  'if (a) {}',
  'if (a) b; else {}',
  'function f() {}',
  'class A {}',
  'f = () => {}\n',
  '{ {}',
  'a: for (;;) { break a\n',
  'a\n++',
  'x = `${',
  'x = `${a} ${',
  'x = [...',
  'return',
])('after %j a slash starts a pattern', (before) => {
  const lexer = new Lexer();
  lexer.read(`${before} /a/g`);
  expect(lexer.tokens.at(-1).text).toBe('/a/g');
});

test.each([
  'a',
  'of',
  'x = of',
  'this',
  '1.',
  '"a"',
  '`a`',
  '`${a}`',
  '/b/',
  'a[0]',
  'f(a)',
  'a.if(b)',
  'a.return',
  'a?. typeof',
  'a.#p',
  'a++',
  'x = {}',
  'f({ a() {} }',
  'if (a) break\nb',
])('after %j a slash divides', (before) => {
  const lexer = new Lexer();
  lexer.read(`${before} /a/g`);
  expect(lexer.tokens.slice(-4).map(({ text }) => text)).toEqual(['/', 'a', '/', 'g']);
});

test('cuts generated expressions as js-tokens does', () => {
  const atom = fc.constantFrom(
    ...['a', '$b', 'é', '名前', '𝒳', '\\u0061', 'a\u200d', 'null', '0', '1.', '.5', '1e+3', '0xe', '1_0n', '0b1'],
    ...['"\\")"', "'\\\r\n'", "'//'", '`}`', '`\\${$`', '/[/)]\\//g', '/=/'],
  );
  const gap = fc.constantFrom('', ' ', '\u00a0', '\n', ' /* ) */ ', ' // "\n');
  const operator = fc.constantFrom(...'+ - * / % ** << >>> < >= === != & || ?? , = >>>= ||= /='.split(' '));
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      atom,
      fc
        .tuple(tie('expression'), gap, operator, gap, tie('expression'))
        .map(([a, b, c, d, e]) => `${a}${b}${c} ${d}${e}`),
      fc
        .tuple(
          fc.constantFrom('(@)', '[...@]', '({ a: @ })', '`a${@}b${@}`', '(@).if(@)', '(@)?.[@]', '(@?.5:@)', '(x=>@)'),
          tie('expression'),
        )
        .map(([form, inner]) => form.split('@').join(inner)),
    ),
  }));
  fc.assert(
    fc.property(expression, (code) => void expect(ours(code)).toEqual(theirs(code))),
    { numRuns: 1000 },
  );
});

test('a literal or comment of millions of characters is one step', () => {
  const long = '名a\\\\'.repeat(1_000_000);
  expect(ours(`"${long}" + \`${long}\` /* ${long} */ // ${long}`)).toHaveLength(3);
});
