// From the places of a template's values to what its generated code needs.
import type { Plan } from '../js/plan.js';
import { scan } from '../js/scanner/statement.js';
import type { Token } from '../js/scanner/token.js';
import type { Settings } from '../options.js';
import { SyntaxFault } from '../report.js';
import { Flow, type Found, type OnUnsafe, Outline } from './flow.js';
import { html } from './html.js';
import type { Place } from './place.js';
import { type Reading, VALUE, type Value } from './run.js';
import { yaml } from './yaml.js';

/**
 * Each run of a template, with the place of each of its values.
 *
 * @throws SyntaxFault where a value cannot be made safe.
 */
export function find_places(tokens: readonly Token[], markup: 'html' | 'yaml', on_unsafe: OnUnsafe = refuse): Found[] {
  const outline = new Outline(tokens);
  scan(tokens, outline);
  if (markup === 'yaml') return [...new Flow(yaml, outline, on_unsafe).found.values()];
  const { found, ends } = new Flow(html, outline, on_unsafe);
  // A page that included this one would take what follows for content.
  const open = ends.find((region) => region !== html.region(html.start));
  const last = [...found.keys()].at(-1);
  if (open !== undefined && last)
    throw new SyntaxFault(`the template ends in ${open}`, last.line_at(last.text.length - 1));
  return [...found.values()];
}

export function contextual_plan(tokens: readonly Token[], { contextual, autoescape }: Settings): Plan | undefined {
  if (!contextual) return undefined;
  const markup = autoescape === 'html' ? 'html' : 'yaml';
  const plan: Plan = { places: [], printers: new Map(), texts: new Map(), regions: new Map(), keeps_margins: false };
  const numbers = new Map<string, number>();
  for (const { reading, first_region, last_region } of find_places(tokens, markup)) {
    const { values, text_tokens, span } = reading.run;
    const texts = edited(reading).split(VALUE);
    for (const [at, token] of text_tokens.entries())
      if (token !== undefined) plan.texts.set(token, texts[at] as string);
    for (const [at, { index }] of values.entries()) {
      const place: Place = {
        ...(reading.places[at] as Place),
        before: text_tokens[at] === undefined ? texts[at] : undefined,
        after: at === values.length - 1 && text_tokens[at + 1] === undefined ? texts[at + 1] : undefined,
      };
      if (markup === 'html') plan.regions.set(index, reading.regions[at] as string);
      if (place.kind === 'content') continue;
      const key = JSON.stringify(place, (_, value) => value || undefined);
      if (!numbers.has(key)) numbers.set(key, plan.places.push(JSON.parse(key)) - 1);
      plan.printers.set(index, numbers.get(key) as number);
    }
    if (markup === 'html') plan.regions.set(span.from, first_region).set(span.to - 1, last_region);
  }
  return plan;
}

function refuse({ line }: Value, place: string): never {
  throw new SyntaxFault(`no value can be made safe in ${place}; if you trust this one, print it with raw(…)`, line);
}

function edited({ run, edits }: Reading): string {
  let [text, done] = ['', 0];
  for (const [at, length, replacement] of edits.toSorted(([a], [b]) => a - b)) {
    text += run.text.slice(done, at) + replacement;
    done = at + length;
  }
  return text + run.text.slice(done);
}
