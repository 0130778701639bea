// The bridge to real Penlight: values go in as Lua source and come back as JSON.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Evaluates a Lua expression over `a`, `b`, `c`… or `...`, once for each list of arguments. */
export function run_lua(expression, inputs, interpreter = 'lua5.4') {
  const lists = inputs.map((args) => `function() return ${args.map(to_lua).join(', ')} end`);
  const input = `return function(...) local a, b, c, d, e, f, g, h = ...; return ${expression} end, {${lists.join(',\n')}}`;
  const runner = fileURLToPath(new URL('runner.lua', import.meta.url));
  const output = execFileSync(interpreter, [runner], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, TZ: 'UTC' },
  });
  return output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function to_lua(value) {
  if (value == null) return 'nil';
  if (typeof value === 'string') {
    return `"${value.replace(/[^ -~\x80-\uffff]|["\\]/g, (char) => `\\${String(char.charCodeAt(0)).padStart(3, '0')}`)}"`;
  }
  if (Array.isArray(value)) return `{${value.map(to_lua).join(', ')}}`;
  if (typeof value === 'object') {
    return `{${Object.entries(value)
      .map(([key, field]) => `[${to_lua(key)}] = ${to_lua(field)}`)
      .join(', ')}}`;
  }
  if (typeof value !== 'number') return String(value);
  return Number.isSafeInteger(value) ? String(value) : value.toExponential().replace('Infinity', 'math.huge');
}

/** A result as the runner encodes it: any table is an object with text keys and no nil, and a number is tagged text. */
export function comparable(value) {
  if (typeof value === 'number') return `#${Number.isInteger(value) ? value + 0 : value.toFixed(6)}`;
  if (typeof value !== 'object' || value === null) return value ?? null;
  let entries = Object.entries(value);
  if (value instanceof Set) entries = [...value].map((member) => [member, true]);
  else if (value instanceof Map) entries = [...value];
  else if (Symbol.iterator in value) entries = [...value].map((item, index) => [index + 1, item]);
  return Object.fromEntries(entries.filter(([, item]) => item != null).map(([key, item]) => [key, comparable(item)]));
}
