import type { Detail } from './document.js';

/** The target of a cell's hyperlink, or of its `HYPERLINK` formula if that is literal text. */
export function link_of(detail: Detail | undefined): string | undefined {
  const literal = /^=\s*HYPERLINK\(\s*"((?:[^"]|""){0,4000})"\s*[,;)]/i.exec(detail?.formula ?? '')?.[1];
  return detail?.link ?? (literal?.replaceAll('""', '"') || undefined);
}
