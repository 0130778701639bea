// A formula's syntax tree, with its references decoded.
import {
  type AstExpression,
  parse,
  parseA1Ref,
  parseStructRef,
  type Token,
  tokenize,
  tokenTypes,
} from '@borgar/fx/xlsx';
import { type Corner, pieces_of, references_in } from '../formula/references.js';
import { CellError, ERRORS, type Scalar, type Value, Values } from './values.js';

export type Node =
  | { type: 'constant'; value: Value }
  | { type: 'missing' }
  | { type: 'cells'; sheets: readonly string[]; corners: readonly Corner[] }
  | { type: 'name'; sheet: string | undefined; name: string }
  | { type: 'table'; name: string; columns: readonly string[]; sections: readonly string[] }
  /** An operator is a call too, whose name is its sign. */
  | { type: 'call'; name: string; nodes: readonly Node[] }
  /** What can never be computed. Unless it `is_outside` the workbook, there is no telling what it depends on. */
  | { type: 'unknown'; reason: string; is_outside?: boolean };

export interface Tree {
  root: Node;
  /** Whether it calls SUBTOTAL or AGGREGATE, which pass over each other. */
  is_subtotal: boolean;
  /** Whether brackets enclose all of it, which keeps Excel from rounding a tiny difference to 0. */
  is_enclosed: boolean;
}

/** Excel's own limit is 8,192 characters, without the prefixes that a file adds. */
const MAX_LENGTH = 16_384;
const OUTSIDE: Node = { type: 'unknown', reason: 'it refers to another workbook', is_outside: true };

export function tree_of(formula: string): Tree {
  if (formula.length > MAX_LENGTH) return unknown_tree('the formula is too long');
  try {
    const tokens = without_lost_cells(tokenize(formula));
    return {
      root: node_of(parse(tokens)),
      is_subtotal: tokens.some(
        ({ type, value }) => type === tokenTypes.FUNCTION && /(?:SUBTOTAL|AGGREGATE)$/i.test(value),
      ),
      is_enclosed: is_enclosed(tokens),
    };
  } catch {
    return unknown_tree('the formula cannot be parsed');
  }
}

export function unknown_tree(reason: string): Tree {
  return { root: { type: 'unknown', reason }, is_subtotal: false, is_enclosed: false };
}

function node_of(node: AstExpression | null): Node {
  switch (node?.type) {
    case undefined:
      return { type: 'missing' };
    case 'Literal':
    case 'ErrorLiteral':
      return { type: 'constant', value: constant_of(node) };
    case 'ArrayExpression': {
      const { elements } = node;
      const value = new Values(elements.length, elements[0]?.length ?? 0, (i, j) => constant_of(elements[i]?.[j]));
      return { type: 'constant', value };
    }
    case 'ReferenceIdentifier':
      return reference_of(node.value, node.kind);
    case 'UnaryExpression':
      return call_of(`unary ${node.operator}`, node.arguments);
    case 'BinaryExpression':
      return call_of(node.operator.trim() || ' ', node.arguments);
    case 'CallExpression':
      if (node.callee.type !== 'Identifier') return { type: 'unknown', reason: 'the function LAMBDA is not known' };
      return call_of(node.callee.name.toUpperCase().replace(/^(?:_XL(?:FN|WS)\.)+/, ''), node.arguments);
    case 'LetExpression': {
      const pairs = node.declarations.flatMap(({ id, init }): Node[] => [
        { type: 'name', sheet: undefined, name: id.name.toLowerCase() },
        node_of(init),
      ]);
      return { type: 'call', name: 'LET', nodes: [...pairs, node_of(node.body)] };
    }
    default:
      return { type: 'unknown', reason: 'the function LAMBDA is not known' };
  }
}

function call_of(name: string, nodes: readonly (AstExpression | null)[]): Node {
  return { type: 'call', name, nodes: nodes.map(node_of) };
}

function constant_of(node: AstExpression | undefined): Scalar {
  if (node?.type === 'Literal') return node.value;
  const error = node?.type === 'ErrorLiteral' && ERRORS.find(({ code }) => code === node.value.toUpperCase());
  if (error instanceof CellError) return error;
  throw new SyntaxError('no constant');
}

function reference_of(text: string, kind: string): Node {
  const is_outside = (workbook: string | undefined): boolean => Boolean(workbook) && workbook !== '0';
  if (kind === 'table') {
    const { workbookName, table = '', columns = [], sections = [] } = parseStructRef(text) ?? {};
    return is_outside(workbookName) ? OUTSIDE : { type: 'table', name: table, columns, sections };
  }
  const named = kind === 'name' ? parseA1Ref(text) : undefined;
  if (named && 'name' in named)
    return is_outside(named.workbookName)
      ? OUTSIDE
      : { type: 'name', sheet: named.sheetName || undefined, name: named.name.toLowerCase() };
  const [reference] = references_in(pieces_of(text));
  if (!reference || reference.joint.includes('.')) throw new SyntaxError('no reference');
  const { sheets, corners, is_in_other_workbook } = reference;
  return is_in_other_workbook ? OUTSIDE : { type: 'cells', sheets, corners };
}

/** Makes a plain `#REF!` of `Data!#REF!` and `#REF!A1`, which are left of a deleted row and a deleted sheet. */
function without_lost_cells(tokens: readonly Token[]): Token[] {
  const is_lost = (at: number): boolean => tokens[at]?.value === '#REF!';
  return tokens.filter(
    ({ type, value }, at) =>
      !(value === '!' && is_lost(at + 1)) &&
      !(tokens[at + 1]?.value === '!' && is_lost(at + 2)) &&
      !(is_lost(at - 1) && (type === tokenTypes.REF_RANGE || type === tokenTypes.REF_BEAM || is_lost(at))),
  );
}

function is_enclosed(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.every(({ value }, at) => {
    depth += value === '(' ? 1 : value === ')' ? -1 : 0;
    return depth > 0 || at === tokens.length - 1;
  });
}
