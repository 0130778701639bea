// The place of a value in a link.
import type { HtmlPlace } from './place.js';
import { VALUE } from './run.js';

/** Percent-encoding does not protect these, because a browser decodes them and then runs them. */
const RUNS_CODE =
  /^(?:javascript|vbscript):|^data:(?!image\/(?!svg)|audio\/|video\/|font\/|text\/(?:csv|plain)|application\/(?:pdf|json|octet-stream))/i;
const SCHEME_SO_FAR = /^[a-z\d+.\0-]*$/i;
const REST_OF_SCHEME = /^[a-z\d+.\0-]*:/i;

/** The place between two texts of a link, or the name of the place if it cannot be made safe. */
export function link_place(text_before: string, text_after: string): HtmlPlace | string {
  const before = as_parsed(text_before);
  const scheme_end = SCHEME_SO_FAR.test(before)
    ? REST_OF_SCHEME.exec(text_after.replace(/[\t\n\r]/g, ''))?.[0]
    : undefined;
  if (scheme_end && (before !== '' || scheme_end.includes(VALUE))) return "a part of a link's scheme";
  if (before === '') return { kind: 'link', scheme_end };
  if (RUNS_CODE.test(before)) return `a ${before.slice(0, before.indexOf(':') + 1)} link`;
  if (/^[^/?#]*\/\/$/.test(before)) return { kind: 'host' };
  return { kind: before.includes('?') ? 'query' : /^[/\\]\0*$/.test(before) ? 'root' : 'path' };
}

/** A short text that puts later values in the same places, so that a loop within a link comes to an end. */
export function shortened_link(text: string): string {
  const link = as_parsed(text);
  if (RUNS_CODE.test(link)) return 'javascript:';
  if (link.includes('?')) return '?';
  return SCHEME_SO_FAR.test(link) || /^[/\\]\0*$/.test(link) ? link.replace(/\0+/g, VALUE).slice(0, 12) : '/x';
}

/** A browser drops these before it reads a link. */
function as_parsed(text: string): string {
  return text.replace(/^[\x01- ]+|[\t\n\r]/g, '');
}
