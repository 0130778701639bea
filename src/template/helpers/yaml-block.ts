import { as_data, yaml } from '../quoting/yaml.js';

/** YAML reads a longer key only after a question mark. */
const MAX_KEY = 1000;
/** What a literal block cannot hold, or what parsers read differently in one. */
const NEEDS_QUOTES = /^\s|\n[ \t]+(?:\n|$)|\n\n$|[^\P{Cc}\n\t]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

/**
 * Block YAML without a last line end, which YAML 1.1 and 1.2 read alike. Print it on a line of its own or after `- `, where
 * a file's `indent_values` lines it up. After a key on the same line, use {@link yaml}.
 *
 * @throws TypeError for an `undefined`, a function or a cycle within, with the path that leads there.
 * @example
 * ```ts
 * yaml_block({ ports: [80], tls: 'no', motd: 'Hi\nthere' }); // => 'ports:\n  - 80\ntls: "no"\nmotd: |-\n  Hi\n  there'
 * ```
 */
export function yaml_block(value: unknown): string {
  const data = checked(value, '', []);
  return (lines_of(data, '', []) ?? [yaml(data)]).join('\n');
}

/** Nothing for what is written on one line: a scalar, or a collection that is empty. */
function lines_of(value: unknown, path: string, outer: readonly unknown[]): string[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const is_list = Array.isArray(value) || value instanceof Set;
  const entries: [unknown, unknown][] = is_list
    ? [...Array.from(value).entries()]
    : value instanceof Map
      ? [...value]
      : Object.entries(value);
  if (entries.length === 0) return undefined;
  const holders = [...outer, value];
  return entries.flatMap(([key, given]) => {
    const own_path = is_list ? `${path}[${key}]` : `${path}${path && '.'}${String(key)}`;
    const item = checked(given, own_path, holders);
    const nested = lines_of(item, own_path, holders);
    const [first = '', ...rest] = nested ?? scalar_lines(item);
    if (is_list) return [`- ${first}`, ...indented(rest)];
    const name = yaml(key);
    const [above, lead] = name.length > MAX_KEY ? [[`? ${name}`], ':'] : [[], `${name}:`];
    return nested ? [...above, lead, ...indented(nested)] : [...above, `${lead} ${first}`, ...indented(rest)];
  });
}

function scalar_lines(value: unknown): string[] {
  if (typeof value !== 'string' || !value.includes('\n') || NEEDS_QUOTES.test(value)) return [yaml(value)];
  return value.endsWith('\n') ? ['|', ...value.slice(0, -1).split('\n')] : ['|-', ...value.split('\n')];
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function checked(given: unknown, path: string, holders: readonly unknown[]): unknown {
  const value = as_data(given, 'yaml_block', path);
  if (holders.includes(value)) throw new TypeError(`yaml_block cannot quote a value that holds itself, at ${path}`);
  return value;
}
