import fc from 'fast-check';
import * as ours from 'penlight-ts/stringx';
import { flag, int, list, maybe, one_of, same, text } from './inputs.js';

const check = same('stringx', ours);
const any = text('aabB1 ,.%\t\n');
const part = text('ab,.%', 2);
const prose = text(['a', 'bc', 'defgh', ' ', ' ', '  ', '\n', '\t'], 14);
const block = text(['a', ' ', '  ', '\t', '\n', '\n'], 10);
const position = maybe(int(-9, 9));
const values = fc.record({ a: one_of('x', 7, 'p\nq', 'p\n\nq\n'), b: one_of('y', '$a') }, { requiredKeys: ['a'] });
const placeholders = text(['$a ', '${a}', '${b}', '$b,', 'z', '\n'], 5);

const stripping = { deliberate: { 'stringx.strip: an empty set strips nothing': (_, chars) => chars === '' } };
const finding = {
  deliberate: {
    'stringx.lfind, rfind: a negative last counts from the end': (_s, _sub, _first, last) => last < 0,
    'stringx.rfind: the empty string is found within the bounds': (_s, sub) => sub === '',
  },
};
const parting = {
  several: true,
  deliberate: { 'stringx.partition: a separator of several characters': (_, separator) => separator.length > 1 },
};
const wrapping = {
  deliberate: {
    'stringx.wrap: a run of white space at a full line makes no blank line': (s, width) =>
      new RegExp(`\\s{${(width ?? 70) + 1}}|\\s{${width}}\\S{${width}}|\\S{${width}}\\s\\s`).test(s),
  },
};
const RESCAN = 'Template: a value is not scanned again';
const template = (method, args, deliberate) => ({
  lua: `stringx.Template(a):${method}(b)`,
  js: (source, table) => new ours.Template(source)[method](table),
  args,
  deliberate,
});

export const stringx = [
  ...['isalpha', 'isdigit', 'isalnum', 'isspace', 'islower', 'isupper'].map((name) =>
    check(name, [text('aB1 \n_', 3)]),
  ),
  ...['startswith', 'endswith'].map((name) => check(name, [any, fc.oneof(part, list(part))])),
  ...['ljust', 'rjust', 'center'].map((name) => check(name, [text('ab '), int(-1, 12), maybe(one_of('*', '%'))])),
  ...['lstrip', 'rstrip', 'strip'].map((name) => check(name, [any, maybe(text('ab %.', 3))], stripping)),
  ...['lfind', 'rfind'].map((name) => check(name, [text('aab.'), text('ab.', 2), position, position], finding)),
  ...['partition', 'rpartition'].map((name) => check(name, [any, part], parting)),
  ...['wrap', 'fill'].map((name) => check(name, [prose, maybe(int(1, 12)), flag], wrapping)),
  ...['title', 'capitalize'].map((name) => check(name, [any])),
  check('join', [part, list(fc.oneof(part, int(-5, 5)))]),
  check('splitlines', [text('a\r\n'), flag]),
  check('split', [any, maybe(part), maybe(int(1, 4))], {
    deliberate: {
      'stringx.split: as many pieces as separators, plus one': (s, separator, n) =>
        separator && (s === separator || s.endsWith(separator) !== (s.split(separator, n || undefined).at(-1) === '')),
    },
  }),
  check('splitv', [any, maybe(one_of(',', '%s', '[ab]+'))], {
    several: true,
    deliberate: { 'stringx.splitv: at least one piece': (...args) => ours.splitv(...args).join('|') === '' },
  }),
  check('expandtabs', [any, maybe(int(0, 5))]),
  check('replace', [any, part, part, maybe(int(-1, 3))]),
  check('count', [text('aab.'), text('ab.', 2), flag]),
  check('at', [any, int(-9, 9)]),
  check('indent', [block, int(0, 3), maybe(one_of('>', '\t'))], {
    deliberate: { 'stringx.indent: a lone blank line is indented like any other': (s) => s === '\n' },
  }),
  check('dedent', [block], { deliberate: { 'stringx.dedent: all lines blank': (s) => s.trim() === '' } }),
  check('shorten', [text('abc ', 12), int(0, 12), flag]),
  check('quote_string', [text('a[]=\n\r"\\\x001')]),
  {
    lua: 'load("return " .. b)()',
    js: (s) => s,
    inputs: fc.sample(text('é[]]=\n\r"\\\x001'), { seed: 1, numRuns: 1000 }).map((s) => [s, ours.quote_string(s)]),
  },
  {
    lua: 'collect(stringx.lines(a))',
    js: ours.lines,
    args: [text('aa\n\n\r')],
    deliberate: { 'stringx.lines: CRLF and CR end a line': (s) => s.includes('\r') },
  },
  template('substitute', [placeholders, values], { [RESCAN]: (_, { b }) => b === '$a' }),
  template('safe_substitute', [placeholders, values], {
    [RESCAN]: (_, { b }) => b === '$a',
    'Template: an unknown name keeps its $': (source, { b }) => b === undefined && source.includes('b'),
  }),
  template('indent_substitute', [text(['$a\n', '  $a\n', 'z\n', '\tz=$b;\n', '\n'], 4), values], {
    'Template: space before a placeholder stays': (source, { a }) => source.includes(' $a') && !`${a}`.includes('\n'),
  }),
  {
    lua: 'after(nil, stringx.format_operator()) or a % b',
    js: ours.format,
    inputs: [
      ['%5.1f', 2.25],
      ['%s=%d', ['a', 1]],
      ['$a-${b}', { a: 1, b: 'x' }],
      ['%s', undefined],
    ],
  },
];
