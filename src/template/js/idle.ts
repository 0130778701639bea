// A heading or a comment that happens to be JavaScript would run, and vanish from the output without a word.
import { SyntaxFault } from '../report.js';
import { RESERVED } from './scanner/expression.js';
import type { Reference } from './scanner/scope.js';
import type { Span } from './scanner/statement.js';
import { type Token, TT } from './scanner/token.js';

/** Refuses code that does nothing: bare words such as `Follow-up` or `Note: draft`, and under `exact` all of it. */
export class IdleCheck {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly exact: boolean,
  ) {}

  expression_statement(span: Span, has_effect: boolean): void {
    const has_own_line = this.tokens[span.from]?.gap === '\n' && (this.tokens[span.to]?.gap ?? '\n') === '\n';
    if ((this.exact && !has_effect) || (has_own_line && this.#is_prose(span))) this.#refuse(span);
  }

  labelled(span: Span, is_used: boolean): void {
    const labels_text = this.tokens[span.from + 2]?.type === TT.output_start;
    const words = labels_text ? { from: span.from, to: span.from + 2 } : span;
    if ((this.exact && !is_used) || this.#is_prose(words)) this.#refuse(span);
  }

  /** `# return 301;` is more likely a line of nginx's that has been commented out. */
  exit(span: Span, has_value: boolean): void {
    if (this.exact && has_value) this.#refuse(span, "this value is not used: a template ends with a bare 'return'");
  }

  free_name({ index, name, use }: Reference): void {
    if (this.exact && use === 'assign')
      this.#refuse({ from: index, to: index + 1 }, `${name} is not declared: write let ${name}, or ??= for a default`);
  }

  /** Whether it has only words, numbers and the punctuation of a heading. */
  #is_prose({ from, to }: Span): boolean {
    let has_word = false;
    for (let index = from; index < to; index++) {
      const { text, is_word } = this.tokens[index] as Token;
      // `delete files` does nothing, but `delete files[name]` does.
      const acts = /^(?:typeof|void|delete)$/.test(text)
        ? index + 2 < to && this.tokens[index + 2]?.closer
        : RESERVED.has(text) || text === 'let';
      if (is_word ? acts : !/^(?:[-&/,:[\]]$|\.?\d)/.test(text)) return false;
      has_word ||= is_word;
    }
    return has_word;
  }

  #refuse({ from }: Span, message = 'this line of code does nothing'): never {
    throw new SyntaxFault(message, (this.tokens[from] as Token).line);
  }
}
