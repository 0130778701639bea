import type { Node } from 'luaparse';
import { string_value } from '../../core/lua-strings.js';
import { is_helper, is_helper_object } from '../helper-names.js';
import type { Uses } from '../js/uses.js';
import { line_of } from '../lua/compiler/context.js';
import { parse_chunk } from '../lua/compiler/source.js';
import type { Syntax } from '../options.js';
import type { Link } from './links.js';

/** The links of a Lua template that is known to compile. */
export function lua_links(text: string, syntax: Syntax): Link[] {
  const links: Link[] = [];
  each_node(text, syntax, (node) => {
    if (node.type !== 'CallExpression' && node.type !== 'StringCallExpression') return;
    const role = name_of(node.base);
    const argument = node.type === 'CallExpression' ? node.arguments[0] : node.argument;
    if ((role === 'include' || role === 'layout') && argument?.type === 'StringLiteral')
      links.push({ name: string_value(argument.raw), role, line: line_of(argument) });
  });
  return links;
}

export function lua_uses(text: string, syntax: Syntax): Uses {
  const [called, assigned] = [new Set<string>(), new Set<string>()];
  const idle_includes: number[] = [];
  each_node(text, syntax, (node) => {
    if (node.type === 'AssignmentStatement') for (const variable of node.variables) assigned.add(name_of(variable));
    if (node.type === 'CallStatement' && name_of(node.expression.base) === 'include') idle_includes.push(line_of(node));
    if ('base' in node && (node.type.endsWith('CallExpression') || is_helper_object(name_of(node.base))))
      called.add(name_of(node.base));
  });
  return { helpers: [...called].filter(is_helper).filter((name) => !assigned.has(name)), idle_includes };
}

function name_of(node: Node): string {
  return node.type === 'Identifier' ? node.name : '';
}

function each_node(text: string, syntax: Syntax, action: (node: Node) => void): void {
  const visit = (node: Node): void => {
    action(node);
    for (const child of Object.values(node).flat()) if (child?.type) visit(child);
  };
  parse_chunk(text, syntax).body.forEach(visit);
}
