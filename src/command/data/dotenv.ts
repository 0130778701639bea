// Node's own parser passes over a line that it cannot read.
import { describe } from '../../core/describe.js';
import { DataFault, line_at } from './fault.js';

const NOTHING = /[ \t]*(?:#.*)?(?:\n|$)/y;
/** A value is in single quotes, in double quotes, or bare; in a bare one, a comment needs a space before it. */
const ASSIGNMENT =
  /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=(?:[ \t]*'([^']*)'|[ \t]*"((?:\\[\s\S]|[^"\\])*)"|(?![ \t]*['"])(.*?)(?=[ \t]+#|[ \t]*$))[ \t]*(?:#.*)?(?:\n|$(?![\s\S]))/my;
const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' };

/** Every value is text, and `$NAME` in one is not expanded. */
export function parse_dotenv(written: string): Record<string, string> {
  const text = written.replace(/\r\n?/g, '\n');
  const entries: [string, string][] = [];
  for (let at = 0; at < text.length; ) {
    NOTHING.lastIndex = ASSIGNMENT.lastIndex = at;
    const match = NOTHING.exec(text) ?? ASSIGNMENT.exec(text);
    if (!match)
      throw new DataFault(
        `${describe(text.slice(at).split('=', 1)[0])} does not start NAME=value, with any quotes closed`,
        line_at(text, at),
      );
    const [whole, name, single, double, bare = ''] = match;
    if (name)
      entries.push([name, single ?? double?.replace(/\\(.)/g, (both, char) => ESCAPES[char] ?? both) ?? bare.trim()]);
    at += whole.length;
  }
  return Object.fromEntries(entries);
}
