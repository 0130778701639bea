// On a real pseudo-terminal.
import { expect, test } from 'vitest';
import { on_terminal as run } from '../support/terminal.js';

const PRELUDE = `
  import { execSync } from 'node:child_process';
  import { must } from 'penlight-ts';
  import * as s from 'penlight-ts/system';
  const log = (...values) => console.log(JSON.stringify(values));
  const stty = (flag) => execSync('stty ' + flag + ' </dev/tty', { encoding: 'utf8' }).trim();
  const quiet = (when = s.TCSANOW) => must(s.tcsetattr(0, when, { lflag: must(s.tcgetattr(0)).lflag & ~(s.L_ECHO | s.L_ICANON) }));`;

const on_terminal = (code, cues) => run(['--input-type=module', '-e', PRELUDE + code], cues);

test('echo off, an arrow key and a CJK character in pieces, a crash, and the terminal as it was', async () => {
  const { output, status, before, after } = await on_terminal(
    `must(s.autotermrestore());
    // Node resets the terminal itself at the very end, so look before that.
    process.on('exit', () => console.log('at exit ' + stty('-g')));
    quiet();
    console.log('ready', /-icanon.*-echo /s.test(stty('-a')));
    for (let i = 0; i < 3; i++) log(...must(await s.readansi(10)));
    throw new Error('crash');`,
    [['ready', '\x1b[', 'A', [0xe6], [0x97, 0xa5], '\x1b']],
  );
  expect(output).toContain('ready true\n["\\u001b[A","ansi"]\n["日","char"]\n["\\u001b","char"]\n');
  expect(output).toContain(`at exit ${before}`);
  expect([status, after]).toEqual([1, before]);
});

test.each([
  ['Ctrl+C', 'await s.readkey()', [['ready', '\x03']], 'SIGINT'],
  ['Ctrl+C in a polling loop', 'for (;;) await s.readansi(0)', [['ready', '\x03']], 'SIGINT'],
  ['SIGTERM', "process.kill(process.pid, 'SIGTERM'); await s.sleep(20)", [], 'SIGTERM'],
  ['SIGHUP', "process.kill(process.pid, 'SIGHUP'); await s.sleep(20)", [], 'SIGHUP'],
  ['SIGUSR2', "process.kill(process.pid, 'SIGUSR2'); await s.sleep(20)", [], 'SIGUSR2'],
  [
    'SIGTERM beside signal-exit',
    "(await import('signal-exit')).onExit(() => {}); process.kill(process.pid, 'SIGTERM'); await s.sleep(20)",
    [],
    'SIGTERM',
  ],
  [
    'SIGHUP beside signal-exit',
    "(await import('signal-exit')).onExit(() => {}); process.kill(process.pid, 'SIGHUP'); await s.sleep(20)",
    [],
    'SIGHUP',
  ],
  [
    'a signal that the program outlives, then one that it does not',
    "process.once('SIGHUP', () => setTimeout(() => process.kill(process.pid, /-echo /.test(stty('-a')) ? 'SIGHUP' : 'SIGKILL'), 20)); process.kill(process.pid, 'SIGHUP'); await s.sleep(20)",
    [],
    'SIGHUP',
  ],
  [
    'a signal that the program handles',
    "process.once('SIGINT', () => setTimeout(process.exit, 50, 7)); await s.sleep(20)",
    [['ready', '\x03']],
    7,
  ],
])('%s restores the terminal and keeps its status', async (_, code, cues, expected) => {
  const { status, before, after } = await on_terminal(
    `s.autotermrestore(); quiet(); setTimeout(console.log, 0, 'ready'); ${code}`,
    cues,
  );
  expect([status, after]).toEqual([expected, before]);
});

test('Alt+P does not swallow the keys after it', async () => {
  const code = "quiet(); log('ready'); log(...must(await s.readansi(10))); log(...must(await s.readansi(10)));";
  expect(
    (
      await on_terminal(code, [
        ['ready', '\x1bP'],
        ['ansi', 'a'],
      ])
    ).output,
  ).toContain('["\\u001bP","ansi"]\n["a","char"]');
});

test('termwrap restores after a return, a throw and a promise', async () => {
  const { output } = await on_terminal(`
    const before = stty('-g');
    const same = () => stty('-g') === before;
    const fail = () => { quiet(); throw new Error('no'); };
    log(s.termwrap((n) => { quiet(); return [n, same()]; })(1), same());
    try { s.termwrap(fail)(); } catch { log(same()); }
    log(await s.termwrap(async () => { quiet(); await s.sleep(0.01); return same(); })(), same());
    await s.termwrap(async () => { await s.sleep(0); fail(); })().catch(() => log(same()));`);
  expect(output).toBe('[[1,false],true]\n[true]\n[false,true]\n[true]\n');
});

test('each flag is the one that stty knows by its name', async () => {
  const { output } = await on_terminal(`
    const wrong = [];
    for (const [name, flag] of Object.entries(s).filter(([key]) => /^[IOL]_/.test(key) && key !== 'L_PENDIN')) {
      const field = name[0].toLowerCase() + 'flag';
      const is_on = () => stty('-a').split(/\\s/).includes(name.slice(2).toLowerCase());
      s.termwrap(() => {
        const was_on = is_on();
        must(s.tcsetattr(process.stdout, s.TCSADRAIN, { [field]: must(s.tcgetattr(1))[field] ^ flag }));
        if (is_on() === was_on) wrong.push(name);
      })();
    }
    const { cc, ispeed } = must(s.tcgetattr(0));
    log(wrong, cc.VINTR, cc.VMIN, ispeed, s.isatty(2), must(s.termsize()), s.autotermrestore()[0], s.autotermrestore()[1].code);
    s.listtermflags(0);`);
  expect(output).toContain('[[],3,1,38400,true,[30,100],true,"ALREADY_SAVED"]');
  expect(output).toMatch(/\[x\] L_ECHO\n.*\[ \] L_ECHONL/s);
});

test('waiting lets timers run, TCSAFLUSH drops keys, and non-blocking mode is set and restored', async () => {
  const { output, status } = await on_terminal(
    `quiet();
    let ticked = false;
    setTimeout(() => (ticked = true), 1);
    log((await s.readkey(0.05))[1].code, ticked, s._readkey(), 'ready');
    log(must(await s.readkey(10)));
    quiet(s.TCSAFLUSH);
    log(s._readkey()[0], s.termwrap(() => must(s.setnonblock(0, true)) && s.tcgetattr(0) && must(s.getnonblock(0)))(), must(s.getnonblock(0)));`,
    [['ready', 'abc']],
  );
  expect([output, status]).toEqual(['["TIMEOUT",true,[null,null],"ready"]\n[97]\n[null,true,false]\n', 0]);
});

test('the menu example', async () => {
  const { output, before, after } = await run(
    ['--import', 'tsx', 'examples/menu.ts'],
    [['Espresso', '\x1b[B', '\x1b[B', '\x1b[A', '\r']],
  );
  expect(output).toContain('> 抹茶ラテ..........4.00\n  Café crème........3.20\n');
  expect([output.split('\n').at(-2), after]).toEqual(['You picked 抹茶ラテ.', before]);
});
