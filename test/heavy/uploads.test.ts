import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { COMMAND, folder_with, node, run_module } from '../support/node.js';

const in_small_heap = (code) =>
  run_module(`import * as sheet from 'penlight-ts/sheet'; ${code}`, ['--max-old-space-size=512']);

test.each([2000, 4000, 5500, 8000])('2,000 names and %i short rows are records or past a limit', (count) => {
  const { stdout } = in_small_heap(`
    const names = Array.from({ length: 2000 }, (_, k) => 'c' + k).join();
    const [list, error] = sheet.records(Buffer.from(names + '\\n1,2'.repeat(${count})));
    console.log(error?.code ?? list.length);`);
  expect([`${count}\n`, 'SHEET_LIMIT\n']).toContain(stdout);
});

test('one long cell among many short rows is a table or a clear error', () => {
  const data = `a,b\n${'x'.repeat(30_000)},1\n${'y,2\n'.repeat(20_000)}`;
  const { stdout } = in_small_heap(`
    try { sheet.tabulate([['x'.repeat(30_000), 1], ...Array(20_000).fill(['y', 2])]); }
    catch (error) { console.log(error.message); }`);
  expect(stdout).toMatch(/limit/);
  const cwd = folder_with({ 'long.csv': data });
  const { status, stderr } = node(['--max-old-space-size=512', COMMAND, 'slice', 'long.csv'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^[^\n]*limit[^\n]*\n$/)]);
});

test('slice streams into its output file', () => {
  const text = `name,note\n${`tea,${'x'.repeat(95)}\n`.repeat(600_000)}`;
  const cwd = folder_with({ 'big.csv': text });
  const { stderr } = node(['--max-old-space-size=40', COMMAND, 'slice', 'big.csv', '-o', 'out.csv'], { cwd });
  expect([stderr, readdirSync(cwd)]).toEqual(['', ['big.csv', 'out.csv']]);
  expect(statSync(join(cwd, 'out.csv')).size).toBeGreaterThanOrEqual(text.length);
});

test.each(['SIGINT', 'SIGTERM'])('render --each leaves no hidden file when %s ends it', async (signal) => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  const cwd = folder_with({ 'page.tpl': '$(id)\n', 'rows.json': JSON.stringify({ rows }), 'out/kept': '' });
  const args = ['render', 'page.tpl', '--data', 'rows.json', '--each', 'rows', '-o', 'out/$(id).txt'];
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, stdio: 'inherit' });
  const hidden = () => readdirSync(join(cwd, 'out')).filter((name) => name.startsWith('.'));
  await vi.waitUntil(() => hidden().length > 10, { timeout: 30_000, interval: 5 });
  child.kill(signal);
  expect([(await once(child, 'exit'))[1], hidden()]).toEqual([signal, []]);
});

test('a TOML key of 30,000 parts that is merged twice is refused', () => {
  const cwd = folder_with({ 'deep.toml': `${'a.'.repeat(30_000)}a = 1\n`, 'page.tpl': 'x\n' });
  const { status, stderr } = node([COMMAND, 'render', 'page.tpl', '--data', 'deep.toml', '--data', 'deep.toml'], {
    cwd,
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/500/)]);
});
