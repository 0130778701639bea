const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];

/**
 * A link that is safe in `href` or `src`: the text itself if it is relative or its scheme is http, https, mailto or tel,
 * and otherwise `'about:invalid'`. A nil gives that too. The result is plain text, which a page still escapes.
 *
 * @example
 * ```ts
 * url('/search?q=a:b'); // => '/search?q=a:b'
 * url(' JaVa\tScript:alert(1)'); // => 'about:invalid'
 * ```
 */
export function url(text: string | { toString(): string } | null | undefined): string {
  const link = String(text ?? 'about:invalid');
  // As the URL Standard has it, a browser drops these before it looks for a scheme.
  const parsed = link.replace(/^[\0- ]+|[\t\n\r]/g, '');
  const scheme = /^([A-Za-z][A-Za-z\d+.-]*):/.exec(parsed)?.[1];
  return scheme === undefined || SAFE_SCHEMES.includes(scheme.toLowerCase()) ? link : 'about:invalid';
}
