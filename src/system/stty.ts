// Node has no termios, so settings go through the `stty` command, in the form that it saves and restores.
import { spawnSync } from 'node:child_process';
import { passes_descriptors } from '../core/host.js';
import { failure, isatty, name_of } from './streams.js';

export function stty(fd: 0 | 1 | 2, argument: string): string {
  if (!isatty(fd)) throw failure('ENOTTY', `${name_of(fd)} is not a terminal`);
  // As descriptor 3, since Node makes a child's 0 to 2 block, and with them its own. The fixed path still finds
  // stty when the program has changed its PATH.
  const script = `exec stty "$1" ${passes_descriptors() ? '<&3' : '</dev/tty'}`;
  const { status, stdout, stderr, error } = spawnSync('/bin/sh', ['-c', script, 'sh', argument], {
    stdio: ['ignore', 'pipe', 'pipe', passes_descriptors() ? fd : 'ignore'],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}`, LC_ALL: 'C' },
    encoding: 'utf8',
  });
  if (status !== 0) throw failure('STTY', `stty failed on ${name_of(fd)}: ${error?.message ?? stderr.trim()}`);
  return stdout.trim();
}

/** Linux saves bare numbers: these four, then the control characters. macOS and the BSDs name each field. */
const LINUX_FIELDS =
  'iflag oflag cflag lflag intr quit erase kill eof time min swtc start stop susp eol reprint discard werase lnext eol2';

export function read_fields(saved: string): Map<string, number> {
  const names = LINUX_FIELDS.split(' ');
  return new Map(
    saved.split(':').flatMap((field, index): [string, number][] => {
      const [name, digits] = field.includes('=')
        ? field.split('=')
        : [saved.startsWith('gfmt') ? '' : names[index], field];
      return name ? [[name, Number.parseInt(digits as string, name.endsWith('speed') ? 10 : 16)]] : [];
    }),
  );
}

export function with_field(saved: string, name: string, value: number): string {
  const digits = value.toString(16);
  if (saved.startsWith('gfmt')) return saved.replace(new RegExp(`(?<=:${name}=)\\w+`), digits);
  return saved.split(':').with(LINUX_FIELDS.split(' ').indexOf(name), digits).join(':');
}
