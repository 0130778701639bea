import { has_field } from '../../../core/fields.js';
import { Frame } from '../../frame.js';
import type { Runtime } from '../../render.js';
import { base_library } from '../library/base.js';
import { math_library } from '../library/math.js';
import { string_library } from '../library/string.js';
import { table_library } from '../library/table.js';
import { has_loose_bytes, join, swap_loose_bytes } from './bytes.js';
import { callee } from './calls.js';
import { operations } from './operations.js';
import { get, Table } from './tables.js';
import {
  is_lua_function,
  LuaError,
  type LuaFunction,
  lua_function,
  misuse,
  tostring,
  truthy,
  type Value,
} from './values.js';

type Library = Map<Value, Value>;
let libraries: Record<'base' | 'string' | 'table' | 'math', Library> | undefined;

function library(name: 'base' | 'string' | 'table' | 'math'): Library {
  const build = (members: object): Library =>
    new Map(
      Object.entries(members).map(([key, member]) => [
        key,
        typeof member === 'function' ? lua_function(member) : member,
      ]),
    );
  libraries ??= {
    base: build(base_library),
    string: build(string_library),
    table: build(table_library),
    math: build(math_library()),
  };
  return libraries[name];
}

/** The globals of one rendering. Stored modules call its public members, which must not change. */
export class LuaFrame extends Frame {
  readonly operations = operations;
  /** Globals that the template assigned. They hide those of `env`, which is never written. */
  readonly #assigned = new Map<string, Value>();
  /** This rendering's own copies of the library tables, which a template may add to. */
  readonly #tables: { string?: Table; table?: Table; math?: Table } = {};

  /** Those of the template that is rendering this one, if any. */
  readonly #outer_bytes = swap_loose_bytes();

  /** Writes a value, whose first bytes may finish a character that was begun before it. */
  print(text: string, margin?: string): void {
    if (has_loose_bytes()) this.output.tail = join(this.output.tail, margin ? this.indent(text, margin) : text);
    else this.write(text, margin);
  }

  global(name: string): Value {
    if (this.#assigned.size > 0 && this.#assigned.has(name)) return this.#assigned.get(name);
    for (const scope of this.scopes) {
      const value = get(scope, name);
      if (value !== undefined) return value;
    }
    // Data such as `{ error: null }` means nil, not the built-in of that name.
    if (this.#holder(name)) return undefined;
    if (name === 'string' || name === 'table' || name === 'math') {
      this.#tables[name] ??= copy_of(library(name));
      return this.#tables[name];
    }
    const built_in = library('base').get(name);
    if (!built_in && this.behaviour.strict) throw new LuaError(`${name} is not defined`);
    return built_in;
  }

  set_global(name: string, value: Value): void {
    this.#assigned.set(name, value);
  }

  index(value: Value, key: Value, origin?: string): Value {
    if (typeof value === 'string') return (this.#tables.string ?? library('string')).get(key);
    const indexable = typeof value === 'object' || (typeof value === 'function' && !is_lua_function(value));
    return indexable ? get(value as object, key) : misuse('index', value, origin);
  }

  /** The function in `name(…)`. */
  global_callee(name: string, origin: string): LuaFunction {
    const fn = this.global(name);
    return is_lua_function(fn) ? fn : callee(fn, origin, this.#holder(name));
  }

  /** The function in `value.key(…)`. */
  field_callee(value: Value, key: Value, origin: string | undefined, field_origin: string | undefined): LuaFunction {
    return callee(this.index(value, key, origin), field_origin, value);
  }

  /** The function in `value:name(…)`, which takes `value` first. A JavaScript method gets it as `this` instead. */
  method(value: Value, name: string, origin?: string): LuaFunction {
    let fn = this.index(value, name, origin);
    // The methods of an array or a Map are no fields, but may be called.
    if (
      fn === undefined &&
      typeof value === 'object' &&
      !(value instanceof Table) &&
      has_field(value as object, name)
    ) {
      fn = (value as Record<string, unknown>)[name];
    }
    if (is_lua_function(fn)) return fn;
    const call = callee(fn, `method '${name}'`, value);
    return value instanceof Table || typeof value === 'string' ? call : (_self, ...args) => call(...args);
  }

  override end(): void {
    swap_loose_bytes(this.#outer_bytes);
  }

  override at(thrown: unknown, line: number): unknown {
    if (thrown instanceof LuaError && thrown.wants_place) {
      thrown.value = `${this.behaviour.chunk_name}:${line}: ${thrown.value}`;
      thrown.wants_place = false;
    }
    return super.at(thrown, line);
  }

  #holder(name: string): object | undefined {
    return this.scopes.find((scope) => has_field(scope, name));
  }
}

function copy_of(members: Library): Table {
  const table = new Table();
  for (const [key, member] of members) table.hash.set(key, member);
  return table;
}

export const runtime: Runtime<LuaFrame> = {
  frame: (scopes, behaviour) => new LuaFrame(scopes, behaviour),
  printer: () => (value) => (truthy(value) ? tostring(value) : ''),
  tidy: (message) => message,
  hint: () => undefined,
};
