import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run_line } from '../support/command.js';
import { folder_with } from '../support/node.js';

const LOGO = Buffer.from([0x89, 0xff, 0, 0x24, 0x28]);
const STARTER = {
  's/$(stringx.snake_case(name))/__init__.py.tpl': "$(include('/_parts/head'))\nNAME = $(json(name))\n",
  's/$(stringx.snake_case(name))/_parts/kept.txt': '$(name)',
  's/_parts/head.tpl': '"""$(name)"""',
  's/.gitignore': 'dist',
  's/.git/HEAD': 'x',
  's/logo.png': LOGO,
  's/run.sh': 'true',
  "s/$(docker && 'Dockerfile').tpl": '$(never)',
  "s/$(docker ? 'ops' : '')/a.txt": '',
};
const LINE = "penlight scaffold s -o out --set 'name=My Shop' --set docker=false";
const listed = (folder) => readdirSync(folder, { recursive: true }).sort();

test('it renders, copies, fills names and skips empty ones', async () => {
  const cwd = folder_with(STARTER);
  chmodSync(join(cwd, 's/run.sh'), 0o775);
  mkdirSync(join(cwd, 's/empty'));
  expect(await run_line(LINE, cwd)).toEqual({ stdout: '', stderr: '', status: 0 });
  const out = (name) => join(cwd, 'out', name);
  expect(listed(out(''))).toEqual([
    '.gitignore',
    'empty',
    'logo.png',
    'my_shop',
    'my_shop/__init__.py',
    'my_shop/_parts',
    'my_shop/_parts/kept.txt',
    'run.sh',
  ]);
  expect(['my_shop/__init__.py', 'my_shop/_parts/kept.txt'].map((name) => readFileSync(out(name), 'utf8'))).toEqual([
    '"""My Shop"""\nNAME = "My Shop"\n',
    '$(name)',
  ]);
  expect([readFileSync(out('logo.png')), statSync(out('run.sh')).mode & 0o777]).toEqual([LOGO, 0o775]);
});

test('it replaces nothing without --force, and writes through no link', async () => {
  const cwd = folder_with({ ...STARTER, 'out/run.sh': 'mine', secret: 'kept' });
  expect((await run_line(LINE, cwd)).stderr).toContain('out/run.sh exists, so nothing was written');
  expect(listed(join(cwd, 'out'))).toEqual(['run.sh']);
  symlinkSync('../secret', join(cwd, 'out/logo.png'));
  expect((await run_line(`${LINE} --force`, cwd)).stderr).toContain('it is a symbolic link');
  await run_line(`rm out/logo.png && ${LINE} --force`, cwd);
  expect(['out/run.sh', 'secret'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual(['true', 'kept']);
});

test.each([
  [{ 's/$(v)/a': '' }, '..', "leave '..' as a name"],
  [{ 's/$(v)': '' }, 'a/b', 'would add a folder'],
  [{ 's/$(raw(v))': '' }, '../a', 'which is not within out'],
  [{ 's/$(v)': '', 's/a.tpl': '' }, 'A', 'would both be written to'],
  [{ 's/$(v)/b': '', 's/a': '' }, 'a', 'both a file and a folder'],
  [{ 's/$(w)': '' }, 'a', 's/$(w): w is not defined; the names are v'],
  [{ 's/a': '', 's/z.tpl': '$(w)' }, 'a', 's/z.tpl:1: w is not defined'],
])('%j with %s writes nothing', async (files, v, message) => {
  const cwd = folder_with(files);
  const { stderr, status } = await run_line(`penlight scaffold s -o out --set v=${v}`, cwd);
  expect([stderr, status > 0, existsSync(join(cwd, 'out'))]).toEqual([expect.stringContaining(message), true, false]);
});

test('the output cannot be within the folder', async () => {
  expect((await run_line('penlight scaffold . -o out', folder_with({ a: '' }))).status).toBe(2);
});

test('render says what it has passed over, and not read', async () => {
  const cwd = folder_with({ 's/a.tpl': "$(include('_b'))", 's/_b.tpl': '', 's/__init__.py.tpl': '', 's/logo.png': '' });
  expect((await run_line('penlight render s -o out', cwd)).stderr).toContain(
    's: passed over 2 files (__init__.py.tpl, logo.png)',
  );
});
