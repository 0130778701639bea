// What a browser makes of an attribute's value.

export type AttributeKind = 'text' | 'link' | 'script' | 'style' | 'page';

const LINKS =
  /^(?:(?:\w+:)?href|src|(?:image)?srcset|(?:form)?action|cite|poster|background|data|ping|manifest|longdesc|usemap|codebase|xml:base)$/;

/** Names are in lower case. */
export function attribute_kind(name: string, element = ''): AttributeKind {
  if (name.startsWith('on')) return 'script';
  if (name === 'srcdoc') return 'page';
  // SVG's animations can set any attribute, a link too.
  if (name === 'style' || (/^(?:animate|set)$/.test(element) && /^(?:to|from|by|values)$/.test(name))) return 'style';
  return LINKS.test(name) ? 'link' : 'text';
}
