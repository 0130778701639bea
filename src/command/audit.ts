// Warns of two silent mistakes while a file renders, and changes nothing that it prints: a value that YAML would not read
// back as itself, and a name that a page prints although the data lacks it.
import { isDeepStrictEqual } from 'node:util';
import { describe } from '../core/describe.js';
import { pcall } from '../core/errors.js';
import { is_fragments, with_fragments } from '../template/compose/fragment.js';
import type { Place, YamlPlace } from '../template/contextual/place.js';
import { contextual_plan, find_places } from '../template/contextual/plan.js';
import { place_printer } from '../template/contextual/runtime.js';
import type { Dialect } from '../template/dialect.js';
import { dialect as javascript } from '../template/js/dialect.js';
import { generate } from '../template/js/generate.js';
import type { Plan } from '../template/js/plan.js';
import { scan } from '../template/js/scanner/statement.js';
import { type Token, TT } from '../template/js/scanner/token.js';
import type { Behaviour, Settings } from '../template/options.js';
import { is_raw, type Printer, printer } from '../template/print.js';
import { yaml } from '../template/quoting/yaml.js';
import { SyntaxFault } from '../template/report.js';
import { is_yaml_file, without_tpl } from '../template/views/rule.js';
import { warn } from './errors.js';

/** A value to watch. `place` is the one that the option `contextual` has given it. */
type Watched = { line: number; place?: object | undefined } & ({ name: string } | { scalar: YamlPlace });

/** A value whose text a parser has to be asked about. */
interface Doubt {
  source: string;
  scalar: YamlPlace;
  value: unknown;
  text: string;
  is_json: boolean;
}

export class Audit {
  /** A line is warned of once, however often it prints. */
  readonly #reported = new Set<string>();
  readonly #asked = new Set<string>();
  #doubts: Doubt[] = [];

  /** The same dialect, with its printing watched. */
  watching(dialect: Dialect): Dialect {
    if (dialect !== (javascript as Dialect)) return dialect;
    return {
      ...dialect,
      // What is watched depends on the file's name, which a cache does not go by.
      cache: undefined,
      generate: (text, settings, literal) => generate(text, settings, literal, plan_with_watching),
      runtime: {
        ...dialect.runtime,
        place_printer: (place, behaviour, plain) => this.#printer(place, behaviour, plain),
      },
    };
  }

  async report(): Promise<void> {
    const doubts = this.#doubts.splice(0);
    if (doubts.length === 0) return;
    const { parse } = await import('yaml');
    // Kubernetes and Ansible read version 1.1, in which NO is false.
    const parsers: [name: string, parse: (text: string) => unknown][] = [
      ['YAML', (text) => parse(`key: ${text}`, { logLevel: 'error' })],
      ['YAML 1.1', (text) => parse(`key: ${text}`, { logLevel: 'error', version: '1.1' })],
    ];
    const json_parser: typeof parsers = [['JSON', (text) => ({ key: JSON.parse(text) })]];
    for (const { source, scalar, value, text, is_json } of doubts) {
      if (this.#reported.has(source)) continue;
      const [written, meant] = probe(scalar, value, text);
      const [misread] =
        (is_json ? json_parser : parsers).find(
          ([, read]) => !isDeepStrictEqual(pcall(read, written)[0], { key: meant }),
        ) ?? [];
      const shown = typeof value === 'string' ? describe(value) : `${describe(value)}, printed as ${describe(text)},`;
      const advice = `give --contextual, or print it with ${is_json ? 'json' : 'yaml'}(…) outside any quotes`;
      if (misread) this.#warn_once(`${source}: ${misread} would not read ${shown} back as itself: ${advice}`, source);
    }
  }

  #printer(place: object, behaviour: Behaviour, plain: Printer): Printer {
    if (!('line' in place)) return place_printer(place as Place, behaviour, plain);
    const watched = place as Watched;
    const print = watched.place
      ? place_printer(watched.place as Place, behaviour, plain)
      : with_fragments(printer(behaviour, plain), behaviour);
    const is_json = /\.json$/i.test(without_tpl(behaviour.chunk_name));
    const source = `${behaviour.chunk_name}:${watched.line}`;
    return (value) => {
      const text = print(value);
      if ('scalar' in watched) this.#doubt({ source, scalar: watched.scalar, value, text, is_json });
      else if (value === undefined)
        this.#warn_once(
          `${source}: ${watched.name} is not in the data; if it may be absent, write $(${watched.name} ?? '')`,
        );
      return text;
    };
  }

  #doubt(doubt: Doubt): void {
    const { source, scalar, value, text } = doubt;
    if (is_raw(value) || is_fragments(value) || this.#reported.has(source)) return;
    const is_sure = surely_reads_back(doubt);
    const key = `${source} ${scalar.kind} ${scalar.written} ${typeof value} ${text}`;
    if (!is_sure && !this.#asked.has(key)) this.#doubts.push(doubt);
    if (!is_sure) this.#asked.add(key);
  }

  #warn_once(message: string, key = message): void {
    if (!this.#reported.has(key)) warn(message);
    this.#reported.add(key);
  }
}

/** Asking a parser is slow, so everyday values are judged by their look. */
function surely_reads_back({ scalar: { kind, written, in_brackets }, value, text, is_json }: Doubt): boolean {
  if (kind === 'quoted' && written === undefined) return !/["\\\p{C}]/u.test(text);
  if (written === 'single quotes') return !/['\p{C}]/u.test(text);
  const is_harmless = /^[\p{L}\p{N}/]/u.test(text) && !/[:#,[\]{}]$|: | #| $|\p{C}/u.test(text);
  if (kind === 'quoted') return text === '' || is_harmless;
  if (typeof value !== 'string') return typeof value !== 'object' && yaml(value ?? null) === text;
  return !is_json && (yaml(value) === text || (is_harmless && !in_brackets && /^\p{L}.*[ :@]/u.test(text)));
}

/** A scalar that has the text where the template has it, and what that scalar should be read as. */
function probe(
  { kind, written, in_brackets }: YamlPlace,
  value: unknown,
  text: string,
): [written: string, meant: unknown] {
  if (kind !== 'quoted') {
    const meant = typeof value === 'bigint' ? Number(value) : is_list_or_scalar(value) ? value : text;
    // A list that is printed in brackets gives its items.
    return in_brackets ? [`[${text}]`, Array.isArray(meant) ? meant : [meant]] : [text, meant];
  }
  if (written === 'plain') return [`x${text}x`, `x${text}x`];
  if (written === 'start of plain') return [`${text}x`, `${text}x`];
  return [written === 'single quotes' ? `'${text}'` : `"${text}"`, text];
}

function is_list_or_scalar(value: unknown): boolean {
  return Array.isArray(value) || typeof value !== 'object';
}

function plan_with_watching(tokens: readonly Token[], settings: Settings): Plan | undefined {
  const own = contextual_plan(tokens, settings);
  const is_yaml = !settings.autoescape && is_yaml_file(settings.chunk_name);
  const watched = is_yaml
    ? scalars_of(tokens)
    : settings.autoescape === 'html' && !settings.strict
      ? names_of(tokens)
      : [];
  if (watched.length === 0) return own;
  const plan: Plan = own ?? {
    places: [],
    printers: new Map(),
    texts: new Map(),
    regions: new Map(),
    keeps_margins: true,
  };
  for (const [index, entry] of watched)
    plan.printers.set(index, plan.places.push({ ...entry, place: plan.places[plan.printers.get(index) ?? -1] }) - 1);
  return plan;
}

/** The values that are scalars or parts of one, by the index of their token. */
function scalars_of(tokens: readonly Token[]): [number, Watched][] {
  try {
    return find_places(tokens, 'yaml', () => {}).flatMap(({ reading: { run, places } }) =>
      run.values.flatMap(({ index, line }, at): [number, Watched][] => {
        const scalar = places[at] as YamlPlace;
        return /scalar|quoted/.test(scalar.kind) ? [[index, { line, scalar }]] : [];
      }),
    );
  } catch (fault) {
    if (fault instanceof SyntaxFault) return [];
    throw fault;
  }
}

/** The values that are one name, which the template never assigns. */
function names_of(tokens: readonly Token[]): [number, Watched][] {
  const references = scan(tokens, {});
  const assigned = new Set(references.filter(({ use }) => use !== 'read' && use !== 'typeof').map(({ name }) => name));
  return references.flatMap(({ index, name }): [number, Watched][] => {
    const start = tokens[index - 1];
    const is_alone = start?.type === TT.print_start && start.closer === index + 1;
    return is_alone && !assigned.has(name) ? [[index - 1, { line: start.line, name }]] : [];
  });
}
