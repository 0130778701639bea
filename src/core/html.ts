const SPECIAL = /["&'<>]/g;

export function escape_html(text: string): string {
  // The engine gets to the first such character, if there is one, faster than a loop does.
  SPECIAL.lastIndex = 0;
  if (!SPECIAL.test(text)) return text;
  let escaped = '';
  let done = 0;
  for (let i = SPECIAL.lastIndex - 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 62 || code < 34) continue;
    const entity =
      code === 60
        ? '&lt;'
        : code === 62
          ? '&gt;'
          : code === 38
            ? '&amp;'
            : code === 34
              ? '&quot;'
              : code === 39
                ? '&#39;'
                : '';
    if (entity === '') continue;
    escaped += text.slice(done, i) + entity;
    done = i + 1;
  }
  return escaped + text.slice(done);
}
