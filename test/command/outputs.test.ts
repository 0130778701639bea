import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { write_outputs } from '../../src/command/outputs.js';
import { folder_with, shell } from '../support/node.js';

const FILES = { 'in/a.tpl': 'new', 'in/b.tpl': 'new', 'a.conf': '$(1)' };

test.each([
  ['umask 077; penlight render in/a.tpl -o out/a', '600'],
  ['umask 077; penlight render in -o out', '600'],
  ['umask 027; chmod 755 in/a.tpl; penlight render in -o out', '750'],
  ['umask 077; penlight render in -o out --mode 644', '644'],
  ['echo x | penlight render - -o out/a --mode 0400; echo y | penlight render - -o out/a --mode 0400', '400'],
  ['penlight render in -o out; chmod 600 out/a; penlight render in -o out', '600'],
  ['penlight render in -o out; chmod 600 in/a.tpl; penlight render in -o out', '600'],
  ['penlight render in -o out; chmod 600 out/a; penlight render in/a.tpl -o out/a', '600'],
  ['penlight render in -o out; chmod 600 out/a; penlight render in -o out --mode 664', '664'],
])('%s gives the mode %s', (line, mode) => {
  const result = shell(`umask 022; chmod 644 in/*; ${line}; stat -c %a out/a`, folder_with(FILES));
  expect(result).toMatchObject({ stdout: `${mode}\n`, stderr: '' });
});

test('a file is no wider than its mode while it is written', () => {
  const modes = [];
  const write = fs.writeFileSync;
  const file = join(folder_with({}), 'secret');
  const spy = vi.spyOn(fs, 'writeFileSync').mockImplementation((fd, data) => {
    modes.push(fs.fstatSync(fd).mode & 0o777);
    write(fd, data);
  });
  onTestFinished(() => spy.mockRestore());
  write_outputs([{ file, data: 'x', permissions: { exact: 0o400 } }], []);
  expect(modes).toEqual([0o400]);
});

test('the module of a private template is private', () => {
  const line = 'umask 022; chmod 600 in/a.tpl; penlight compile in -o out; stat -c %a out/a.js out/a.js.map out/b.js';
  expect(shell(line, folder_with(FILES)).stdout).toBe('600\n600\n644\n');
});

test.each(['', 'echo old > out/a;'])('two outputs that a link makes one file are refused: %j', (before) => {
  const { status, stderr } = shell(`mkdir out; ${before} ln -s a out/b; penlight render in -o out`, folder_with(FILES));
  expect([status, stderr]).toEqual([2, expect.stringContaining('two outputs would be written')]);
});

test("a secret is not written into another user's file that all can read", async () => {
  const file = join(folder_with({ a: 'old' }), 'a');
  fs.chmodSync(file, 0o666);
  const spy = vi.spyOn(process, 'geteuid').mockReturnValue(fs.statSync(file).uid + 1);
  onTestFinished(() => spy.mockRestore());
  await expect(write_outputs([{ file, data: 'new', permissions: { at_most: 0o600 } }], [])).rejects.toThrow(
    'cannot write',
  );
  expect(fs.readFileSync(file, 'utf8')).toBe('old');
});

test("another user's read-only file is an error, and nothing is written", async () => {
  const folder = folder_with({ a: 'old', b: 'old' });
  fs.chmodSync(join(folder, 'b'), 0o444);
  const { uid } = fs.statSync(folder);
  // Only root can make a file of another's, so the process pretends to be someone else.
  const spies = [
    vi.spyOn(process, 'geteuid').mockReturnValue(uid + 1),
    vi.spyOn(fs, 'accessSync').mockImplementation((name) => {
      if (!(fs.statSync(name).mode & 0o200)) throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
    }),
  ];
  onTestFinished(() => spies.map((spy) => spy.mockRestore()));
  const outputs = ['a', 'new/c', 'b'].map((name) => ({
    file: join(folder, name),
    data: 'new',
    permissions: { at_most: 0o644 },
  }));
  await expect(write_outputs(outputs, [])).rejects.toThrow(/cannot write '.*b': permission denied/);
  expect([fs.readdirSync(folder), fs.readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a', 'b'], 'old']);
});

test.each([
  ["render in -o ''", 'cannot be empty'],
  ["compile in -o ''", 'cannot be empty'],
  ["render a.conf --root ''", 'cannot be empty'],
  ['render in -o out --mode rw', 'octal'],
  ['render a.conf --mode 600', 'name one with -o'],
  ['render - -o a.conf < a.conf', 'is the input on standard input'],
  ['render in/a.tpl -d - -o a.conf < a.conf', 'is the input on standard input'],
])('%s is a wrong call', (line, message) => {
  const folder = folder_with(FILES);
  expect(shell(`penlight ${line}`, folder)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(shell('ls; cat a.conf', folder).stdout).toBe('a.conf\nin\n$(1)');
});

test.each(['render a.conf', 'slice a.conf', 'sheets a.conf', '--help'])('a full disk under %s is one line', (line) => {
  expect(shell(`penlight ${line} > /dev/full`, folder_with(FILES))).toMatchObject({
    status: 1,
    stderr: "penlight: cannot write 'stdout': no space left on device (ENOSPC)\n",
  });
});

test.each([
  ["printf 'n\\nthe option x\\n' | penlight slice - --columns n:number", "'the option x' is not a number"],
  ["printf '$(await 1) the option x' | penlight render -", /1 \| \$\(await 1\) the option x\n.*set --async/],
  ["printf '$(date +%%s)' | penlight render -", "--inline-escape '' --inline-brackets '{{}}'"],
  ["printf '# a comment' | penlight render -", "--escape '%'"],
  ["printf '$([{}])' | penlight render -", 'which --exact does not print'],
  ['penlight render a.conf --inline-brackets x', '--inline-brackets expected'],
])('advice names flags, and quotes the input unchanged: %s', (line, message) => {
  expect(shell(line, folder_with(FILES)).stderr).toMatch(message);
});
