// A template's code as a JavaScript module for TypeScript to check, with the way back from each of its lines.
import { fileURLToPath } from 'node:url';
import { type Import, is_template_path } from '../../template/imports.js';
import { tokens_of } from '../../template/js/imports.js';
import { is_built_in } from '../../template/js/runtime.js';
import { scan } from '../../template/js/scanner/statement.js';
import type { Token } from '../../template/js/scanner/token.js';
import type { TemplateFile } from '../../template/modules/file.js';
import { TYPE_COMMENT } from '../../template/modules/typedefs.js';

/** A line of the module, and the offset in the template of its first character. */
interface Line {
  code: string;
  offset: number;
  /** Whether it is copied, so that its columns are the template's too. */
  is_copy: boolean;
}

export interface Shadow {
  code: string;
  /** The offset in the template of a place in the module. Both numbers count from 1. */
  offset_of(line: number, column: number): number;
  /** The line with a deliberate type error. Unless TypeScript reports that, it has not checked the module. */
  canary: number;
  /** The line that is an error unless `Env` is `any`, as it is when its import cannot be resolved. */
  env_canary: number;
}

const CANARY = '(0).canary;';
const ENV_CANARY = '/** @type {(env: Env) => null} */ export const $canary = (env) => env;';
const RESERVED = ['include', 'layout', 'capture'];

/** The statement, on lines of its own or among others. The compiler has already found it to be one. */
const IMPORT = /(?<=^|[\n;])[ \t]*import\s*(?:[\w$\s{},*]*?\bfrom\s*)?(['"]).*?\1/g;
const EXPORT = /(?<=(?:^|[\n;}]|\*\/)[ \t]*)export(?=\s+(?:async\s+)?function\b)/g;

/**
 * @param parts For each name that it links to a template with an `Env`, the specifier of that one's module. Under
 * `import NAME`, the same for what it imports.
 * @param takes_objects For each expression, whether it may be an object.
 */
export function shadow_of(
  file: TemplateFile,
  parts: ReadonlyMap<string, string>,
  takes_objects: readonly boolean[],
  has_env: boolean,
): Shadow {
  const { comments, body, names } = take_apart(file, parts, takes_objects);
  const types = JSON.stringify(
    fileURLToPath(new URL('dist/command/check/types.js', import.meta.resolve('penlight-ts/package.json'))),
  );
  const part_types = [...parts]
    .filter(([name]) => !name.startsWith('import '))
    .map(([name, specifier]) => `${JSON.stringify(name)}: import(${JSON.stringify(specifier)}).Env`);
  const own = (code: string): Line => ({ code, offset: comments[0]?.offset ?? 0, is_copy: false });
  const lines = [
    ...comments,
    own(has_env ? 'export {};' : '/** @typedef {any} Env */'),
    own('/** @param {Env} $env'),
    own(` * @param {import(${types}).Given<Env, {${part_types.join(', ')}}>} $given`),
    own(` * @param {import(${types}).Lookup} $lookup`),
    own(` * @param {import(${types}).Print} $print`),
    own(' * @param {any} $any */'),
    own(`export ${file.settings.async ? 'async ' : ''}function render($env, $given, $lookup, $print, $any) {`),
    ...names,
    ...(file.exports.length > 0 ? [own(`if ($any) return { ${file.exports} };`)] : []),
    ...body,
    own('}'),
    own(ENV_CANARY),
    own(CANARY),
  ];
  return {
    code: lines.map(({ code }) => `${code}\n`).join(''),
    canary: lines.length,
    env_canary: lines.length - 1,
    offset_of(line, column) {
      const { offset = 0, is_copy = false, code = '' } = lines[line - 1] ?? {};
      return offset + (is_copy ? Math.min(column - 1, code.length) : 0);
    },
  };
}

/** The comments that declare types, the rest of the code, and a declaration for each free name. */
function take_apart(
  { text, settings, helpers }: TemplateFile,
  parts: ReadonlyMap<string, string>,
  takes_objects: readonly boolean[],
): Record<'comments' | 'body' | 'names', Line[]> {
  const comments: Line[] = [];
  const body: Line[] = [];
  let in_output = false;
  const add = (code: string): void => void body.push({ code, offset: body.at(-1)?.offset ?? 0, is_copy: false });
  const set_output = (on: boolean): void => {
    if (on !== in_output) add(on ? '{' : '}');
    in_output = on;
  };

  let expressions = 0;
  const { tokens, imports } = tokens_of(text, settings, {
    text: () => set_output(true),
    expression(code, offset) {
      set_output(true);
      body.push({ code: takes_objects[expressions++] ? '$any((' : '$print((', offset, is_copy: false });
      body.push(...copied(code, (at) => offset + at));
      add('));');
    },
    code(code, offsets) {
      set_output(false);
      const starts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
      const offset_at = (at: number): number => {
        const line = starts.findLastIndex((start) => start <= at);
        return (offsets[line] as number) + at - (starts[line] as number);
      };
      // Types move to the top of the module, where those of other templates can import them.
      const rest = code.replace(TYPE_COMMENT, (comment, start: number) => {
        comments.push(...copied(comment, (at) => offset_at(start + at)));
        return comment.replace(/./g, ' ');
      });
      const blank = (statement: string): string => statement.replace(/./g, ' ');
      body.push(...copied(rest.replace(IMPORT, blank).replace(EXPORT, blank), offset_at));
    },
  });
  set_output(false);
  const line_starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const imported = new Set(imports.flatMap(({ names }) => names.map(([, local]) => local)));
  const names = [
    ...imports.flatMap((own) =>
      bindings(own, parts.get(`import ${own.from}`)).map((code) => ({
        code,
        offset: line_starts[own.line - 1] ?? 0,
        is_copy: false,
      })),
    ),
    ...declarations(tokens, line_starts, body, helpers, imported),
  ];
  return { comments, body, names };
}

/** A declaration for each name of an import. A template's functions are what its module's `render` gives. */
function bindings({ from, names }: Import, specifier: string | undefined): string[] {
  const module = `typeof import(${JSON.stringify(specifier)})`;
  const type = !specifier
    ? 'any'
    : is_template_path(from)
      ? `Extract<Awaited<ReturnType<${module}.render>>, object>`
      : from.endsWith('.json')
        ? `{ default: ${module} }`
        : module;
  return names.map(
    ([name, local]) => `const ${local} = /** @type {${type}} */ ($any)${name === '*' ? '' : `.${name}`};`,
  );
}

function copied(code: string, offset_at: (at: number) => number): Line[] {
  return Array.from(code.matchAll(/(?<=^|\n)[^\n]*/g), (line) => ({
    code: line[0],
    offset: offset_at(line.index),
    is_copy: true,
  }));
}

/** Each stands for the name's first use, so that an unknown name is reported there. */
function declarations(
  tokens: readonly Token[],
  line_starts: readonly number[],
  body: readonly Line[],
  helpers: readonly string[],
  imported: ReadonlySet<string>,
): Line[] {
  const uses = new Map<string, { line: number; kinds: Set<string> }>();
  for (const { name, index, use } of scan(tokens, {})) {
    const known = uses.get(name) ?? { line: tokens[index]?.line ?? 1, kinds: new Set<string>() };
    uses.set(name, known);
    known.kinds.add(use);
  }
  for (const name of ['globalThis', ...imported]) uses.delete(name);
  return [...uses].map(([name, { line, kinds }]) => {
    const is_written = [...kinds].some((use) => use !== 'read' && use !== 'typeof');
    const may_be_unknown = kinds.has('assign') || kinds.has('default') || kinds.has('typeof');
    const code = `${is_written ? 'let' : 'const'} ${name} = ${value_of(name, may_be_unknown, helpers)};`;
    return { code, offset: offset_of_word(name, line_starts[line - 1] ?? 0, body), is_copy: false };
  });
}

function value_of(name: string, may_be_unknown: boolean, helpers: readonly string[]): string {
  if (RESERVED.includes(name)) return `$given.${name}`;
  const is_given = name === 'content' || name === 'raw' || helpers.includes(name);
  const other = is_given ? `$given.${name}` : is_built_in(name) ? `globalThis.${name}` : may_be_unknown && '$any';
  return other ? `$lookup($env, ${JSON.stringify(name)}, ${other})` : `$env.${name}`;
}

/** Where a name first stands in the code, from an offset on. */
function offset_of_word(name: string, from: number, body: readonly Line[]): number {
  const word = new RegExp(
    `(?<![\\p{ID_Continue}$'"]|[^.]\\.)${name.replaceAll('$', '\\$')}(?![\\p{ID_Continue}$])`,
    'u',
  );
  const line = body.find(({ code, offset, is_copy }) => is_copy && offset >= from && word.test(code));
  return line ? line.offset + line.code.search(word) : from;
}
