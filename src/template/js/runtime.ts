import { has_field } from '../../core/fields.js';
import { print_plain, raw } from '../print.js';
import { Frame, type Runtime } from '../render.js';

type Holder = Record<string, unknown>;

const BUILT_IN =
  /^(?:(?:Aggregate|Eval|Range|Reference|Suppressed|Syntax|Type|URI)?Error|(?:(?:Big)?(?:Int|Uint)\d+|Uint8Clamped|Float\d+)?Array|(?:Shared)?ArrayBuffer|(?:Weak)?(?:Map|Set)|(?:de|en)codeURI(?:Component)?|(?:Async)?DisposableStack|Atomics|BigInt|Boolean|DataView|Date|FinalizationRegistry|Function|Infinity|Intl|Iterator|JSON|Math|NaN|Number|Object|Promise|Proxy|Reflect|RegExp|String|Symbol|Temporal|WeakRef|eval|globalThis|is(?:Finite|NaN)|parse(?:Float|Int))$/;

const NOTHING: Holder = /* @__PURE__ */ Object.create(null);
const UNKNOWN: Holder = /* @__PURE__ */ new Proxy(NOTHING, {
  get(_, name) {
    throw new ReferenceError(`${String(name)} is not defined`);
  },
});

/**
 * Generated code reads a free name `x` as `holder.x`, where the holder is the object that has it. So a getter runs
 * only when it is read, and a method gets its `this`. Stored modules call these methods: they must not change.
 */
export class JsFrame extends Frame {
  readonly #env: object | undefined;
  readonly #parent: object | undefined;
  readonly #strict: boolean;

  constructor(env: object | undefined, parent: object | undefined, strict: boolean) {
    super();
    this.#env = env;
    this.#parent = parent;
    this.#strict = strict;
  }

  /** The holder of a name that is only read. */
  find(name: string): object {
    if (this.#env && has_field(this.#env, name)) return this.#env;
    if (this.#parent && has_field(this.#parent, name)) return this.#parent;
    if (BUILT_IN.test(name)) return globalThis;
    if (name === 'raw') return { raw };
    return this.#strict ? UNKNOWN : NOTHING;
  }

  /** A holder of the template's own, for a name that it assigns. */
  own(name: string): object {
    const holder = this.find(name) as Holder;
    return name in holder ? { [name]: holder[name] } : Object.create(holder);
  }

  /** A name's value for `typeof`, which may ask about an unknown name even when strict. */
  peek(holder: Holder, name: string): unknown {
    return name in holder ? holder[name] : undefined;
  }
}

export const HEADING_HINT =
  'a line that starts with # is code; for text such as a Markdown heading, set another escape';

export const runtime: Runtime<JsFrame> = {
  frame: (env, parent, { strict }) => new JsFrame(env, parent, strict),
  print: print_plain,
  tidy: (message) => message.replace(/(?:\$_){1,64}\$(?:([\p{IDC}$]+)\.(?=\1))?/gu, ''),
  hint(line) {
    if (/\b(?:console|process|window|document)\.|\bnew URL/.test(line))
      return "for the host's globals, make globalThis the parent";
    // '# $(title)' and '# Sales (2024)' are valid JavaScript, and fail only when they run.
    return /^# (?:\$\(|\p{Lu}\p{L}* )[^=]*$/u.test(line) ? HEADING_HINT : undefined;
  },
};
