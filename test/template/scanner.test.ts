// acorn and eslint-scope are the scanner's judges: they must find the same statements and the same free names.
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { analyze } from 'eslint-scope';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/template/index.js';
import { Lexer } from '../../src/template/js/scanner/lexer.js';
import { scan } from '../../src/template/js/scanner/statement.js';
import { pcall } from '../../src/utils/index.js';
import { program } from './programs.js';

const OPTIONS = { ecmaVersion: 'latest', sourceType: 'module', ranges: true, allowReturnOutsideFunction: true };

/** Places are counted in tokens, so the two agree only if they also cut the code alike. */
function ours(code) {
  const lexer = new Lexer();
  expect(lexer.read(code)).toBe(code.length);
  const { tokens } = lexer.list;
  const statements = [];
  const free = scan(tokens, { statement: ({ from, to }) => statements.push(`${from}-${to}`) });
  const names = free.map(
    ({ index, name, use }) => `${index} ${name}${use === 'read' || use === 'typeof' ? '' : ' written'}`,
  );
  return { statements: statements.sort(), names: names.sort() };
}

function theirs(code) {
  const tokens = [];
  const tree = parse(code, { ...OPTIONS, onToken: tokens });
  // acorn has several tokens for each piece of a template literal.
  const [starts, ends] = [new Map(), new Map()];
  let count = 0;
  for (const [i, { start, end, type }] of tokens.entries()) {
    const is_inner = /emplate/.test(type.label) || /emplate/.test(tokens[i - 1]?.type.label);
    if (!is_inner) starts.set(start, count++);
    if (type.label !== 'eof') ends.set(end, count);
  }
  const statements = [];
  const visit = (node, key, parent) => {
    const is_part =
      /^(?:init|left|block|finalizer)$/.test(key) || (key === 'body' && /Function|Catch/.test(parent.type));
    if (/(?:Statement|Declaration)$/.test(node.type) && !is_part)
      statements.push(`${starts.get(node.start)}-${ends.get(node.end)}`);
    for (const [name, value] of Object.entries(node))
      for (const child of [value].flat()) if (child?.type) visit(child, name, node);
  };
  visit(tree);
  const { through } = analyze(tree, {
    ecmaVersion: 2025,
    sourceType: 'module',
    optimistic: true,
    ignoreEval: true,
  }).globalScope;
  const names = through
    .filter(({ identifier }) => identifier.name !== 'undefined')
    .map((use) => `${starts.get(use.identifier.start)} ${use.identifier.name}${use.isWrite() ? ' written' : ''}`);
  return { statements: statements.sort(), names: [...new Set(names)].sort() };
}

test.each([
  'acorn/dist/acorn.js',
  'dayjs/dayjs.min.js',
  'papaparse/papaparse.min.js',
  'luxon/build/node/luxon.js',
  'eslint-scope/dist/eslint-scope.cjs',
  'fast-check/lib/cjs/fast-check.js',
  'rollup/dist/shared/watch.js',
])('%s', (path) => {
  // In a function, where a name may be declared twice.
  const code = `(function () {${readFileSync(`node_modules/${path}`, 'utf8')}\n})`;
  const [found, expected] = [ours(code), theirs(code)];
  expect(expected.statements.length).toBeGreaterThan(100);
  expect(found.names).toEqual(expected.names);
  expect(found.statements).toEqual(expected.statements);
});

test('generated programs', () => {
  fc.assert(
    fc.property(program, (code) => {
      const [, refusal] = pcall(() => [parse(code, OPTIONS), new Function(`'use strict'; async () => {${code}\n}`)]);
      fc.pre(!refusal);
      expect(ours(code)).toEqual(theirs(code));
      expect(compile(code.replace(/^/gm, '#'), { async: true })[1]?.message ?? 'does nothing').toContain(
        'does nothing',
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 2000) },
  );
});

test('a literal or comment of millions of characters is one step', () => {
  const long = '名a\\\\'.repeat(1_000_000);
  const lexer = new Lexer();
  lexer.read(`"${long}" + \`${long}\` /* ${long} */ // ${long}`);
  expect(lexer.list.tokens).toHaveLength(3);
});
