import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { must } from '../../src/index.js';
import { HELPER_FUNCTIONS, HELPER_OBJECTS } from '../../src/template/helper-names.js';
import * as entry from '../../src/template/helpers/index.js';
import { compile, substitute } from '../../src/template/index.js';
import { views } from '../../src/template/views/index.js';

const { helpers, base64, json, script, sha256, url, yaml_block } = entry;

test('the exports, the parent and the list of names agree', () => {
  expect(entry).toMatchObject(helpers);
  const names = [...HELPER_FUNCTIONS, ...HELPER_OBJECTS].sort();
  expect([Object.keys(helpers).sort(), Object.keys(entry).sort()]).toEqual([names, [...names, 'helpers'].sort()]);
});

describe('json and script', () => {
  test.each([
    ['a < b </p> <script>', '"a < b </p> <script>"'],
    ['</ScRiPt><!--', '"\\u003c/ScRiPt>\\u003c!--"'],
    [[1n, '~1', '~~2'], '[1,"~1","~~2"]'],
    [new Map([['a', new Set([1])]]), '{"a":[1]}'],
  ])('json(%o)', (value, expected) => {
    expect(json(value)).toBe(expected);
  });

  test('both parse to the value, and neither can end a script', () => {
    const text = fc.array(fc.constantFrom('<', '/', 'script', '!--', '\\', '\u2028', '"')).map((list) => list.join(''));
    fc.assert(
      fc.property(text, (own) => {
        const value = { [own]: own };
        expect([JSON.parse(json(value)), JSON.parse(script(value))]).toEqual([value, value]);
        expect(json(value)).not.toMatch(/<\/script|<!--/i);
        expect(String(script(value))).not.toMatch(/[<\u2028]/);
      }),
      { seed: 1 },
    );
  });

  test('script is not escaped again, and json is', () => {
    expect(must(substitute('$(script(a)) $(json(a))', { a: '&', script, json }, { autoescape: 'html' }))).toBe(
      '"&" &quot;&amp;&quot;',
    );
  });
});

test('url lets through what the URL parser takes for a safe scheme, and nothing else', () => {
  const piece = fc.constantFrom(
    'java',
    'Script',
    ':',
    'HTTP',
    's',
    'mailto',
    'tel',
    'data',
    '/',
    '?',
    '#',
    ' ',
    '\t',
    '\n',
    '\r',
    '\0',
    '\x1f',
    '+',
    '\u00a0',
    'K',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const text = `${pieces.join('')}x`;
      fc.pre(URL.canParse(text, 'https://example.com'));
      const is_safe = /^(?:https?|mailto|tel):$/.test(new URL(text, 'https://example.com').protocol);
      expect(url(text)).toBe(is_safe ? text : 'about:invalid');
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect([['javascript:1'], undefined, new URL('https://example.com')].map(url)).toEqual([
    'about:invalid',
    'about:invalid',
    'https://example.com/',
  ]);
});

test('base64 and sha256 agree with Node', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string({ unit: 'binary' }),
        fc.uint8Array({ maxLength: 200 }).map((bytes) => bytes.subarray(1)),
      ),
      (content) => {
        expect([base64(content), sha256(content)]).toEqual([
          Buffer.from(content).toString('base64'),
          createHash('sha256').update(content).digest('hex'),
        ]);
      },
    ),
    { seed: 1 },
  );
  expect(base64(1234)).toBe('MTIzNA==');
  for (const value of [undefined, null, {}, ['a'], '\ud800', Promise.resolve('')])
    expect(() => base64(value)).toThrow(TypeError);
});

describe('yaml_block', () => {
  test('it looks as people write it', () => {
    const value = { a: [{ b: 1, c: [[], {}] }, ['x', 'on']], text: 'one\n\n  two\n', none: null };
    expect(yaml_block(value)).toBe(
      'a:\n  - b: 1\n    c:\n      - []\n      - {}\n  - - x\n    - "on"\ntext: |\n  one\n\n    two\nnone: null',
    );
  });

  test('YAML 1.1 and 1.2 read it back, alone and within a list', () => {
    const piece = fc.constantFrom(
      'no',
      '12:30',
      '0o7',
      '1e3',
      '~',
      '<<',
      '=',
      '2024-03-04',
      '\n',
      '\n',
      '\n',
      ' ',
      '\t',
      '\r',
      '#',
      ': ',
      '- ',
      '---',
      '|',
      '\x85',
      'é',
      'a',
    );
    const text = fc.oneof(
      fc.array(piece, { maxLength: 5 }).map((list) => list.join('')),
      fc.string({ unit: 'binary' }),
    );
    const key = fc.oneof({ arbitrary: text, weight: 20 }, fc.constant('k'.repeat(1100)));
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        text,
        fc.double().map((n) => n + 0),
        fc.constantFrom(null, true),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(key, tie('value'), { maxKeys: 3 }),
      ),
    }));
    const site = views({ list: 'a:\n  - - $(yaml_block(data))\nb: 1\n' }, { parent: helpers });
    fc.assert(
      fc.property(value, fc.constantFrom('1.1', '1.2'), (data, version) => {
        expect(parse(yaml_block(data), { version })).toEqual(data);
        expect(parse(must(site.render('list', { data })), { version })).toEqual({ a: [[data]], b: 1 });
      }),
      { seed: 1, numRuns: 1500 },
    );
  });

  test('an undefined and a cycle are errors with their path', () => {
    expect(() => yaml_block({ spec: { ports: [{ to: undefined }] } })).toThrow('undefined, at spec.ports[0].to');
    const cycle = { a: [] };
    cycle.a.push(cycle);
    expect(() => yaml_block(cycle)).toThrow('holds itself, at a[0]');
  });
});

test("the helpers for lists are tablex's own functions", () => {
  for (const name of ['group_by', 'sum_by', 'sort_by']) expect(helpers[name]).toBe(helpers.tablex[name]);
});

describe('in views', () => {
  const message = (name, text, env, options) => views({ [name]: text }, options).render(name, env)[1].message;

  test.each([
    ['a.html', '$(json(1))'],
    ['a.txt', '$(url("a"))'],
    ['a.html', '$(stringx.title("a"))'],
    ['a.html', '$(new PlDate())'],
  ])('%s with %s says what to add', (name, text) => {
    expect(message(name, text)).toContain('{ parent: helpers }');
  });

  test('other faults get other advice', () => {
    expect(message('a.html', '$(url(url))', { url: 'a' }, { parent: helpers })).toContain('hides the helper');
    expect(message('a.txt', '$(url)')).not.toContain('helper');
    expect(message('a.txt', '$(json(undefined))', {}, { parent: helpers })).not.toContain('helper');
  });

  test('a template that came compiled gets the helpers too, and the parent may grow', () => {
    const parent = { ...helpers };
    const site = views({ a: must(compile('$(base64(later))')) }, { parent });
    parent.later = 'a';
    expect(must(site.render('a'))).toBe('YQ==');
  });

  test('the parent may be frozen', () => {
    const site = views({ 'a.html': '$(url)$(base64(stringx.title("a")))' }, { parent: Object.freeze({ ...helpers }) });
    expect(must(site.render('a.html'))).toBe('QQ==');
  });

  test('an include that prints nothing is warned of once', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const site = views({ a: "# const part = include('b');\n# include('b');\n$(part)", b: 'x' }, { reload: true });
    expect([must(site.render('a')), must(site.render('a'))]).toEqual(['x', 'x']);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('a:2: this include prints nothing')]]);
    warn.mockRestore();
  });
});

test.each([
  ['- $(v)', '- a\n  b'],
  ['  - -   $(v)', '  - -   a\n        b'],
  ['  - key: $(v)', '  - key: a\n  b'],
  ['-$(v)', '-a\nb'],
])('indent_values lines up %j', (text, expected) => {
  expect(must(substitute(text, { v: 'a\nb' }, { indent_values: true }))).toBe(expected);
});

test('an iterator is quoted as a list, a raw value as its text, and bytes are refused in YAML', () => {
  const value = () => ({ keys: new Map([['a', 1]]).keys(), id: 1n, text: script('x') });
  expect(json(value())).toBe('{"keys":["a"],"id":1,"text":"\\"x\\""}');
  expect(yaml_block(value())).toBe('keys:\n  - a\nid: 1\ntext: "\\"x\\""');
  expect(() => yaml_block({ key: new Uint8Array(1) })).toThrow('bytes, at key: give them to base64');
});
