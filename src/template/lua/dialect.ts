import type { Dialect } from '../dialect.js';
import { generate } from './compiler/statements.js';
import { type LuaFrame, runtime } from './machine/frame.js';

export const dialect: Dialect<LuaFrame> = {
  runtime,
  runtime_entry: 'penlight-ts/template/lua/runtime',
  generate,
  hint,
};

function hint(line: string): string | undefined {
  if (/\bgoto\b/.test(line)) return 'instead of goto, put the rest of the loop under an if';
  if (/<\s*(?:const|close)\s*>/.test(line)) return 'the attributes <const> and <close> are not supported';
  if (/\)\s*\{\s*$|=>|!=|&&|\|\||\b(?:const|let)\s/.test(line))
    return "this looks like JavaScript, which 'penlight-ts/template' renders";
  return /^#+ ?\p{Lu}[^=]*$/u.test(line)
    ? 'a line that starts with # is code; for text such as a comment or a heading, set another escape'
    : undefined;
}
