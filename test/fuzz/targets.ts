// For each parser: good texts to mutate, pieces to build others from, and a check of what it makes of a text.
// A check throws if the answer is wrong, or if the error is not one of this library's own.
import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { format_range, parse_range } from '../../src/array2d/index.js';
import { find, gsub } from '../../src/core/pattern/index.js';
import { DateFormat, PlDate } from '../../src/date/index.js';
import * as js from '../../src/template/index.js';
import * as lua from '../../src/template/lua/index.js';
import { format, must } from '../../src/utils/index.js';
import dates from '../cases/dates.json' with { type: 'json' };
import ranges from '../cases/ranges.json' with { type: 'json' };
import templates from '../cases/templates.json' with { type: 'json' };
import { sources } from '../conformance/template-sources.js';
import { SHEET_TARGETS } from './sheets.js';

/** What `call` gives, or nothing if it refuses in words that match `own`. */
function unless_refused(own, call) {
  try {
    return call();
  } catch (error) {
    if ((error instanceof RangeError || error instanceof TypeError) && own.test(error.message)) return undefined;
    throw error;
  }
}

/** Templates are compiled and not run, since a mutated loop may rightly run for ever. */
function compiles(dialect, text, options) {
  const [, error] = dialect.compile(text, options);
  if (error) {
    assert.equal(error.code, 'TEMPLATE_SYNTAX');
    assert.ok(error.line >= 1 && error.line <= text.split(/\r\n?|\n/).length, error.message);
    assert.doesNotMatch(error.message.split('\n')[0], /\$_[a-z]{5}|__out/);
  }
  return error;
}

const now = new PlDate({ year: 2011, month: 10, day: 13, zone: 'UTC' });
const free = new DateFormat(undefined, { zone: 'UTC', now });
const firsts = (rows) => rows.map(([text]) => text);
const JS_PIECES =
  'if else for of while do let const function class return switch case try catch new typeof async yield => = ? : , ; . ?. ... ( ) [ ] { } ` ${ / /* */ // " + ++ a b 1 \\u0061'.split(
    ' ',
  );

export const TARGETS = {
  ...SHEET_TARGETS,
  ranges: {
    seeds: firsts(ranges.parse),
    pieces: [..."AZRCr019$:!'[]= ,;.-Ａ１：", 'Sheet'],
    check(text) {
      const range = unless_refused(/is not a range: /, () => parse_range(text));
      if (range) assert.deepEqual(parse_range(format_range(...range)), range);
    },
  },
  templates: {
    seeds: firsts([...templates.render, ...templates.fail]),
    pieces: [...JS_PIECES, ' ', '\n', '\n#', '\r', '$('],
    check: (text) => compiles(js, text),
  },
  'contextual pages': {
    seeds: [
      '<a href="/$(a)?b=$(b)" id=$(c) onclick="f(\'$(d)\')">$(e)</a>',
      '<script>\n# if (a) {\nf(`${$(a)}`, /a/)\n# }\n</script><style>a{b:$(c)}</style>',
    ],
    pieces: [
      ...'<>/"\'`=\\ \n&:',
      '$(a)',
      "$(a && ' b')",
      '$(raw(a))',
      '<!--',
      '-->',
      '<script>',
      '</script>',
      '<svg>',
      '\n# if (a) {\n',
      '\n# for (;;) {\n',
      '\n# }\n',
      '\n# break\n',
    ],
    check: (text) => compiles(js, text, { autoescape: 'html', contextual: true }),
  },
  'contextual YAML': {
    seeds: [
      'a: $(a)\nb:\n  - x$(b) # $(c)\n  - "$(d)"\nc: |\n  $(e)\n',
      '{ "a": [\n% for (;;) {\n$(a)$(b ? "," : "")\n% }\n] }',
    ],
    pieces: [
      ...'-?:,[]{}#&*!|>\'"\\ \t\r\n',
      ': ',
      '\n  ',
      '---',
      '$(a)',
      "$(a && ',')",
      '$(raw(a))',
      '\n% if (a) {\n',
      '\n% for (;;) {\n',
      '\n% }\n',
    ],
    check: (text) => compiles(js, text, { autoescape: 'yaml', escape: '%' }),
  },
  'code in templates': {
    seeds: [
      'for (const [a, b = 1] of c) d(a)',
      'class A extends b { c = d; static e() { return f } }',
      'a = b ? (c) => d : { e, f: g }',
      'try { a() } catch ({ b }) { c`${b}` }',
      'switch (a) { case b: c(); default: d: break d }',
    ],
    pieces: [...JS_PIECES.map((piece) => ` ${piece} `), '\n'],
    // What the engine takes as strict code compiles here too.
    check(code) {
      const error = compiles(js, code.replace(/^/gm, '#'));
      if (!error || error.message.includes('does nothing')) return;
      assert.throws(() => new Function(`'use strict'; ${code}`), SyntaxError, error.message);
    },
  },
  'Lua templates': {
    seeds: sources.map(([, text]) => text).filter((text) => text.length < 300),
    pieces: [
      ...'if then else end for in do local function return not and goto :: ... .. = == , ; : . ( ) [ ] [[ ]] { } -- " \\ \\u{110000} # - ~ a 1 0x 1e'.split(
        ' ',
      ),
      ' ',
      '\n',
      '\n#',
      '\r',
      '$(',
      '\u2028',
    ],
    check(text) {
      // Lua that parses must give JavaScript that does.
      assert.doesNotMatch(compiles(lua, text)?.message.split('\n')[0] ?? '', /Unexpected|Invalid|Illegal|missing \)/);
    },
  },
  'Lua patterns': {
    seeds: ['^(%a+)%s*=%s*(.-)$', '%b()', '%f[%w]%w+', '(a*)b%1', '[^%]a-c]?()'],
    pieces: [...'ab1 ()[]^$%*+-?.', '%b', '%f', '%1', '%a', '%S'],
    check(pattern) {
      const text = 'aab = (a1 [b]) aaaaaaaaaaaaaaaaaaaaaaaa-b';
      unless_refused(/^malformed pattern |backtracks past the limit/, () => {
        const [first = 1, last = 0] = find(text, pattern) ?? [];
        assert.ok(first >= 1 && last >= first - 1 && last <= text.length);
        assert.equal(gsub(text, pattern, '%0')[0], text);
      });
    },
  },
  formats: {
    seeds: ['%5.2f|%-3d|%s', '%#x %+.3e %q %%', '%010.4g %a %c'],
    pieces: [...'%%%-+ #0199.dscfgeaxqz*'],
    check(fmt) {
      const text = unless_refused(/is not a format: |^argument \d+/, () => format(fmt, 65, 66, 67, 68));
      assert.doesNotMatch(text ?? '', /undefined|NaN/);
    },
  },
  'date patterns': {
    seeds: [...firsts(dates.patterns), "dddd, d mmmm yyyy 'at' h:MM:SS.fff tt z"],
    pieces: [..."ymdHhMStTzZf' -/.:1(\\", 'yyyy', 'mmm', 'tt'],
    check(pattern) {
      unless_refused(/is not a date pattern: |^a pattern /, () => {
        const both_ways = new DateFormat(pattern, { zone: 'UTC', now });
        const text = both_ways.tostring(now);
        const [date, error] = both_ways.parse(text);
        assert.ok(date || error.code === 'DATE_PARSE');
        // Whatever fields the pattern has, they were read as they were written.
        if (date && /(?<!d)d{1,2}(?!d)/.test(pattern.replace(/'.*'/, ''))) assert.equal(both_ways.tostring(date), text);
      });
    },
  },
  dates: {
    seeds: [...firsts(dates.parse), ...firsts(dates.instants), 'Fri Oct  3 15:30:23 2008', '2008-W40-5'],
    pieces: [...'0123901 ,./:-+TZ(', 'am', 'pm', 'mar', 'Sat', 'th', 'GMT', 'at', '2008', '0000', '9999'],
    check(text) {
      const [date, error] = free.parse(text);
      assert.ok(date || error.code === 'DATE_PARSE');
      if (date) assert.ok(new PlDate(date.toJSON()).equals(date));
      if (date && date.year() > 0 && date.year() < 10_000)
        assert.equal(String(must(free.parse(String(date)))), String(date));
    },
  },
};

/** Runs one target's property. Each check has five seconds, after which it counts as a hang. A target that
 * `overwrites` keeps each byte's place, without which a binary file would fail at its first offset. */
export function fuzz({ seeds, pieces, check, overwrites }, options) {
  const piece = fc.constantFrom(...pieces);
  const edit = fc.tuple(fc.nat(12_000), fc.nat(3), fc.option(piece, { nil: '' }));
  const mutated = fc
    .tuple(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([seed, edits]) =>
      edits.reduce(
        (text, [at, removed, added]) =>
          text.slice(0, at % (text.length + 1)) +
          added +
          text.slice((at % (text.length + 1)) + (overwrites ? added.length : removed)),
        seed,
      ),
    );
  const texts = fc.oneof(
    mutated,
    mutated,
    fc.string({ unit: piece, maxLength: 12 }),
    fc.string({ unit: 'binary', maxLength: 6 }),
  );
  const context = { check, text: '' };
  fc.assert(
    fc.property(
      texts,
      (text) => void runInNewContext('check(text)', Object.assign(context, { text }), { timeout: 5000 }),
    ),
    options,
  );
}
