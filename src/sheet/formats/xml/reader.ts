import { Parser } from 'saxen';
import { describe, message_of } from '../../../core/describe.js';
import { optional_module } from '../../../core/host.js';
import type { Steps } from '../../model/document.js';
import { damaged, Fault } from '../../model/failure.js';
import { local_name, text_of, with_line_feeds } from './text.js';
import { windows_of } from './windows.js';

/** Attributes as they are written, with their entities. Reading them takes time, so it is done on request. */
export type Attributes = () => Record<string, string | undefined>;

export interface XmlSource {
  name: string;
  pieces(): Iterable<Uint8Array>;
}

/** Hears a document's elements. */
export interface Listener {
  /** Whether text matters here. */
  readonly wants_text: boolean;
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  text(text: string): void;
  readonly fast_path?: FastPath;
}

/**
 * Takes a run of whole elements that are written in the usual way, from `at` on, and gives the offset after them. The
 * parser then reads on to the end of the next `element`. It is offered only places where every `<` starts a tag.
 */
export type FastPath = { element: string } & (
  | { take_text(xml: string, at: number, reader: XmlReader): number }
  | { take_bytes(bytes: Uint8Array, at: number, reader: XmlReader): number }
);

const MAX_DEPTH = 1000;

/** Streams a document through the parser, a step at a time, so that it is never held whole. */
export class XmlReader {
  /** The prefix of the root element, with its colon. */
  prefix = '';
  stalled = 0;
  readonly #name: string;
  readonly #listener: Listener;
  readonly #parser = new Parser();
  readonly #windows: Iterator<Uint8Array>;
  readonly #decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  readonly #stream_decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  readonly #namespaces: Record<string, string> | undefined;
  #depth = 0;
  /** False after a comment, CDATA or an instruction, in which a `<` would be text. */
  #has_only_tags = true;
  #has_usual_prefixes = true;
  #has_ended = false;

  /** With `namespaces`, which gives a prefix to each, names have those. Without, elements' names have none. */
  constructor(source: XmlSource, listener: Listener, namespaces?: Record<string, string>) {
    this.#name = source.name;
    this.#listener = listener;
    this.#namespaces = namespaces;
    this.#windows = windows_of(source.pieces(), this);
    const parser = namespaces ? this.#parser.ns(namespaces) : this.#parser;
    const refuse = (error: Error): never => {
      throw damaged(`${source.name} is not well-formed XML: ${describe(error.message)}`, error);
    };
    parser.on('openTag', (name, attributes) => {
      this.stalled = 0;
      if (++this.#depth > MAX_DEPTH)
        throw new Fault('SHEET_LIMIT', `${source.name} nests past the limit of ${MAX_DEPTH}`);
      if (this.#depth === 1 && !namespaces) this.prefix = name.slice(0, name.indexOf(':') + 1);
      listener.open(namespaces ? name : local_name(name), attributes);
    });
    parser.on('closeTag', (name) => {
      this.#depth--;
      listener.close(namespaces ? name : local_name(name));
    });
    parser.on('text', (text) => {
      if (listener.wants_text) listener.text(text_of(text));
    });
    parser.on('cdata', (text) => {
      if (listener.wants_text) listener.text(with_line_feeds(text));
    });
    parser.on('error', refuse);
    // The parser only warns of an attribute that it drops, which would change a cell's type or place.
    parser.on('warn', (error) => {
      if (/attribute|quotes/.test(error.message)) refuse(error);
    });
  }

  get wants_text(): boolean {
    return this.#listener.wants_text;
  }

  /** Parses some more, and tells whether there was any. */
  step(): boolean {
    if (this.#has_ended) return false;
    const { done, value: bytes } = this.#next_window();
    const path = this.#listener.fast_path;
    if (done) {
      this.#has_ended = true;
      this.#parser.write('').end();
    } else if (!path) this.#parse(this.decode(bytes));
    else if ('take_text' in path) this.#skim_text(this.decode(bytes), path);
    else this.#skim_bytes(bytes, path);
    return true;
  }

  finish(): void {
    while (this.step());
  }

  *steps(): Steps {
    while (this.step()) yield;
  }

  decode(bytes: Uint8Array): string {
    try {
      // Node decodes much text that is not ASCII several times as fast when it is given as a stream.
      if (bytes.length < 1000 || optional_module('buffer')?.isAscii(bytes)) return this.#decoder.decode(bytes);
      return this.#stream_decoder.decode(bytes, { stream: true }) + this.#stream_decoder.decode();
    } catch (cause) {
      throw this.#no_text(cause);
    }
  }

  #next_window(): IteratorResult<Uint8Array> {
    try {
      return this.#windows.next();
    } catch (cause) {
      throw cause instanceof Fault ? cause : this.#no_text(cause);
    }
  }

  #skim_text(xml: string, path: Extract<FastPath, { take_text: unknown }>): void {
    for (let at = 0; at < xml.length; ) {
      const start = this.#may_skim ? path.take_text(xml, at, this) : at;
      const end_tag = `</${this.prefix}${path.element}>`;
      const found = this.#may_skim ? xml.indexOf(end_tag, start) : -1;
      at = found < 0 ? xml.length : found + end_tag.length;
      this.#parse(xml.slice(start, at));
    }
  }

  #skim_bytes(bytes: Uint8Array, path: Extract<FastPath, { take_bytes: unknown }>): void {
    const end_tag = new TextEncoder().encode(`</${this.prefix}${path.element}>`);
    for (let at = 0; at < bytes.length; ) {
      const start = this.#may_skim ? path.take_bytes(bytes, at, this) : at;
      at = this.#may_skim ? offset_after(bytes, end_tag, start) : bytes.length;
      this.#parse(this.decode(bytes.subarray(start, at)));
    }
  }

  get #may_skim(): boolean {
    return this.#has_only_tags && this.#has_usual_prefixes;
  }

  #parse(xml: string): void {
    if (xml === '') return;
    this.stalled += xml.length;
    this.#has_only_tags &&= !/<!|<\?(?!(?:xml|mso-application) [^<]*\?>)/.test(xml);
    if (this.#namespaces) this.#has_usual_prefixes &&= declares_only(this.#namespaces, xml);
    this.#parser.write(this.#has_only_tags ? with_tight_attributes(xml) : xml);
  }

  #no_text(cause: unknown): Fault {
    return damaged(`${this.#name} is no text: ${message_of(cause)}`, cause);
  }
}

/** Whether the text gives each of these namespaces no prefix but its usual one, and that prefix to no other. */
function declares_only(namespaces: Record<string, string>, xml: string): boolean {
  if (!xml.includes('xmlns')) return true;
  return [...xml.matchAll(/xmlns:?([\w.-]*)\s*=\s*["']([^"']*)/g)].every(([, prefix = '', name = '']) =>
    Object.hasOwn(namespaces, name) ? namespaces[name] === prefix : !Object.values(namespaces).includes(prefix),
  );
}

/** The offset after the first `wanted` from `start` on, or else the end. */
function offset_after(bytes: Uint8Array, wanted: Uint8Array, start: number): number {
  let matched = 0;
  for (let at = start; at < bytes.length; at++) {
    matched = bytes[at] === wanted[matched] ? matched + 1 : bytes[at] === wanted[0] ? 1 : 0;
    if (matched === wanted.length) return at + 1;
  }
  return bytes.length;
}

/** XML allows spaces around an attribute's `=`, and the parser does not. */
function with_tight_attributes(xml: string): string {
  if (!xml.includes(' =') && !xml.includes('= ')) return xml;
  return xml.replace(/<(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/g, (tag) => tag.replace(/("[^"]*"|'[^']*')|\s*(=)\s*/g, '$1$2'));
}
