import { Results, type Value } from '../machine/values.js';
import { bad_argument, integer_argument, number_argument } from './arguments.js';

const SAME_AS_JAVASCRIPT = [
  'abs',
  'acos',
  'asin',
  'cos',
  'cosh',
  'exp',
  'log10',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
] as const;

/** Each takes numbers, of which the count in its entry are required. */
const NUMERIC: Record<string, [required: number, fn: (...numbers: number[]) => Value]> = {
  floor: [1, (x) => Math.floor(x)],
  ceil: [1, (x) => Math.ceil(x)],
  max: [1, (...numbers) => Math.max(...numbers)],
  min: [1, (...numbers) => Math.min(...numbers)],
  atan: [1, (y, x = 1) => Math.atan2(y, x)],
  atan2: [2, (y, x) => Math.atan2(y, x)],
  log: [
    1,
    (x, base) => (base === undefined ? Math.log(x) : base === 10 ? Math.log10(x) : Math.log2(x) / Math.log2(base)),
  ],
  pow: [2, (x, y) => x ** y],
  fmod: [2, (x, y) => x % y],
  modf: [1, (x) => new Results([Math.trunc(x), Number.isFinite(x) ? x % 1 : 0])],
  ldexp: [2, (x, power) => x * 2 ** power],
  deg: [1, (x) => x * (180 / Math.PI)],
  rad: [1, (x) => x * (Math.PI / 180)],
};

export function math_library(): Record<string, Value> {
  const library: Record<string, Value> = {
    pi: Math.PI,
    huge: Infinity,
    tointeger: (x: Value) => (Number.isInteger(x) ? x : undefined),
    random,
    // JavaScript's generator takes no seed, and Lua's sequence differs between its versions anyway.
    randomseed: () => new Results([]),
  };
  for (const name of SAME_AS_JAVASCRIPT) library[name] = (x: Value) => Math[name](number_argument(name, 1, x));
  for (const [name, [required, fn]] of Object.entries(NUMERIC)) {
    library[name] = (...args: Value[]) =>
      fn(
        ...Array.from({ length: Math.max(required, args.length) }, (_, index) =>
          number_argument(name, index + 1, args[index]),
        ),
      );
  }
  return library;
}

function random(...args: Value[]): number {
  if (args.length === 0) return Math.random();
  const low = args.length > 1 ? integer_argument('random', 1, args[0]) : 1;
  const high = integer_argument('random', args.length, args.at(-1));
  if (low > high) bad_argument('random', args.length, 'interval is empty');
  return low + Math.floor(Math.random() * (high - low + 1));
}
