import { assert_integer, assert_table, type Optional } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import type { Result } from '../core/errors.js';
import * as constants from './constants.js';
import { discard_input } from './input.js';
import { attempt, descriptor, failure, isatty, name_of, type Stream, windows } from './streams.js';
import { read_fields, stty, with_field } from './stty.js';

/**
 * A terminal's settings. The flags are plain numbers, to test with `&` and combine with `|`.
 *
 * @category Terminal
 */
export interface Termios {
  /** The `I_` flags. */
  iflag: number;
  /** The `O_` flags. */
  oflag: number;
  /** The `L_` flags. */
  lflag: number;
  cflag: number;
  /** In bits a second. */
  ispeed: number;
  ospeed: number;
  /** The control characters, such as `VINTR` and `VMIN`. */
  cc: Record<string, number>;
}

const FLAG_FIELDS = ['iflag', 'oflag', 'lflag'] as const;

/**
 * Reads a terminal's settings. On Windows they are all 0.
 *
 * @returns The settings, or an error with the code `ENOTTY` if the stream is no terminal.
 * @example
 * ```ts
 * const echoes = (must(tcgetattr(0)).lflag & L_ECHO) !== 0;
 * ```
 * @see {@link tcsetattr}
 * @category Terminal
 */
export function tcgetattr(stream: Stream): Result<Termios> {
  const fd = descriptor(stream);
  return attempt(() => {
    const fields = windows ? new Map<string, number>() : read_fields(stty(fd, '-g'));
    const speed = windows ? 0 : Number.parseInt(stty(fd, 'speed'), 10);
    const {
      iflag = 0,
      oflag = 0,
      lflag = 0,
      cflag = 0,
      ispeed = speed,
      ospeed = speed,
      ...characters
    } = Object.fromEntries(fields);
    const cc = Object.fromEntries(Object.entries(characters).map(([name, code]) => [`V${name.toUpperCase()}`, code]));
    return { iflag, oflag, lflag, cflag, ispeed, ospeed, cc };
  });
}

/**
 * Changes those of `iflag`, `oflag` and `lflag` that are given; other fields are ignored. On Windows it does nothing.
 *
 * @param when `TCSANOW`, `TCSADRAIN` or `TCSAFLUSH`. Each waits for output to be written; the last discards unread keys too.
 * @throws RangeError or TypeError, before any change, for a flag that is no 32-bit number.
 * @example
 * ```ts
 * const { lflag } = must(tcgetattr(0));
 * must(tcsetattr(0, TCSANOW, { lflag: lflag & ~(L_ECHO | L_ICANON) }));
 * ```
 * @see {@link autotermrestore}
 * @category Terminal
 */
export function tcsetattr(
  stream: Stream,
  when: number,
  settings: { [K in keyof Termios]?: Optional<Termios[K]> },
): Result<true> {
  const fd = descriptor(stream);
  if (assert_integer(2, when) < 0 || when > 2)
    throw new RangeError(`argument 2 expected TCSANOW, TCSADRAIN or TCSAFLUSH, got ${when}`);
  const changes = FLAG_FIELDS.filter((name) => assert_table(3, settings)[name] != null).map((name) => {
    const value = settings[name] as number;
    if (typeof value === 'number' && (value >>> 0 === value || (value | 0) === value))
      return [name, value >>> 0] as const;
    throw new (typeof value === 'number' ? RangeError : TypeError)(
      `argument 3: ${name} is ${describe(value)}, not a set of flags`,
    );
  });
  return attempt<true>(() => {
    if (windows) return true;
    stty(
      fd,
      changes.reduce((saved, [name, value]) => with_field(saved, name, value), stty(fd, '-g')),
    );
    if (when === constants.TCSAFLUSH && isatty(0)) discard_input();
    return true;
  });
}

/**
 * Prints each terminal flag, and whether it is on.
 *
 * @example
 * ```ts
 * listtermflags(process.stdin);
 * ```
 * @category Terminal
 */
export function listtermflags(stream: Stream): Result<true> {
  const [settings, error] = tcgetattr(stream);
  if (error) return [undefined, error];
  const lines = FLAG_FIELDS.flatMap((field) =>
    Object.entries(constants)
      .filter(([name]) => name.startsWith(`${field[0]?.toUpperCase()}_`))
      .map(([name, flag]) => `  [${settings[field] & flag ? 'x' : ' '}] ${name}`),
  );
  console.log(`Terminal flags of ${name_of(descriptor(stream))}:\n${lines.join('\n')}`);
  return [true, undefined];
}

/**
 * The size of the terminal that any standard stream is connected to.
 *
 * @returns Rows and columns, or an error with the code `ENOTTY`.
 * @example
 * ```ts
 * const [rows, columns] = termsize()[0] ?? [24, 80];
 * ```
 * @category Terminal
 */
export function termsize(): Result<[rows: number, columns: number]> {
  return attempt(() => {
    const fd = ([1, 2, 0] as const).find((candidate) => isatty(candidate) && !(windows && candidate === 0));
    if (fd === undefined) throw failure('ENOTTY', 'no standard stream is a terminal');
    // Node's own figures change only once the event loop has seen the signal.
    if (!windows) return stty(fd, 'size').split(' ').map(Number) as [number, number];
    const { rows, columns } = fd === 1 ? process.stdout : process.stderr;
    return [rows, columns];
  });
}
