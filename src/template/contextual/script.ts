// Follows the JavaScript of a page just closely enough to tell code from strings, comments and regular expressions.

export interface Script {
  mode: 'code' | '"' | "'" | '`' | '//' | '/*' | 'pattern' | 'class';
  /** In code, what came last. After an `operand` a slash divides, and after a `head` a bracket holds a condition. */
  last: 'operator' | 'operand' | 'head' | 'dot';
  /** The open brackets from the first that matters: `$` for `${`, and `?` for the bracket of a condition. */
  open: string;
}

export const SCRIPT_START: Script = { mode: 'code', last: 'operator', open: '' };

const CODE_TOKEN = /\s+|[\p{IDC}$]+|\/\/|\/\*|<!--|\+\+|--|./suy;
const HEADS = /^(?:if|while|for|with)$/;
const BEFORE_OPERAND = /^(?:await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;

/** For each mode but code, what ends it. An escape is matched too, to pass over it. */
const ENDS: Record<Exclude<Script['mode'], 'code'>, RegExp> = {
  '"': /\\.|"/gs,
  "'": /\\.|'/gs,
  '`': /\\.|`|\$\{/gs,
  '//': /[\n\r\u2028\u2029]/g,
  '/*': /\*\//g,
  pattern: /\\.|[/[]/gs,
  class: /\\.|\]/gs,
};

/** The state after more text. */
export function read_script(before: Script, text: string): Script {
  const script = { ...before };
  for (let at = 0; at < text.length; ) {
    const shape = script.mode === 'code' ? CODE_TOKEN : ENDS[script.mode];
    shape.lastIndex = at;
    const token = shape.exec(text)?.[0];
    if (token === undefined) break;
    at = shape.lastIndex;
    if (script.mode === 'code') take_code(script, token);
    else if (token[0] !== '\\') take_end(script, token);
  }
  return script;
}

function take_code(script: Script, token: string): void {
  const { last, open } = script;
  if (token.trim() === '' || token === '++' || token === '--') return;
  if (token === '//' || token === '<!--' || token === '/*') script.mode = token === '/*' ? token : '//';
  else if (token === '"' || token === "'" || token === '`') script.mode = token;
  else if (token === '/' && last !== 'operand') script.mode = 'pattern';
  else if (/^[\p{IDC}$]/u.test(token)) script.last = last === 'dot' ? 'operand' : kind_of_word(token);
  else if (token === '(' || token === '{') {
    if (token === '(' && last === 'head') script.open += '?';
    else if (open !== '') script.open += token;
    script.last = 'operator';
  } else if (token === ')' || token === '}') {
    if (open.endsWith('$')) script.mode = '`';
    script.last = token === '}' || open.endsWith('?') ? 'operator' : 'operand';
    script.open = open.slice(0, -1);
  } else script.last = token === ']' ? 'operand' : token === '.' ? 'dot' : 'operator';
}

function kind_of_word(word: string): Script['last'] {
  return HEADS.test(word) ? 'head' : BEFORE_OPERAND.test(word) ? 'operator' : 'operand';
}

function take_end(script: Script, token: string): void {
  const { mode } = script;
  if (token === '${') script.open += '$';
  script.mode = token === '[' ? 'class' : mode === 'class' ? 'pattern' : 'code';
  if (mode !== '//' && mode !== '/*') script.last = token === '${' ? 'operator' : 'operand';
}
