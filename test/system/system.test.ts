import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import * as system from '../../src/system/index.js';
import { read_fields, with_field } from '../../src/system/stty.js';
import { must } from '../../src/utils/index.js';
import { root, run_module } from '../support/node.js';

const READ_ALL = `import { readansi } from 'penlight-ts/system';
  const keys = [];
  for (let key, error; ([key, error] = await readansi(5)); keys.push(key.join(' '))) if (error) { keys.push(error.code); break; }
  console.log(JSON.stringify(keys));`;

test.each([
  ['a😀\r', ['a char', '😀 char', '\r char']],
  ['\x1b[1;5C\x1bOP\x1b[[A\x1bx', ['\x1b[1;5C ansi', '\x1bOP ansi', '\x1b[[A ansi', '\x1bx ansi']],
  ['\x1b]11;rgb:0/0/0\x1b\\\x1b[<0;3;4M', ['\x1b]11;rgb:0/0/0\x1b\\ ansi', '\x1b[<0;3;4M ansi']],
  ['\x1b\x1b[Aé\x1b', ['\x1b char', '\x1b[A ansi', 'é char', '\x1b char']],
  ['\x1b[1', ['\x1b char', '[ char', '1 char']],
  [Buffer.from([0xe6, 0x97, 0x61, 0xff, 0xe6]), ['� char', 'a char', '� char', '� char']],
])('keys from %j', (input, expected) => {
  expect(JSON.parse(run_module(READ_ALL, [], { input }).stdout)).toEqual([...expected, 'EOF']);
});

test('keys from a shell pipe', () => {
  const output = execFileSync(
    'sh',
    ['-c', 'printf ab | "$0" --input-type=module -e "$1"', process.execPath, READ_ALL],
    { cwd: root, encoding: 'utf8' },
  );
  expect(JSON.parse(output)).toEqual(['a char', 'b char', 'EOF']);
});

test('a timeout loses no byte, and the program ends while its input is still open', async () => {
  const program = `import { readansi, readkey } from 'penlight-ts/system';
    console.log((await readkey(5))[0], (await readansi(0.05))[1].code);
    console.log(JSON.stringify((await readansi(5))[0]));`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: root });
  let output = '';
  child.stdout.on('data', (data) => {
    output += data;
    if (output.endsWith('TIMEOUT\n')) child.stdin.write('~');
  });
  child.stdin.write('a\x1b[3');
  await once(child, 'close');
  expect(output).toBe('97 TIMEOUT\n["\\u001b[3~","ansi"]\n');
});

test('without a terminal', () => {
  const { stdout } = run_module(`import * as s from 'penlight-ts/system';
    console.log(s.isatty(0), [s.termsize(), s.tcgetattr(1), s.tcsetattr(2, 0, {}), s.listtermflags(0)].map(([, error]) => error.code).join());`);
  expect(stdout).toBe('false ENOTTY,ENOTTY,ENOTTY,ENOTTY\n');
});

test('the environment', () => {
  expect([
    system.setenv('PENLIGHT_TEST', 'é'),
    execFileSync('printenv', ['PENLIGHT_TEST'], { encoding: 'utf8' }),
  ]).toEqual([true, 'é\n']);
  expect([system.setenv('A=B', 'c'), system.setenv('PENLIGHT_TEST', 'a\0b'), system.getenvs().PENLIGHT_TEST]).toEqual([
    false,
    false,
    'é',
  ]);
  expect([system.setenv('PENLIGHT_TEST'), system.getenv('PENLIGHT_TEST'), system.getenv('toString')]).toEqual([
    true,
    undefined,
    undefined,
  ]);
});

test('random bytes, and sleeping no less than asked', async () => {
  expect([
    must(system.random()).length,
    must(system.random(0)).length,
    new Set(must(system.random(100_000))).size,
  ]).toEqual([1, 0, 256]);
  const start = system.monotime();
  await system.sleep(0.02);
  system.sleep_sync(0.02);
  expect(system.monotime() - start).toBeGreaterThanOrEqual(0.04);
  expect([system.utf8cwidth(''), system.utf8cwidth('👍🏽a')]).toEqual([0, 2]);
});

test.each([
  [() => system.isatty(3), 'argument 1'],
  [() => system.sleep(NaN), 'NaN'],
  [() => system.readansi('1'), 'argument 1'],
  [() => system.random(-1), 'negative'],
  [() => system.tcsetattr(0, 9, {}), 'argument 2'],
  [() => system.tcsetattr(0, 0, { lflag: 0.5 }), 'lflag is 0.5'],
])('%s throws at once', (call, message) => {
  expect(call).toThrow(message);
});

test("the BSDs' form of saved settings", () => {
  const saved = with_field('gfmt1:cflag=4b00:iflag=6b02:lflag=5cb:min=1:ispeed=9600', 'lflag', 0x5c3);
  expect(Object.fromEntries(read_fields(saved))).toEqual({
    cflag: 0x4b00,
    iflag: 0x6b02,
    lflag: 0x5c3,
    min: 1,
    ispeed: 9600,
  });
});

test('with the platform named as Windows, what is not implemented says so', async () => {
  vi.resetModules();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const s = await import('../../src/system/index.js');
  platform.mockRestore();
  const results = [
    s.getconsoleflags(0),
    s.setconsoleflags(0, 1),
    s.listconsoleflags(0),
    s.setnonblock(0, true),
    await s.readansi(0),
  ];
  expect(results.map(([, error]) => error.code)).toEqual(Array(5).fill('NOT_IMPLEMENTED'));
  for (const call of [s.getconsolecp, s.getconsoleoutputcp, s.setconsolecp, s.setconsoleoutputcp])
    expect(() => call(1)).toThrow('not implemented on Windows');
  expect([must(s.tcgetattr(0)).lflag, must(s.tcsetattr(0, 0, {})), must(s.getnonblock(0)), s.L_ECHO]).toEqual([
    0,
    true,
    false,
    0,
  ]);
});
