import { Token, type TT } from './token.js';

const END = /* @__PURE__ */ new Token('<end>' satisfies typeof TT.end, '', false, 0, '\n');

/** A place among tokens whose brackets are already paired, so that a walk over bad code still gets to the end. */
export class Cursor {
  protected at = 0;

  constructor(protected readonly tokens: readonly Token[]) {}

  protected peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? END;
  }

  /** The token after one, or after the whole of a bracket. */
  protected peek_past(ahead = 0): Token {
    const { closer } = this.peek(ahead);
    return closer ? (this.tokens[closer + 1] ?? END) : this.peek(ahead + 1);
  }

  protected sees(type: string, ahead = 0): boolean {
    return this.peek(ahead).type === type;
  }

  protected eat(type: string): boolean {
    if (!this.sees(type)) return false;
    this.at++;
    return true;
  }

  protected is_on_same_line(ahead = 0): boolean {
    return this.peek(ahead).gap !== '\n';
  }

  /** Calls `item` until index `stop`. What it does not take, such as a comma, is passed over. */
  protected repeat(stop: number, item: () => void): void {
    while (this.at < stop) {
      const from = this.at;
      item();
      if (this.at === from) this.at = (this.peek().closer || from) + 1;
    }
  }

  /** Calls `item` on the contents of the bracket that is next, if one is. */
  protected inside(item: () => void): void {
    const { closer } = this.peek();
    if (!closer) return;
    this.at++;
    this.repeat(closer, item);
    this.at = closer + 1;
  }
}
