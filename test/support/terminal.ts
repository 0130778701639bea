// Runs Node on a new pseudo-terminal of 30 by 100. The terminal comes from the C library, so nothing needs installing.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import koffi from 'koffi';
import { root } from './node.js';

const libc = koffi.load(null);
const [grantpt, unlockpt] = ['grantpt', 'unlockpt'].map((name) => libc.func(`int ${name}(int fd)`));
const ptsname = libc.func('const char *ptsname(int fd)');
const { O_RDWR, O_NOCTTY, O_NONBLOCK } = fs.constants;

/**
 * Each cue is a text to wait for, then the pieces to type. Gives the output, the exit code or the signal's name, and
 * `stty -g` before and after.
 */
export async function on_terminal(args, cues = []) {
  const master = fs.openSync('/dev/ptmx', O_RDWR | O_NOCTTY | O_NONBLOCK);
  grantpt(master);
  unlockpt(master);
  const name = ptsname(master);
  const slave = fs.openSync(name, O_RDWR | O_NOCTTY);
  const stty = (...words) =>
    execFileSync('stty', words, { stdio: [slave, 'pipe', 'inherit'], encoding: 'utf8' }).trim();
  stty('rows', '30', 'cols', '100');
  const before = stty('-g');

  // A new session's leader makes the first terminal that it opens its own, so that Ctrl+C reaches it.
  const script = 'terminal=$1; shift; exec "$@" <>"$terminal" >&0 2>&0';
  const child = spawn('sh', ['-c', script, 'sh', name, process.execPath, ...args], {
    cwd: root,
    detached: true,
    stdio: 'ignore',
    timeout: 30_000,
    killSignal: 'SIGKILL',
  });
  let output = Buffer.alloc(0);
  const waiting = [...cues];
  for (let has_ended = false; !has_ended; await pause(10)) {
    has_ended = (child.signalCode ?? child.exitCode) !== null;
    output = Buffer.concat([output, ...available(master)]);
    if (!waiting[0] || !output.includes(waiting[0][0])) continue;
    for (const piece of waiting.shift().slice(1)) {
      fs.writeSync(master, Buffer.from(piece));
      await pause(20);
    }
  }
  const after = stty('-g');
  for (const fd of [master, slave]) fs.closeSync(fd);
  return { output: String(output).replaceAll('\r\n', '\n'), status: child.signalCode ?? child.exitCode, before, after };
}

function* available(fd) {
  for (;;) {
    const buffer = Buffer.alloc(65_536);
    try {
      yield buffer.subarray(0, fs.readSync(fd, buffer));
    } catch (error) {
      if (error.code === 'EAGAIN') return;
      throw error;
    }
  }
}
