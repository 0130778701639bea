/**
 * LuaSystem for Node: the environment, time, keys and terminal settings.
 * See [the guide](../../docs/system.md).
 *
 * @module system
 */
export * from './console.js';
export * from './constants.js';
export { getenv, getenvs, random, setenv } from './environment.js';
export { _readkey, type Key, readansi, readkey } from './keys.js';
export { getnonblock, setnonblock } from './nonblock.js';
export { autotermrestore, type TermBackup, termbackup, termrestore, termwrap } from './restore.js';
export { isatty, type Stream, windows } from './streams.js';
export { listtermflags, type Termios, tcgetattr, tcsetattr, termsize } from './termios.js';
export { gettime, monotime, sleep, sleep_sync } from './time.js';
export { utf8cwidth, utf8swidth } from './width.js';
