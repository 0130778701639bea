import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, scratch } from './support/node.js';

const report = (...args) => node(['--import', 'tsx', 'examples/report.ts', ...args]);

function csv(content) {
  const path = join(scratch(), 'data.csv');
  writeFileSync(path, content);
  return path;
}

test('by default it reports on countries', () => {
  expect(report().stdout).toMatch(/AM +\|? *Armenia +\|? *Հայաստան/);
});

test("it cuts the user's own file", () => {
  const { stdout } = report(csv('name,city\nAnn,"Oslo, Norway"\nBo,Rome\n'), 'B2:B');
  expect(stdout).toContain('Oslo, Norway');
  expect(stdout).not.toMatch(/Ann|city/);
});

test.each([
  [() => ['missing.csv'], /missing\.csv/],
  [() => [csv('a,b\n'), 'A0'], /rows start at 1/],
  [() => [csv('a,b\n'), 'C9'], /no cells in C9/],
  [() => [csv('a,b\n"c,d\n')], /row 2: Quoted field unterminated/],
])('%s fails with one line', (args, cause) => {
  const { status, stdout, stderr } = report(...args());
  expect([status, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringMatching(cause), '']]);
});
