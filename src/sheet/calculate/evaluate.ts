// Computes one formula from its tree.
import { type Formula, Pending, Sheet } from './cells.js';
import { definitions } from './functions/index.js';
import { Memory } from './memory.js';
import { Range } from './range.js';
import {
  type Argument,
  apply,
  type Context,
  type Definition,
  LEFT_OUT,
  narrowed,
  parameter_at,
  takes_count,
} from './signature.js';
import { type Node, tree_of } from './syntax.js';
import { CellError, doubt, type Matrix, NA, REF, type Scalar, Uncertain, Union, type Value } from './values.js';
import type { SheetArea, Standpoint, Workbook } from './workbook.js';

interface Scope extends Standpoint, Context {
  /** What LET has named. */
  variables: ReadonlyMap<string, Value> | undefined;
  /** Whether it takes arrays only because a function such as SUMPRODUCT asks for them. */
  is_forced: boolean;
}

/** Far more than Excel's 64 levels of functions, since each operator and each name counts too. */
const MAX_DEPTH = 600;
/** Names that use other names several times over would otherwise take for ever. */
const MAX_STEPS = 200_000;
/** Within SUMPRODUCT, these take arrays only if the whole formula does. */
const NEVER_FORCED = /^(?:IF|IFERROR|IFNA|CHOOSE|INDEX|[HV]LOOKUP|OFFSET|INDIRECT)$/;

export class Evaluator {
  readonly #book: Workbook;
  readonly #now: number;
  readonly #memory = new Memory();
  readonly #definitions = definitions();
  #depth = 0;
  #steps = 0;

  constructor(book: Workbook, now: number) {
    this.#book = book;
    this.#now = now;
  }

  /** @throws Pending or Uncertain */
  result_of(formula: Formula): Scalar | Matrix {
    const { root, is_enclosed } = formula.tree;
    const scope = this.#start(formula);
    const ends_in_sum = root.type === 'call' && (root.name === '+' || root.name === '-') && !is_enclosed;
    return narrowed(this.#value(ends_in_sum ? { ...root, name: `last ${root.name}` } : root, scope), scope);
  }

  /** The cells that a chart's formula stands for, if it gives cells. Every formula must have been settled. */
  areas_of(text: string): SheetArea[] | undefined {
    const area = { top: 1, left: 1, bottom: 1, right: 1 };
    const formula: Formula = {
      sheet: new Sheet(''),
      area,
      kind: 'array',
      tree: tree_of(text),
      rows: 0,
      columns: 0,
      state: 'started',
    };
    try {
      const value = this.#value(formula.tree.root, this.#start(formula));
      const parts = value instanceof Union ? value.parts : [value];
      return parts.every((own) => own instanceof Range)
        ? parts.map((own) => ({ sheet: own.sheet.name, area: own.area }))
        : undefined;
    } catch (error) {
      if (error instanceof Uncertain || error instanceof Pending) return undefined;
      throw error;
    }
  }

  #start(formula: Formula): Scope {
    const { rows, columns, kind } = formula;
    const scope: Scope = {
      formula,
      rows,
      columns,
      calendar: this.#book.calendar,
      memory: this.#memory,
      now: this.#now,
      takes_arrays: kind !== 'plain',
      cells_named: (text) => this.#cells_named(text, scope),
      variables: undefined,
      is_forced: false,
    };
    this.#depth = this.#steps = 0;
    return scope;
  }

  #value(node: Node, scope: Scope): Value {
    if (++this.#steps > MAX_STEPS || ++this.#depth > MAX_DEPTH) doubt('its names and calls are nested too deeply');
    try {
      return this.#value_by_type(node, scope);
    } catch (error) {
      if (error instanceof CellError) return error;
      throw error;
    } finally {
      this.#depth--;
    }
  }

  #value_by_type(node: Node, scope: Scope): Value {
    switch (node.type) {
      case 'constant':
        return node.value;
      case 'missing':
        return undefined;
      case 'unknown':
        return doubt(node.reason);
      case 'cells': {
        const ranges = this.#book.cells(node, scope).map((own) => this.#range(own));
        return node.sheets.length > 1 ? new Union(ranges) : ranges[0];
      }
      case 'table':
        return this.#range(this.#book.table(node, scope));
      case 'name': {
        if (node.sheet === undefined && scope.variables?.has(node.name)) return scope.variables.get(node.name);
        const [root, standpoint] = this.#book.name(node, scope);
        return this.#value(root, {
          ...scope,
          ...standpoint,
          variables: undefined,
          takes_arrays: true,
          is_forced: false,
        });
      }
      case 'call':
        return node.name === 'LET' ? this.#let(node.nodes, scope) : this.#call(node.name, node.nodes, scope);
    }
  }

  #call(name: string, nodes: readonly Node[], scope: Scope): Value {
    const definition = this.#definitions.get(name) ?? doubt(`the function ${name} is not known`);
    if (!takes_count(definition, nodes.length))
      doubt(`${name} is not known with ${nodes.length} ${nodes.length === 1 ? 'argument' : 'arguments'}`);
    const given = nodes.map((node, at) => this.#argument(definition, at, node, scope));
    if (scope.is_forced && NEVER_FORCED.test(name) && given.some((own, at) => is_spread(definition, at, own)))
      doubt(`${name} is given an array in a formula that is not entered as an array`);
    return apply(definition, given, scope);
  }

  #argument(definition: Definition, at: number, node: Node, scope: Scope): Argument {
    const { kind, has_default } = parameter_at(definition, at);
    if (node.type === 'missing' && has_default) return LEFT_OUT;
    if (node.type === 'missing' && kind === 'strict') return NA;
    if (kind === 'lazy') return () => (node.type === 'missing' ? 0 : this.#value(node, scope));
    const is_forced = (kind === 'array' || kind === 'arrays') && !scope.takes_arrays;
    return this.#value(node, is_forced ? { ...scope, takes_arrays: true, is_forced } : scope);
  }

  #let(nodes: readonly Node[], outer: Scope): Value {
    const variables = new Map(outer.variables);
    const scope = { ...outer, variables };
    for (let at = 0; at + 2 < nodes.length; at += 2) {
      const [name, node] = nodes.slice(at, at + 2) as [Node, Node];
      variables.set(name.type === 'name' ? name.name : doubt('LET lacks a name'), this.#value(node, scope));
    }
    return this.#value(nodes.at(-1) ?? doubt('LET lacks a result'), scope);
  }

  #range({ sheet, area }: SheetArea): Range {
    return new Range(this.#book.sheet(sheet), area);
  }

  #cells_named(text: string, scope: Scope): Value {
    if (text === '') return REF;
    const { root } = tree_of(text);
    if (root.type === 'cells' && !root.sheets.every((name) => this.#book.has_sheet(name))) return REF;
    const own = { ...scope, rows: 0, columns: 0, variables: undefined };
    const target = root.type === 'name' ? this.#book.name(root, own)[0] : root;
    if (target.type !== 'cells' && target.type !== 'table') doubt('INDIRECT is given no plain reference');
    return this.#value(root, own);
  }
}

/** Whether several values stand where the function takes one. */
function is_spread(definition: Definition, at: number, argument: Argument): boolean {
  const is_many = typeof argument === 'object' && 'size' in argument && argument.size > 1;
  return is_many && !/^(?:range|arrays?|reference|value)$/.test(parameter_at(definition, at).kind);
}
