// Runs a shell command to its end. On POSIX a second shell stands by, for two things that Node cannot do: its "pipes"
// are sockets, which /dev/stderr cannot open, and it loses the number of a signal that it has no name for.
import { describe } from '../core/describe.js';
import { node_module, passes_descriptors } from '../core/host.js';

export interface Ending {
  code: number;
  signal: [name?: string];
  output: [stdout: Uint8Array, stderr: Uint8Array];
}

/**
 * Runs $1 and writes its status to descriptor 3. Before that stands the shell's own word, such as "Terminated", if a
 * signal was the cause; that tells it from `exit 143`. Shells keep silent on two signals, so traps speak for those.
 */
const reported = (redirections: string): string =>
  `{ trap 'echo signal >&3' INT PIPE QUIT; (exec /bin/sh -c -- "$1" ${redirections} 3>&- 4>&-); echo $? >&3; } 2>&3`;

/** For a command that may send one of those two to its own shell alone. */
const TELL_PARENT = `trap 'trap - INT; kill -INT $PPID $$' INT; trap 'trap - PIPE; kill -PIPE $PPID $$' PIPE; `;

export function run(feature: string, command: string, stdio: 'inherit' | 'pipe'): Ending {
  const { spawnSync } = node_module('child_process', feature);
  const { signals } = node_module('os', feature).constants;
  const script =
    stdio === 'pipe'
      ? `{ ${reported('2>&1 >&4')} | command -p cat >&2; } 4>&1 | command -p cat`
      : `exec 4>&2; ${reported('2>&4')}`;
  const text = /\bkill\b/.test(command) ? TELL_PARENT + command : command;
  const { error, status, signal, stdout, stderr, output } = !passes_descriptors()
    ? spawnSync(command || ' ', { shell: true, stdio: ['inherit', stdio, stdio], maxBuffer: Infinity })
    : spawnSync('/bin/sh', ['-c', script, 'sh', text], {
        stdio: ['inherit', stdio, stdio, 'pipe'],
        maxBuffer: Infinity,
      });
  if (error) throw new Error(`cannot run ${describe(command)}: ${error.message}`, { cause: error });

  const [, remark, digits] = /^(.*?)(\d+)\n$/s.exec(String(output?.[3] ?? '')) ?? [];
  // Without a report, the shell that stands by was ended before it could make one.
  const own_code = signal ? 128 + signals[signal] : passes_descriptors() ? 255 : (status ?? 255);
  const code = digits ? Number(digits) : own_code;
  if (code <= 128 || !(digits ? remark : signal)) return { code, signal: [], output: [stdout, stderr] };
  const name = Object.entries(signals).find(([, number]) => number === code - 128)?.[0];
  return { code: code - 128, signal: [name ?? `SIG${code - 128}`], output: [stdout, stderr] };
}
