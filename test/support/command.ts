// Runs the built command within the test's own process, since starting Node takes longer than most of its cases.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { COMMAND, shell } from './node.js';

/** A call that needs nothing of a shell but its single quotes. */
const PLAIN_CALL = /^penlight(?: +(?:[\w.,:=+/#-]|'[^']*')+)* *$/;

/** As `shell`, for steps that are joined by `&&`. Only a step with a pipe, a variable or the like gets a process. */
export async function run_line(line, cwd) {
  const whole = { stdout: '', stderr: '', status: 0 };
  for (const step of line.split(' && ')) {
    const is_plain = PLAIN_CALL.test(step) && !/ -(?: |$)/.test(step);
    const words = step.match(/(?:[^ ']|'[^']*')+/g).map((word) => word.replaceAll("'", ''));
    const { stdout, stderr, status } = is_plain ? await penlight(words.slice(1), cwd) : shell(step, cwd);
    Object.assign(whole, { stdout: whole.stdout + stdout, stderr: whole.stderr + stderr, status });
    if (status !== 0) break;
  }
  return whole;
}

/** The command must not read standard input, which is the test runner's. */
export async function penlight(args, cwd) {
  const written = { 1: [], 2: [] };
  const { argv } = process;
  const [home, write] = [process.cwd(), fs.writeSync];
  const spy = vi.spyOn(fs, 'writeSync').mockImplementation((fd, bytes, ...rest) => {
    if (!written[fd]) return write(fd, bytes, ...rest);
    written[fd].push(Buffer.from(bytes));
    return bytes.length;
  });
  // Commander writes its own errors to the stream.
  const stream_spy = vi.spyOn(process.stderr, 'write').mockImplementation((text) => written[2].push(Buffer.from(text)));
  process.argv = [process.execPath, COMMAND, ...args];
  process.chdir(cwd);
  try {
    // The query makes Node run the entry again, while the chunks that it imports stay loaded.
    await import(/* @vite-ignore */ `${pathToFileURL(COMMAND)}?run=${randomUUID()}`);
    const [stdout, stderr] = [1, 2].map((fd) => Buffer.concat(written[fd]).toString());
    return { stdout, stderr, status: process.exitCode ?? 0 };
  } finally {
    spy.mockRestore();
    stream_spy.mockRestore();
    Object.assign(process, { argv, exitCode: undefined });
    process.chdir(home);
  }
}
