import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { must } from '../../src/index.js';
import { helpers } from '../../src/template/helpers/index.js';
import { compile, substitute } from '../../src/template/index.js';
import { views } from '../../src/template/views/index.js';

const OPTIONS = { autoescape: 'yaml', contextual: true, escape: '%', indented_code: true };
const render = (text, env, options) => must(must(compile(text, { ...OPTIONS, ...options })).render(env, helpers));
const PIECES = [
  ...' \n\t#:-,[]{}"\'\\&*!|>%@`?~é😀',
  ': ',
  ' #',
  '- ',
  '---',
  'a',
  'no',
  'null',
  '1',
  '0o7',
  '1e3',
  '.inf',
  '<<',
  '2001-01-01',
];
const printable = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });
const texts = fc.oneof(
  printable,
  fc.string({ unit: fc.constantFrom(...PIECES, '\r', '\0', '\x7f', '\x85', '\u2028', '\ufeff') }),
);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    texts,
    fc.constantFrom(null, true, false, 0, -1.5, 1e21, 1e-7),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(texts, tie('value'), { maxKeys: 2, noNullPrototype: true }),
  ),
}));
const replaced = (node, v) => {
  if (typeof node === 'string') return node === 'MARK' ? v : node.replaceAll('MARK', () => v);
  if (typeof node !== 'object' || node === null) return node;
  return Array.isArray(node)
    ? node.map((item) => replaced(item, v))
    : Object.fromEntries(Object.entries(node).map((entry) => replaced(entry, v)));
};
const YAML = [(text) => parse(text), (text) => parse(text, { version: '1.1' })];

/** A parser finds the value where it finds a plain word in its stead, and finds all else the same. */
function holds(text, arbitrary, parsers = YAML) {
  const expected = parsers[0](text.replaceAll('$(v)', 'MARK').replace(/^ *%.*\n/gm, ''));
  fc.assert(
    fc.property(arbitrary, (v) => {
      for (const read of parsers) expect(read(render(text, { v }))).toEqual(replaced(expected, v));
    }),
    { seed: 1, numRuns: 150 },
  );
}

describe('the law holds', () => {
  test.each([
    '$(v)',
    'a: $(v)\nb: $(v)  # note\nc:\n  $(v)\nd: 1\n',
    '- $(v)\n- - $(v)\n  - a: $(v)\n    b: &x $(v)\n    c: *x\n',
    'a: [$(v), { b: $(v), "c":$(v) },\n  $(v)]\nd: $(v)\n',
    'a: |\n  "it\'s [\nb: it\'s "#a\nc: $(v)\n',
    '% if (true) {\na: |\n  text\n% }\nb:\n  % for (const _ of [1]) {\n  - $(v)\n  % }\n',
    'a: one\n  two\nb: $(v)\r\nc: 1\r\n',
  ])('for any value in %j', (text) => holds(text, values));

  test.each([
    'a: $(v):$(v)x\nb: x\\"$(v) # note\nc: [x$(v), $(v)/y]\n',
    'a: "$(v)"\nb: "\\"$(v) $(v)"\nc: \'$(v)\'\nd: \'it\'\'s "$(v)\\\'\n',
    '$(v): 1\nx$(v)x: 2\n"y$(v)y": 3\n',
    'a: "one\n  % if (true) {\n  x$(v)x\n  % }\n  two"\n',
  ])('for any text in %j', (text) => holds(text, texts));

  test.each([
    'a: |\n  $(v)x\n  end\nb: 1\n',
    '- a: |+\n    one\n      x$(v) two\n    $(v)\n    end\n  b: 1\n',
    'a:\n  b: |-\n    % for (const _ of [1]) {\n    $(v).\n    % }\nc: 1\n',
    'a: >-\n  x$(v)x\nb: 1\n',
  ])('for any printable text in %j', (text) => holds(text, printable));

  // A parser drops the template's own spaces if an empty value leaves them at the edge of a line.
  test('at the edges of the lines of a plain text', () =>
    holds('a: one $(v)\n  two\n\n  $(v) three\nb: 1\n', texts.filter(Boolean)));

  test('in a comment', () => {
    fc.assert(
      fc.property(texts, (v) => void expect(parse(render('# $(v)\na: 1 # $(v)\n', { v }))).toEqual({ a: 1 })),
      { seed: 1 },
    );
  });

  test('in JSON', () => {
    const text =
      '{\n  "a": $(v),\n  "$(w)x": [\n  % for (const i of [1, 2]) {\n    $(v)$(i < 2 ? "," : "")\n  % }\n  ]\n}\n';
    fc.assert(
      fc.property(values, texts, (v, w) => {
        expect(JSON.parse(render(text, { v, w }))).toEqual({ a: v, [`${w}x`]: [v, v] });
        expect(JSON.parse(render('$(v)\n', { v }))).toEqual(v);
      }),
      { seed: 1 },
    );
  });
});

test.each([
  ['color: $(v)', '#34577c', 'color: "#34577c"'],
  ['args: $(v)', ['a', 'b'], 'args: [a, b]'],
  ['tag: $(v).$(v)0', 1, 'tag: "1.10"'],
  ['{ $(v): 1 }', 1, '{ "1": 1 }'],
  ['a: "$(v)"', false, 'a: "false"'],
  [
    'a: $(yaml(v))\nb: $(json(v))\nc:\n  - $(yaml_block(v))\n    z: 1',
    { x: 1, y: 2 },
    'a: {x: 1, "y": 2}\nb: {"x":1,"y":2}\nc:\n  - x: 1\n    "y": 2\n    z: 1',
  ],
  ['a: "$(json(v))"\nb: |\n  $(json(v, 1))\n', ['a'], 'a: "[\\"a\\"]"\nb: |\n  [\n   "a"\n  ]\n'],
  ['a: &$(raw(v)) $(raw("1"))0', 'x', 'a: &x 10'],
  ['"a": $(v),\n', 'x', '"a": "x",\n'],
  ['a: |\n  x\n% function f() {\n  b: $(v)\n% }\nc:\n% f()\n', '#', 'a: |\n  x\nc:\n  b: "#"\n'],
])('%j', (text, v, result) => {
  expect(render(text, { v })).toBe(result);
});

test.each([
  ['a: 1\nb: *$(v)', 'a', 2, 'an anchor, an alias or a tag'],
  ['a: "b"$(v)', 'a', 1, 'the text after a value'],
  ['a: "\\$(v)"', 'a', 1, 'an escape'],
  ["a: 'b\n% if (v) {\n  $(v)\n% }\n  '", 'a', 3, 'single quotes'],
  ['a: b\n% if (v) {\n  $(v)\n% }\n', 'a', 3, 'goes on from before a code line'],
  ['% if (v) {\na: [\n% }\n]', 'a', 1, 'starts in plain YAML and ends in brackets'],
  ['% if (v) {\na: |\n% } else {\na:\n% }\n  $(v)', 'a', 6, 'depends on which code has run'],
  ['a: |\n  $(v)', 'a\rb: 1', 2, 'a block cannot hold the character "\\r"'],
  ['a: $(v)', undefined, 1, 'the value is undefined'],
  ['a: x$(v)', {}, 1, 'an object'],
  ['{ "a": $(v) }', NaN, 1, 'JSON cannot hold NaN'],
  ['[[]$(v)]', '1', 1, 'only a comma'],
])('%j is an error for %j', (text, v, line, message) => {
  expect(substitute(text, { v }, OPTIONS)[1]).toMatchObject({ line, message: expect.stringContaining(message) });
});

test("a file's name says that it is YAML, and a fragment is printed as it is", () => {
  const files = {
    'a.yml.tpl': '# penlight: contextual\nlist:\n  - $(include("b.yaml"))\n    c: $(v)\n',
    'b.yaml': '# penlight: contextual\na: $(v)\nb: 1\n',
    'c.json': '[$(v)]',
  };
  expect(must(views(files).render('a.yml', { v: 'no' }))).toBe('list:\n  - a: "no"\n    b: 1\n    c: "no"\n');
  expect([{}, { contextual: true }].map((options) => must(views(files, options).render('c.json', { v: 'a' })))).toEqual(
    ['[a]', '["a"]'],
  );
});

test('a function that prints one text gives that text to a longer one', () => {
  const parts =
    '# export function full(n) {\n$(n)-app\n# }\n# export function pair(n) {\nx: $(n)\n# }\n# export function lines(n) {\nname $(n);\nport 80;\n# }\n';
  const rendered = (text) =>
    views({ 'a.yaml': `# import { full, pair, lines } from './_p'\n${text}`, _p: parts }, { contextual: true }).render(
      'a.yaml',
      { n: '#"' },
    );
  const text =
    'a: $(full(n))\nb: $(full(n))-svc\nc: $(`${full(n)}!`)\nd: |\n  host=$(full(n))\ne:\n  $(pair(full(n)))\n';
  expect(parse(must(rendered(text)))).toEqual({
    a: '#"-app',
    b: '#"-app-svc',
    c: '#"-app!',
    d: 'host=#"-app\n',
    e: { x: '#"-app' },
  });
  expect(rendered('a: $(pair(n))')[1].message).toContain('print it on the next line');
  expect(rendered('a: |\n  $(lines(n))')[1].message).toContain('was quoted as YAML');
});
