import { constants } from 'node:os';

/**
 * The signals that end a Node program and can be heard. Not among them: SIGKILL; SIGSEGV and its kin, after which no
 * code may run; SIGPIPE, SIGXFSZ and SIGUSR1, which Node does not die of.
 */
const ENDING = 'HUP INT QUIT TERM USR2 ALRM VTALRM PROF XCPU ABRT TRAP SYS IO PWR STKFLT';

/** Calls `clean_up` when a signal is about to end the program, which then ends by that signal. */
export function before_ending_signal(clean_up: () => void): void {
  const is_profiled = /prof/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  for (const word of ENDING.split(' ')) {
    const signal = `SIG${word}` as NodeJS.Signals;
    const is_harmless = (word === 'PROF' && is_profiled) || (word === 'IO' && process.platform !== 'linux');
    if (!(signal in constants.signals) || is_harmless) continue;
    try {
      watch(signal, clean_up);
    } catch {
      // Other runtimes cannot hear them all.
    }
  }
}

function watch(signal: NodeJS.Signals, clean_up: () => void): void {
  const listen = (): void => {
    if (!process.listeners(signal).includes(on_signal)) process.prependListener(signal, on_signal);
  };
  // A package such as signal-exit ends the program only if it is the last to listen: it leaves, then signals again.
  const on_leaving = (event: string | symbol): void => {
    if (event !== signal || process.listenerCount(signal) > 0) return;
    listen();
    // Keeps the program alive until that second signal is heard.
    setTimeout(() => {}, 100);
  };

  function on_signal(): void {
    process.removeListener(signal, on_signal);
    if (process.listenerCount(signal) === 0) {
      clean_up();
      process.kill(process.pid, signal);
      return;
    }
    process.on('removeListener', on_leaving);
    process.nextTick(() => {
      process.removeListener('removeListener', on_leaving);
      listen();
    });
  }

  listen();
}
