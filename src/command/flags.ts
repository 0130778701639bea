// From flags to the library's options.
import { encoding_named } from '../core/decode.js';
import type { RecordOptions } from '../sheet/index.js';
import { type AnyOptions, settings_of } from '../template/options.js';
import { checking_usage, UsageError } from './errors.js';

export interface SheetFlags {
  encoding?: string;
  separator?: string;
  decimal?: '.' | ',';
  usOrder?: boolean;
  zone?: string;
}

export interface TemplateFlags {
  escape?: string;
  inlineEscape?: string;
  inlineBrackets?: string;
  newline?: string;
  autoescape?: 'html' | false;
  exact?: boolean;
  strict?: boolean;
  indentedCode?: boolean;
  indentValues?: boolean;
  async?: boolean;
  root?: string;
  lua?: boolean;
}

export function sheet_options({ encoding, separator, decimal, usOrder, zone }: SheetFlags): RecordOptions {
  const known = encoding === undefined ? undefined : checking_usage(() => encoding_named(encoding));
  return {
    encoding: known,
    separator: separator === 'tab' ? '\t' : with_escapes(separator),
    decimal,
    US_order: usOrder,
    zone,
  };
}

export function template_options(flags: TemplateFlags): AnyOptions {
  const { autoescape, exact, strict, async } = flags;
  if (flags.lua && (exact || async)) throw new UsageError('--exact and --async are not for --lua');
  const options = {
    escape: flags.escape,
    inline_escape: flags.inlineEscape,
    inline_brackets: flags.inlineBrackets,
    newline: with_escapes(flags.newline),
    indented_code: flags.indentedCode,
    indent_values: flags.indentValues,
    autoescape,
    exact,
    strict,
    async,
  };
  checking_usage(() => settings_of(1, options));
  return options;
}

/** Tabs and line ends are hard to type in a shell. */
function with_escapes(text: string | undefined): string | undefined {
  return text?.replaceAll('\\t', '\t').replaceAll('\\r', '\r').replaceAll('\\n', '\n');
}
