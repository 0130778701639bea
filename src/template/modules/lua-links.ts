import type { Node } from 'luaparse';
import { line_of } from '../lua/compiler/context.js';
import { parse_chunk } from '../lua/compiler/source.js';
import { string_value } from '../lua/compiler/strings.js';
import type { Syntax } from '../options.js';
import type { Link } from './links.js';

/** The links of a Lua template that is known to compile. */
export function lua_links(text: string, syntax: Syntax): Link[] {
  const links: Link[] = [];
  const visit = (node: Node): void => {
    if ((node.type === 'CallExpression' || node.type === 'StringCallExpression') && node.base.type === 'Identifier') {
      const role = node.base.name;
      const argument = node.type === 'CallExpression' ? node.arguments[0] : node.argument;
      if ((role === 'include' || role === 'layout') && argument?.type === 'StringLiteral')
        links.push({ name: string_value(argument.raw), role, line: line_of(argument) });
    }
    for (const child of Object.values(node).flat()) if (child?.type) visit(child);
  };
  parse_chunk(text, syntax).body.forEach(visit);
  return links;
}
