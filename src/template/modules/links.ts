import type { Role } from '../compose/compose.js';
import { tokens_of } from '../js/imports.js';
import type { Reference } from '../js/scanner/scope.js';
import { scan } from '../js/scanner/statement.js';
import { type Token, TT } from '../js/scanner/token.js';
import type { Syntax } from '../options.js';

/** An `include` or `layout` whose name is in quotes. */
export interface Link {
  name: string;
  role: Role;
  line: number;
}

/** The links of a JavaScript template that is known to compile. */
export function javascript_links(text: string, syntax: Syntax): Link[] {
  const { tokens } = tokens_of(text, syntax);
  return scan(tokens, {}).flatMap((reference) => link_at(reference, tokens) ?? []);
}

function link_at({ index, name: role }: Reference, tokens: readonly Token[]): Link | undefined {
  if (role !== 'include' && role !== 'layout') return undefined;
  const [bracket, argument, next] = tokens.slice(index + 1, index + 4);
  const is_text = argument?.type === TT.template || (argument?.type === TT.literal && /^['"]/.test(argument.text));
  if (bracket?.type !== '(' || !is_text || (next?.type !== ',' && next?.type !== ')')) return undefined;
  // The token is one literal, so this runs nothing.
  return { name: new Function(`return ${argument.text}`)(), role, line: argument.line };
}
