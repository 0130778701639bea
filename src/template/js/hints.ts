// Advice to go with an error, from the look of the line at fault.
import { type Mention, option, type Phrase, phrase } from '../../core/phrase.js';
import { is_helper, is_helper_object } from '../helper-names.js';
import type { Hint, Origin } from '../report.js';

const HEADING = 'a line that starts with # is code; for text such as a Markdown heading, set another escape';
const LUA = "this looks like Lua, which 'penlight-ts/template/lua' renders";

export const syntax_hint: Hint = (line, message, origin) => {
  if (/^\s*$|^\s*#\s*(?:else|catch|finally)\b.*\{/.test(line))
    return 'a blank line is text too, and text cannot stand everywhere';
  if (/^\W+penlight:/.test(line)) return "only a file's first line can hold options";
  if (!origin.async && /\bawait\s/.test(line)) return phrase`to await, set ${option('async')}`;
  const own_line = marker_hint(line, origin);
  if (own_line) return own_line;
  const comment = comment_hint(line, message, origin);
  if (/^\W+(?:(?:for|while|(?:else)?if)\b.*\b(?:do|then)\b|end\s*$|local\s|repeat\s*$)|^\W\s*--\s/.test(line))
    return comment ? phrase`${comment}; or ${LUA}` : LUA;
  if (comment) return comment;
  const is_statement = /^\s*#\s*(?:import|let|var|const|if|while|for|else|case|break|continue|return)\b/.test(line);
  if (/^\s*#(?:#|[^;={}]*$)/.test(line) && !is_statement) return HEADING;
  if (origin.exact && /\$\([a-z]+ /.test(line)) return SHELL;
  return /~=|[^.]\.\.[^.]|[\w)]:\w+\(|[( ]#\w|\s(?:and|or)\s.*\)|\(not\s/.test(line) ? LUA : undefined;
};

const OTHER_MARKERS: Mention = {
  settings: [
    ['inline_escape', ''],
    ['inline_brackets', '{{}}'],
  ],
  words: "inline_escape '' with inline_brackets '{{}}'",
};
const SHELL: Phrase = ["if this $(…) is the file's own, choose other markers, such as ", OTHER_MARKERS];

export const runtime_hint: Hint = (line, message, origin) => {
  if (/\b(?:console|process|window|document)\.|\bnew URL/.test(line))
    return "for the host's globals, make globalThis the parent";
  if ('exports' in origin && origin.exports && message.startsWith('Cannot access'))
    return 'an imported function does not see the variables of its file: pass this one, or import it from a module';
  const own_line = marker_hint(line, origin);
  if (own_line) return own_line;
  // '# $(title)' and '# Sales (2024)' are valid JavaScript, and fail only when they run.
  if (/^\s*# (?:\$\(|\p{Lu}\p{L}* )[^=]*$/u.test(line)) return HEADING;
  const name = origin.exact ? /^(\S+) is not defined/.exec(message)?.[1] : undefined;
  if (!name) return undefined;
  if (/[{};]\s*$/.test(line) && /\b(?:if|for|while|const|let)\b/.test(line)) return undefined;
  return (
    comment_hint(line, message, origin) ??
    (/^[a-z]+$/.test(name) && new RegExp(`\\$\\(${name}[ )]`).test(line) ? SHELL : undefined)
  );
};

/** The helper that a line calls, if the message may be about that. */
export function helper_at_fault(line: string, message: string): string | undefined {
  for (const [, name = '', next, member] of line.matchAll(/(?<![\w$.])(\w+)\s*([.(])(?=(\w*))/g)) {
    if (!is_helper(name) || (next === '.' && !is_helper_object(name))) continue;
    if (new RegExp(`\\b${name}\\b`).test(message) || (next === '.' && message.includes(`'${member}'`))) return name;
  }
  return undefined;
}

/** Lines of other languages that start with `#`. */
const OWN_LINES: [shape: RegExp, name: string][] = [
  [/^#!/, 'a shebang'],
  [/^\s*#(?:include|define|pragma|ifn?def|endif|undef)\b|^\s*#(?:if|elif|import) +[^( {*]/, "a directive of C's"],
  [/^\s*#[a-z_][\w-]*(?:[ ,.:>#][^(=;]*)?\{(?:\s*[\w-]+\s*:.*)?\s*$/i, 'a rule of CSS'],
];

function marker_hint(line: string, { escape: marker = '#' }: Origin): Phrase | undefined {
  const is_code = /^\s*#(?:else|try|do|catch|finally|class)\b/.test(line);
  const [, name] = (marker === '#' && !is_code && OWN_LINES.find(([shape]) => shape.test(line))) || [];
  const flag: Mention = { settings: [['escape', '%']], words: "{ escape: '%' }" };
  return (
    name &&
    phrase`a line that starts with # is code; to print ${name}, set another escape with ${flag}, or start the file with the line "# penlight: escape=%"`
  );
}

/** In a configuration file, a code line that fails is most often a comment. */
const comment_hint: Hint = (line, _message, { exact, escape: marker = '#' }) => {
  if (!exact || !line.trimStart().startsWith(marker)) return undefined;
  const other = marker === '%' ? '@' : '%';
  const example: Mention = { settings: [['escape', other]], words: `'${other}'` };
  return phrase`a line that starts with ${marker} is code; if this is a comment, set another escape, such as ${example}`;
};
