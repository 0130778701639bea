import { expect, test } from 'vitest';
import { compile, substitute } from '../../src/template/index.js';
import { must, PenlightError, with_error_mode } from '../../src/utils/index.js';
import cases from '../cases/templates.json';

test.each(cases.fail)('%j with %j fails at line %i', (text, env, line) => {
  const [, error] = substitute(text, env);
  expect(error.line).toBe(line);
  expect(error.message).toMatch(new RegExp(`^TMP:${line}: `));
  expect(error.message).toContain(`${line} | ${text.split('\n')[line - 1]}`);
});

test.each([
  ['a\n# if (x) {\nb\n', 2, "'{' is not closed"],
  ['a\n# }\n# {\n', 2, "'}' closes nothing"],
  ['$(1 +)\n# if (x) {\n', 1, "Unexpected token ')'"],
  ['# let a\nb\n# let a\n', 3, "'a' has already been declared"],
  ['# f(1,\n# 2)\n# f(1 2)\nz', 3, 'missing )'],
  ['# const x = [\n# 1,\n# 2 3,\n# ]\n', 3, 'Unexpected number'],
  ['a\r\n$(a b)\r\n', 2, "Unexpected identifier 'b'"],
  ['$(`a\nb` +\n* 1)', 3, "Unexpected token '*'"],
  ['a\n$()', 2, "Unexpected token ')'"],
  ["a\n$(it's)\n$(b)", 2, "'$(' is not closed"],
  ['a\n# f("b)\n', 2, 'not closed'],
  ['a\n# ;\n# /* b\nc', 3, "'/*' is not closed"],
  ['# const x =\ntext\n', 2, 'not finished'],
  ['a\n# if (x)\n', 2, 'not finished'],
  ['# for i = 1,3 do\n# end', 1, 'Unexpected'],
  ['# switch (1) {\n\n# case 1:\n# }', 2, 'blank line is text'],
  ['$(f(a,=> b))', 1, "Unexpected token '=>'"],
  ['# const x =\n$(1)', 2, 'not finished'],
  ['$(package)\n# if (x) {\n', 2, "'{' is not closed"],
  ['a\n# f([1)\n', 2, "'[' is not closed"],
  ['a\n$(f([1))\n', 2, "'$(' is not closed"],
  ['a\n# x = `${y}\nb', 2, 'not closed'],
  ['a\n$(\\u0028)', 2, 'Invalid'],
  ['a\n$(\\u{110000})', 2, 'Invalid'],
  ['a\n# x.\n# 1\n', 3, 'Unexpected number'],
  ['a\n# x.', 2, 'not finished'],
  ['# +\nb\n#\n$(c)', 2, 'not finished'],
  ['a\n# return, refund\n', 2, "Unexpected token ','"],
  ['a\n$(class)\n$(b)', 2, "Unexpected token ')'"],
  ['a\n# break\nb', 2, 'Illegal break'],
  ['a\n# with (x) {}\n', 2, 'with statement'],
  ['a\n# x = 1 @ 2\nb', 2, 'Invalid or unexpected token'],
])('%j has a syntax error at line %i', (text, line, cause) => {
  const [, error] = compile(text);
  expect(error.message).toContain(cause);
  expect(error).toMatchObject({ code: 'TEMPLATE_SYNTAX', line });
});

test.each([
  ['a\n# for (const row of rows) {\n# }\n', 2, 'rows is not iterable'],
  ['a\n$(nope(1))', 2, 'nope is not a function'],
  ['# if (0) {\na\n# } else if (x.y) {\n# }', 3, "reading 'y'"],
  ['# for (const { a } of [{}, null]) {\n$(a)\n# }', 1, 'null'],
  ['# for (const { a } of [{}, null]) {\n# continue\n# }', 1, 'null'],
  ['# let o = {}\n# while (o.n !== 1) {\n# o = null\n# }', 2, "reading 'n'"],
  ['# switch (1) {\n# case 0:\n# case x.y:\n# }', 3, "reading 'y'"],
  ['# if (1)\n# x.y\n', 2, "reading 'y'"],
  ['# function f() {\n$(x.y)\n# }\n$(f())', 2, "reading 'y'"],
  ['# function f() {\n$(1)\n# }\n$(f() + x.y)', 4, "reading 'y'"],
  ['# function f()\n$(1)\n# ;\n$(f() + x.y)', 4, "reading 'y'"],
  ['# const f = () =>\n$(x.y)\n# ;\n$(f())', 2, "reading 'y'"],
  ['# try { [1].map(() => {\n# x.y\n# }) } catch {}\n$(z.y)', 4, "reading 'y'"],
  ['a\n# throw "plain"', 2, 'plain'],
  ['a\n$(Object.create(null))', 2, 'Cannot convert'],
])('%j fails when it runs, at line %i', (text, line, cause) => {
  const [, error] = substitute(text);
  expect(error.message).toContain(cause);
  expect(error.message).not.toContain('$_');
  expect(error).toMatchObject({ code: 'TEMPLATE_RUNTIME', line });
});

test.each([
  '# for i = 1,3 do\n$(i)\n# end\n',
  '# if x then\n# end',
  '# local x = 1',
  '# end',
  '$(a .. b)',
  '$(s:upper())',
  '$(#t)',
  '$(a and b or c)',
])('%j gets a hint at the Lua dialect', (text) => {
  expect(substitute(text)[1].message).toContain('penlight-ts/template/lua');
});

test.each([
  '# Summary\ntext',
  '## Notes\n',
  '# Note: draft\n',
  '# Usage:\ntext',
  '# Q&A\n',
  '# delete files\n',
  '# [Unreleased]\n',
  '# Follow-up, v1.2\n',
  '# Things to do\n',
  '# $(title)\n',
  '# Report for $(name)\n',
  "# What's new\n",
  '# Sales (2024)\n',
  '#include <stdio.h>\n',
])('%j gets a hint at escape', (text) => {
  expect(substitute(text)[1].message).toContain('set another escape');
});

test('a failure follows the error mode, and keeps its cause', () => {
  const cause = new Error('from a helper');
  const helper = () => {
    throw cause;
  };
  expect(substitute('$(helper())', { helper })[1].cause).toBe(cause);
  expect(() => with_error_mode('error', () => substitute('$(helper())', { helper }))).toThrow(PenlightError);
});

test('a template that renders another names both places', () => {
  const inner = must(compile('$(a.b)', { chunk_name: 'inner' }));
  const [, error] = substitute('\n$(must(inner.render()))', { inner, must }, { chunk_name: 'outer' });
  expect(error.message).toMatch(/^outer:2: inner:1: Cannot read/);
});

test('limits give short errors', () => {
  expect(compile('x'.repeat(2 ** 24 + 1))[1].message).toBe('TMP: the template is past the limit of 16 MiB');
  expect(compile(`$(${'('.repeat(50_000)}1${')'.repeat(50_000)})`)[1].code).toBe('TEMPLATE_LIMIT');
  expect(substitute(`${'x'.repeat(1e6)}$(a.b)`)[1].message.length).toBeLessThan(300);
});
