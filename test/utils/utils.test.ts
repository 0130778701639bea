import { inspect } from 'node:util';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as utils from '../../src/utils/index.js';
import { run_module } from '../support/node.js';

afterEach(() => vi.restoreAllMocks());

describe('commands', () => {
  test('whatever is quoted reaches the command as the same text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a-= \t\n\r\'"`\\$*?~#!&|;<>(){}[]%é😀') });
    fc.assert(
      fc.property(fc.array(text, { minLength: 1 }), (args) => {
        expect(utils.executeex(`printf '%s\\0' ${utils.quote_arg(args)}`)).toEqual([
          true,
          0,
          `${args.join('\0')}\0`,
          '',
        ]);
      }),
      { numRuns: 100 },
    );
    expect(() => utils.quote_arg('a\0')).toThrow(RangeError);
  });

  test.each([
    ['C:\\dir\\', 'C:\\dir\\'],
    ['', '^"^"'],
    ['C:\\my dir\\', '^"C:\\my dir\\\\^"'],
    ['a\\"b', '^"a\\\\\\^"b^"'],
    ['%PATH%&x', '^%PATH^%^&x'],
  ])('on Windows %j is quoted as %j', (text, expected) => {
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    expect(utils.quote_arg(text)).toBe(expected);
  });

  test('on Windows a program has real quotes', () => {
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    expect(utils.quote_arg(['C:\\R&D 100%\\a.exe', 'b c'])).toBe('"C:\\R&D 100"^%"\\a.exe" ^"b c^"');
  });

  test('executeex gives large outputs whole, bytes, and signals', () => {
    const [ok, , out, err] = utils.executeex('head -c 20000000 /dev/zero; head -c 3000000 /dev/zero >&2');
    expect([ok, out.length, err.length]).toEqual([true, 2e7, 3e6]);
    expect(utils.executeex("printf '\\377'; exit 2", true)).toEqual([false, 2, Uint8Array.of(255), Uint8Array.of()]);
    expect(utils.executeex('echo a; kill -TERM $$')).toEqual([false, 15, 'a\n', '', 'SIGTERM']);
    expect(utils.execute('')).toEqual([true, 0]);
  });

  test.each([
    ["printf('%3d|', 5); quit(3, 'bad %s', 'thing')", [3, '  5|', 'bad thing\n']],
    ["quit('100% bad')", [255, '', '100% bad\n']],
    ["fprintf(2, '%s', 'é'); quit(0)", [0, '', 'é']],
  ])('%s', (code, expected) => {
    const { status, stdout, stderr } = run_module(
      `import { fprintf, printf, quit } from 'penlight-ts/utils'; ${code}; console.log('on')`,
    );
    expect([status, stdout, stderr]).toEqual(expected);
  });
});

test.each([
  [[' a\u3000b '], ['', 'a', 'b']],
  [
    ['a,,', ','],
    ['a', ''],
  ],
  [
    ['a b', '%s*'],
    ['a', 'b'],
  ],
  [
    ['a1b22c', /(\d)+/y],
    ['a', 'b', 'c'],
  ],
  [['😀', /(?:)/u], ['😀']],
  [
    ['a,b,c', ',', false, 2],
    ['a', 'b,c'],
  ],
])('split(...%o)', (args, expected) => {
  expect(utils.split(...args)).toEqual(expected);
});

test('an escaped text matches only itself', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (s) => {
      expect(utils.split(`«${s}»`, utils.escape(s))).toEqual(['«', '»']);
    }),
  );
});

test('memoize remembers undefined, by the first argument', () => {
  const fn = vi.fn();
  const remembered = utils.memoize(fn);
  for (const key of [1, '1', 1, NaN, NaN, undefined, undefined]) remembered(key, 'more');
  expect(fn.mock.calls.map(([key]) => key)).toEqual([1, '1', NaN, undefined]);
});

test.each(['x + 1', '|x| x +', '|x| 1); (2', '|1| 2'])('%j is no lambda', (text) => {
  expect(() => utils.string_lambda(text)).toThrow(RangeError);
});

test('lambdas may use || and comments', () => {
  expect([
    utils.string_lambda('|a, b| a || b // either')(0, 2),
    utils.string_lambda('|| 1')(),
    utils.string_lambda('_ || 3')(0),
  ]).toEqual([2, 1, 3]);
});

test('import warns rather than overwrites', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const target = { split: 1, pack: utils.pack };
  utils.import(null, target);
  utils.import('node:os', target);
  utils.import(JSON.parse('{"__proto__": {"x": 1}}'), target);
  expect([target.split, target.must, typeof target.hostname, target.x]).toEqual([1, utils.must, 'function', undefined]);
  expect(warn.mock.calls).toEqual([["warning: 'split' exists, and is not overwritten"]]);
});

test('an enum is read-only, refuses unknown names, and prints', async () => {
  const Field = utils.enum(['name', 'length', 'call']);
  expect([Field.name, Field.length, Field('call'), Object.keys(Field).sort()]).toEqual([
    'name',
    'length',
    ['call', undefined],
    ['call', 'length', 'name'],
  ]);
  expect(() => Field.size).toThrow("'size' is not a valid value");
  expect(() => utils.enum('a').name).toThrow("'name' is not a valid value");
  expect(() => Object.assign(Field, { name: 1 })).toThrow('read-only');
  expect(Field('toString')[1].code).toBe('ENUM');
  expect([JSON.stringify(await utils.enum({ a: 1 })), inspect(utils.enum('a'))]).toEqual([
    '{"a":1}',
    expect.stringContaining("a: 'a'"),
  ]);
  expect(() => utils.enum()).toThrow(RangeError);
});

test('deprecation notices go to the console with a trace, until they are turned off', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  utils.raise_deprecation({ message: 'old', deprecated_after: '1', version_removed: '2' });
  utils.set_deprecation_func();
  utils.raise_deprecation({ message: 'old' });
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/^old \(deprecated after 1, scheduled for removal in 2\)\n.*utils\.test\.ts/)],
  ]);
});

test('npairs, kpairs and MultiMap', () => {
  expect(() => utils.npairs([], 1, 2, 0)).toThrow(RangeError);
  expect([
    ...utils.kpairs(
      new Map([
        [1, 'a'],
        [1.5, 'b'],
        ['1', 'c'],
      ]),
    ),
  ]).toEqual([
    [1.5, 'b'],
    ['1', 'c'],
  ]);
  const map = new utils.stdmt.MultiMap([
    ['a', 1],
    ['b', 2],
    ['a', 3],
  ]);
  expect([map.delete('b'), map.has('b'), map.size, [...map]]).toEqual([true, false, 1, [['a', [1, 3]]]]);
});

test("an enum has a list's named fields too", () => {
  expect({ ...utils.enum(Object.assign(['a'], { b: 2 })) }).toEqual({ a: 'a', b: 2 });
  expect(() => utils.enum(Object.assign(['a'], { a: 2 }))).toThrow("'a' is both");
});
