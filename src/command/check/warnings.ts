// What a template's text shows to be unsafe, or probably not meant.
import type { Found } from '../../template/contextual/flow.js';
import type { HtmlPlace, Place } from '../../template/contextual/place.js';
import { find_places } from '../../template/contextual/plan.js';
import type { Value } from '../../template/contextual/run.js';
import { tokens_of } from '../../template/js/imports.js';
import { type Token, TT } from '../../template/js/scanner/token.js';
import type { TemplateFile } from '../../template/modules/file.js';
import { SyntaxFault } from '../../template/report.js';

export const OBJECT_WARNING = 'this object would print as [object Object]: print its fields, or give it to json(…)';

/** For each place that escaping for HTML does not protect: its name, and the calls that do protect it. */
const RISKS: Partial<Record<HtmlPlace['kind'], [name: string, ...safe_calls: string[]]>> = {
  link: ['at the start of a link, where it could be a javascript: link', 'url'],
  host: ['in a link, where it is not percent-encoded'],
  root: ['in a link, where it is not percent-encoded'],
  path: ['in a link, where it is not percent-encoded'],
  query: ['in a link, where it is not percent-encoded'],
  literal: ['in a script', 'script'],
  json: ['in a script', 'script'],
  string: ['in a string of a script'],
  style: ['in a style'],
  names: ['between attributes'],
};

/** A place that takes data of any kind. */
const TAKES_OBJECTS = /^(?:literal|json|scalar|json scalar)$/;

export interface Findings {
  warnings: string[];
  /** For each of the template's expressions in turn, whether an object is printed properly there. */
  takes_objects: boolean[];
}

export function findings_of({ text, settings }: TemplateFile): Findings {
  const { tokens } = tokens_of(text, settings);
  const { autoescape, contextual, chunk_name } = settings;
  const notes = new Map<number, [line: number, message: string]>();
  const places = new Map<number, Place>();
  for (const { reading } of typeof autoescape === 'string' ? runs_of(tokens, autoescape, notes) : []) {
    for (const [at, value] of reading.run.values.entries()) {
      const place = reading.places[at] as HtmlPlace;
      const is_quoted_for_it = reading.edits.some(([offset]) => offset === value.at);
      const message =
        jquery_warning(value, place, tokens) ??
        (contextual ? undefined : risk_of(value, place, is_quoted_for_it, tokens));
      if (message) notes.set(value.index, [value.line, message]);
      places.set(value.index, place);
    }
  }
  const starts = [...tokens.keys()].filter((index) => tokens[index]?.type === TT.print_start);
  const takes_objects = starts.map((index) => contextual && TAKES_OBJECTS.test(places.get(index)?.kind ?? ''));
  for (const [at, index] of starts.entries()) {
    const [start, first] = [tokens[index] as Token, tokens[index + 1]];
    if (first?.type === '{' && first.closer + 1 === start.closer && !takes_objects[at])
      notes.set(index, [start.line, OBJECT_WARNING]);
  }
  const warnings = [...notes.values()]
    .sort(([a], [b]) => a - b)
    .map(([line, message]) => `${chunk_name}:${line}: ${message}`);
  return { warnings, takes_objects };
}

function runs_of(tokens: readonly Token[], markup: 'html' | 'yaml', notes: Map<number, [number, string]>): Found[] {
  try {
    return find_places(tokens, markup, (value, place) => {
      if (!is_own_text(value, tokens))
        notes.set(value.index, [
          value.line,
          `a value in ${place} is not safe, and the option contextual would refuse it`,
        ]);
    });
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    notes.set(-1, [fault.line, `the places of its values cannot be checked, because ${fault.message}`]);
    return [];
  }
}

function risk_of(
  value: Value,
  { kind, within, is_json }: HtmlPlace,
  lacks_quotes: boolean,
  tokens: readonly Token[],
): string | undefined {
  if (value.callee === 'raw' || is_own_text(value, tokens)) return undefined;
  const [name, ...safe_calls] =
    lacks_quotes || within === 'no quotes' ? ['in an attribute without quotes'] : (RISKS[kind] ?? []);
  // In an attribute it is JSON that is safe, since it is escaped, and `script` is not.
  const is_protected =
    within && kind === 'literal' ? is_json && !lacks_quotes : safe_calls.includes(value.callee ?? '');
  const place = within && kind === 'literal' && !lacks_quotes ? 'in an event handler' : name;
  return place && !is_protected ? `this value is not safe ${place}: turn on the option contextual` : undefined;
}

/** Whether it prints only strings that are written in it, as `a && 'b'` and `a ? 'b' : 'c'` do. */
function is_own_text({ index }: Value, tokens: readonly Token[]): boolean {
  const shape: string[] = [];
  for (let at = index + 1; at < (tokens[index] as Token).closer; at = ((tokens[at] as Token).closer || at) + 1) {
    const { type } = tokens[at] as Token;
    shape.push(
      type === TT.literal || type === TT.template ? 'L' : ['&&', '||', '??', '?', ':'].includes(type) ? type : 'x',
    );
  }
  return /^(?:[^?|]*&&L|(?:[^?]*\?L:)*L)$/.test(shape.join(''));
}

/** jQuery's `$(…)` has the same markers as a value. Printing a marker itself, as in `$('$(')`, is meant. */
function jquery_warning({ index }: Value, { kind }: HtmlPlace, tokens: readonly Token[]): string | undefined {
  const [start, first] = [tokens[index] as Token, tokens[index + 1] as Token];
  const is_alone = start.closer === index + 2;
  const is_selector = is_alone && /^(['"`])(?!(?:#|\$\(?)\1)/.test(first.text);
  const is_object = (is_alone && /^(?:document|window|this)$/.test(first.type)) || first.type === 'function';
  if (kind !== 'literal' || !(is_selector || is_object)) return undefined;
  return `$(${is_alone ? first.text : '…'}) looks like jQuery, but the template prints its value instead: write jQuery(…), or choose other markers`;
}
