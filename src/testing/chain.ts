// The grammar that assertions and matchers share: modifiers, then a name, joined by dots or underscores in any case.
import { describe } from '../core/describe.js';

type Affirming = 'is' | 'are' | 'has' | 'was' | 'does';
type Denying = 'not' | 'no';
type Modifier = Affirming | Denying | `${Affirming}_${Denying}`;

/**
 * The functions of `T`, reached directly or through modifiers: `is.not.nil`, `is_not.nil` and `is_not_nil` are one.
 *
 * `is`, `are`, `has`, `was` and `does` only read well; each `not`, `Not` or `no` negates. Any number of them may be joined
 * by `.`. With `_`, the types know the pairs such as `is_not` and `has_no`, and one lower-case modifier or pair before a name.
 *
 * @category Extending
 */
export type Chain<T> = T & { [M in Modifier | 'Not']: Chain<T> } & {
  [K in keyof T & string as `${Modifier}_${K}`]: T[K];
};

const MODIFIER = /^(?:is|are|has|was|does|not|no)$/;

export interface Grammar<E> {
  /** What the names are, for error messages. */
  kind: string;
  entries: Map<string, E>;
  /** `caller` is the function to leave out of a stack trace, with everything that it calls. */
  run(entry: E, affirmed: boolean, args: unknown[], caller: (...args: never[]) => unknown, name: string): unknown;
}

let chains: WeakSet<object> | undefined;

/** Whether a value is a chain that has not been called. */
export function is_chain(value: unknown): boolean {
  return chains?.has(value as object) === true;
}

/** The chain after `words`. `members` are its own properties, and `call` is what calling it does. */
export function chain<E>(
  grammar: Grammar<E>,
  words: string[],
  members: object = {},
  call?: (...args: never[]) => unknown,
): unknown {
  function apply(_target: unknown, _self: unknown, args: unknown[]): unknown {
    for (const [name, affirmed] of readings(words)) {
      const entry = grammar.entries.get(name);
      if (entry) return grammar.run(entry, affirmed, args, apply, name);
    }
    throw new TypeError(`${describe(words.join('.'))} is not a whole ${grammar.kind}`);
  }
  const proxy = new Proxy(call ?? (() => {}), {
    apply: call ? undefined : apply,
    get(target, key) {
      if (Object.hasOwn(members, key)) return Reflect.get(members, key);
      // What `await`, JSON and a runner's printer ask of any value.
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON' || key in Object.prototype || key === 'name')
        return Reflect.get(target, key);
      const longer = [...words, ...key.toLowerCase().split('_')];
      const begins = (start: string): boolean =>
        start === '' || [...grammar.entries.keys()].some((name) => `${name}_`.startsWith(`${start}_`));
      if (readings(longer).some(([start]) => begins(start))) return chain(grammar, longer);
      throw new TypeError(`${describe(longer.join('.'))} is no ${grammar.kind}`);
    },
  });
  chains ??= new WeakSet();
  chains.add(proxy);
  return proxy;
}

/** Each way to part the words into modifiers and a name, the longest name first: a name may start as a modifier does. */
function readings(words: string[]): [name: string, affirmed: boolean][] {
  const found: [string, boolean][] = [];
  for (let start = 0, affirmed = true; ; start++) {
    found.push([words.slice(start).join('_'), affirmed]);
    const word = words[start] ?? '';
    if (!MODIFIER.test(word)) return found;
    if (word.startsWith('no')) affirmed = !affirmed;
  }
}
