// A template means what the same JavaScript means.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compile, substitute } from '../../src/template/index.js';
import { must } from '../../src/utils/index.js';

const env = {
  name: 'Ann',
  greet() {
    return `Hi ${this.name}`;
  },
  get broken() {
    throw new Error('read');
  },
};

test.each([
  ['# greet ??= String\n$(greet())', 'Hi Ann'],
  ['# greet = () => "own"\n$(greet())', 'own'],
  ['# broken = 1\n$(broken)', '1'],
  ["# title ??= 'U'; other ||= 'V'\n$(title)$(other)", 'UV'],
  ['# try {\na\n# return\n# } finally {\nb\n# }\nc', 'a\nb\n'],
  ['# try {\na$(name)$(broken)b\n# } catch {\nc\n# }', 'aAnnc\n'],
  ['# function unused() {\nx\n# }\n# try {\na$(name)$(broken)b\n# } catch {\nc\n# }', 'aAnnc\n'],
  ['# for (const { length } of /\'/.exec("\'")) {\n$(length)\n# }', '1\n'],
  ["# switch (1) { case 1: {} /'/.test(name)\nok\n# }", 'ok\n'],
  ['$(function () {} / 1 / 2)', 'NaN'],
  ['# function f() { return 1 }\n# function f() { return 2 }\n$(f())', '2'],
  [
    '# function g() {\n# var f\n# function f() { return 1 }\n# function f() { return 2 }\n$(f())\n# }\n# g()\n# return',
    '2\n',
  ],
])('%j', (text, expected) => {
  expect(must(substitute(text, env, { strict: true }))).toBe(expected);
});

test('a Map from another realm is a Map, and is not written', () => {
  const map = runInNewContext("new Map([['a', 1], ['f', function () { return Object.keys(this) + (this.a = 2) }]])");
  expect([must(substitute('$(a) $(f()) $(toString)', map)), map.get('a')]).toEqual(['1 a,f2 ', 1]);
});

test.each([
  ['$(a +)', "Unexpected token ')'"],
  ['# let first', "'first' has already been declared"],
  ['# let hoisted', "'hoisted' has already been declared"],
  ['# break', 'Illegal break'],
])('%j is placed among 100,000 lines', (fault, message) => {
  const lines = '# if (a) {\n$(a.b) and $(c)\n# }\n$(d)\n'.repeat(12_500);
  const [, error] = compile(`# let first; if (a) { var hoisted }\n${lines}${fault}\n${lines}`);
  expect(error).toMatchObject({ line: 50_002, message: expect.stringContaining(message) });
});
