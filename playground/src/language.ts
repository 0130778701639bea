// Colours a template: text stays plain, and code is handed to the mode of its dialect.
import { HighlightStyle, StreamLanguage, type StreamParser, syntaxHighlighting } from '@codemirror/language';
import { javascript } from '@codemirror/legacy-modes/mode/javascript';
import { lua } from '@codemirror/legacy-modes/mode/lua';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import type { Style } from './job.js';

interface State {
  /** The dialect's own state, within code. */
  code?: unknown;
  /** How many brackets are open, within an expression. */
  depth: number;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.meta, color: 'var(--accent)', fontWeight: 'bold' },
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: [tags.string, tags.number, tags.atom], color: 'var(--string)' },
  { tag: [tags.variableName, tags.propertyName], color: 'var(--name)' },
  { tag: tags.comment, color: 'var(--faint)' },
]);

export function language(dialect: Style['dialect']): Extension {
  const mode: StreamParser<unknown> = { js: javascript, lua }[dialect];
  const code_line = dialect === 'js' ? /^(?:#|\s+#(?= ))/ : /^#/;
  const parser: StreamParser<State> = {
    startState: () => ({ depth: 0 }),
    token(stream, state) {
      if (stream.sol() && state.depth === 0) state.code = undefined;
      if (state.code === undefined) {
        if (stream.match('$(')) state.depth = 1;
        else if (!(stream.sol() && stream.match(code_line))) {
          stream.match(/^.[^$]*/s);
          return null;
        }
        state.code = mode.startState?.(2);
        return 'meta';
      }
      if (state.depth === 1 && stream.eat(')')) {
        Object.assign(state, { code: undefined, depth: 0 });
        return 'meta';
      }
      const style = mode.token(stream, state.code);
      if (state.depth > 0 && !style) state.depth += Number(stream.current() === '(') - Number(stream.current() === ')');
      return style;
    },
  };
  return [StreamLanguage.define(parser), syntaxHighlighting(COLOURS)];
}
