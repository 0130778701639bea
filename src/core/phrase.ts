// A message in parts, so that the command can spell each option in it as a flag without reading the text.

export type OptionValue = string | number | boolean | readonly [first: number, last: number];

/** A place where a message names an option. */
export interface Mention {
  /** Each option with a value to give it. They are alternatives if they are of one option. */
  settings: readonly (readonly [name: string, value?: OptionValue])[];
  /** How the library says it. */
  words: string;
}

export type Phrase = string | Mention | readonly Phrase[];

/** Registered, since the command and its helpers may load two copies of this file. */
const PHRASE = /* @__PURE__ */ Symbol.for('penlight.phrase');

/** The tag for a template literal that holds mentions. */
export function phrase(texts: TemplateStringsArray, ...parts: (Phrase | number)[]): Phrase {
  return texts.map((text, index) => {
    const part = parts[index] ?? '';
    return [text, typeof part === 'number' ? `${part}` : part];
  });
}

/** `the option header`; with a value, `{ quote: false }`; with several, `the option decimal to '.' or ','`. */
export function option(name: string, ...values: OptionValue[]): Mention {
  if (values.length === 0) return { settings: [[name]], words: `the option ${name}` };
  const show = (value: OptionValue): string =>
    typeof value === 'string' ? `'${value}'` : Array.isArray(value) ? `[${value.join(', ')}]` : `${value}`;
  const shown = values.map(show).join(' or ');
  return {
    settings: values.map((value) => [name, value]),
    words: values.length === 1 ? `{ ${name}: ${shown} }` : `the option ${name} to ${shown}`,
  };
}

/** The error for an option's wrong value. `complaint` follows the option's name. */
export function bad_option(Kind: new (message: string) => Error, name: string, complaint: Phrase): Error {
  return phrased(Kind, [{ settings: [[name]], words: `option ${name}` }, complaint]);
}

export function spell(parts: Phrase, spell_mention = (mention: Mention): string => mention.words): string {
  if (typeof parts === 'string') return parts;
  return 'words' in parts ? spell_mention(parts) : parts.map((part) => spell(part, spell_mention)).join('');
}

/** An error that remembers the parts of its message. */
export function phrased<E extends Error, Options>(
  Kind: new (message: string, options?: Options) => E,
  parts: Phrase,
  options?: Options,
): E {
  return Object.defineProperty(new Kind(spell(parts), options), PHRASE, { value: parts });
}

/** The parts of an error's message, if it was made of parts. */
export function phrase_of(error: unknown): Phrase | undefined {
  return (error as { [PHRASE]?: Phrase } | undefined)?.[PHRASE];
}
