// Output and commands, as a shell sees them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { execute, executeex, quote_arg, readfile } from '../../src/utils/index.js';
import { root, run_module, scratch } from '../support/node.js';

const PRELUDE = "import { execute, fprintf, must, printf, quit, writefile } from 'penlight-ts/utils';";
const FLOOD = "for (let i = 0; i < 100_000; i++) printf('line %d\\n', i);";

/** Runs a shell line in which `program` is Node with this code. */
function shell(code, line) {
  const script = `program() { "$0" --input-type=module -e "$CODE"; }; ${line}`;
  return spawnSync('sh', ['-c', script, process.execPath], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, CODE: PRELUDE + code },
  });
}

test.each([
  ['printf', FLOOD, 'program'],
  ['standard error', FLOOD.replace('printf(', 'fprintf(process.stderr, '), 'program 2>&1'],
  ['both on one pipe', `printf(''); process.stderr; ${FLOOD}`, 'program 2>&1'],
])('%s loses nothing at quit, however slow the reader', (_, code, command) => {
  expect(shell(`${code} quit(0)`, `${command} | (sleep 0.5; wc -l)`).stdout.trim()).toBe('100000');
});

test('output keeps its order with the console, descriptors and commands', () => {
  const code = `${FLOOD} console.log('a'); fprintf(1, 'b\\n'); writefile('/dev/stdout', 'c\\n'); execute('echo last')`;
  expect(shell(code, 'program | (sleep 0.5; tail -n 5)').stdout).toBe('line 99999\na\nb\nc\nlast\n');
});

test.each([
  [`${FLOOD} await new Promise(setImmediate); ${FLOOD}`, 0],
  [`${FLOOD} fprintf(1, 'more'); quit(3)`, 3],
])('a closed pipe is quiet, and keeps the exit code', (code, status) => {
  const { stdout, stderr } = shell(code, '{ program; echo $? >&2; } | head -n 1');
  expect([stdout, stderr]).toEqual(['line 0\n', `${status}\n`]);
});

test.each(['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'])('writing to a link to %s adds to the stream', (target) => {
  const [link, log] = ['link', 'log'].map((name) => join(scratch(), name));
  fs.symlinkSync(target, link);
  shell(`printf('b'); must(writefile('${link}', 'c')); printf('d')`, `{ printf a; program; } > ${log}`);
  expect(fs.readFileSync(log, 'utf8')).toBe('abcd');
});

// Only root can set this up.
test.runIf(process.getuid?.() === 0).each([0, 1234])("user %i keeps a file's owner and group", (user) => {
  const folder = scratch();
  const path = join(folder, 'file');
  fs.chmodSync(folder, 0o777);
  fs.writeFileSync(path, 'old and longer');
  fs.chownSync(path, 4321, 5678);
  fs.chmodSync(path, 0o664);
  run_module(
    `${PRELUDE} process.setgroups([5678]); process.setgid(${user}); process.setuid(${user}); must(writefile('${path}', 'new'))`,
  );
  expect(fs.statSync(path)).toMatchObject({ uid: 4321, gid: 5678, mode: 0o100664 });
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['file']]);
});

test('a command can open its own streams by name', () => {
  const command = 'echo a >&2; echo b > /dev/stderr; echo c; echo d > /dev/stdout; echo e | tee /dev/fd/2';
  expect(executeex(command)).toEqual([true, 0, 'c\nd\ne\n', 'a\nb\ne\n']);
});

test.each([
  ['kill -34 $$', 34, 'SIG34'],
  ['kill -KILL $$', 9, 'SIGKILL'],
  ['kill -INT $$', 2, 'SIGINT'],
  ['kill -PIPE $$', 13, 'SIGPIPE'],
  ['exit 143', 143],
  ['exit 130', 130],
  ['exec 3>/dev/null 4>/dev/null; exit 255', 255],
])('%s ends with %i', (command, code, ...signal) => {
  expect(execute(command)).toEqual([false, code, ...signal]);
  expect(executeex(command)).toEqual([false, code, '', '', ...signal]);
});

test.each(['A=1', 'if', 'time', '-x', 'a b'])('%j as the first word is a program', (name) => {
  const folder = scratch();
  fs.writeFileSync(join(folder, name), '#!/bin/sh\necho ran "$1"\n', { mode: 0o755 });
  expect(executeex(`PATH=${folder}; ${quote_arg([name, 'B=2'])}`)).toEqual([true, 0, 'ran B=2\n', '']);
});

test.each([
  ['euc-kr', [0xb0, 0xa1], '가'],
  ['euc-kr', [0x8c, 0x63], '똠', 'or an error'],
  ['big5', [0x87, 0x40], '䏰', 'or an error'],
  ['gbk', [0xa2, 0xe3, 0x81, 0x30, 0x84, 0x36], '€¥'],
  ['cp932', [0x82, 0xa0, 0x1a, 0x1c, 0x7f], 'あ\x1a\x1c\x7f'],
  ['koi8-u', [0xae, 0xbe], 'ўЎ'],
  ['euc-jp', [0x82, 0x4e], undefined],
  ['windows-874', [0xdb], undefined],
])('%s %j is never misread', (encoding, bytes, expected, may_fail) => {
  const path = join(scratch(), 'file');
  fs.writeFileSync(path, Uint8Array.from(bytes));
  const [text, error] = readfile(path, { encoding });
  if (error && (may_fail || !expected)) expect(error.code).toBe('ENCODING');
  else expect(text).toBe(expected);
});
