// Random JavaScript, most of it valid, with the forms that are hardest to scan.
import fc from 'fast-check';

/** In a form, E is an expression, S a statement, P a pattern and N a name. A tilde is a space or a line end. */
const FORMS = {
  E: [
    ...[
      'E + E',
      'E~/ E',
      'E ? E : E',
      '(E, E)',
      'E in E',
      'E ?? N',
      '!E',
      'typeof N',
      'typeof (N)',
      'typeof N.a',
      'await E',
    ],
    ...[
      'N = E',
      'N ??= E',
      'N /= E',
      'N++',
      '--N',
      '(P = E)',
      '(N) = E',
      'N.if = E',
      'N[E]',
      'N?.[E]',
      'N?.of',
      'N(E, ...E)',
    ],
    ...[
      'new N(E)',
      'N~.return',
      '[E, , ...E]',
      '({ N, a: E, [E]: E, ...E })',
      '({ get a() { S }, async *N(P) { S }, class: E })',
    ],
    ...[
      '`${E}}${E}`',
      'N`${E}`',
      '(N => E)',
      '((P, ...N) => { S })',
      '(async N => E)',
      '(async (P) => { S })',
      'N?.5:E',
    ],
    ...['(function N(P) { S })', 'void function () { S } / E', '(function* () { yield~E; arguments })', '(0, {} / E)'],
    ...[
      '(class N extends N { a = E; static { S } #p~static N(P) { #p in E } })',
      '!class {} / E',
      'void async function () {} / E',
    ],
  ],
  S: [
    ...['E;', 'E\n', 'S~S', '{ S }', "{}~/'/.test(E);", 'var P = E, N;', '{ let P = E; S }', '{ S const P = E\n}', ';'],
    ...[
      'if (E) S',
      'if (E) { S }~else S',
      'if (E) /"/.a;',
      'while (E) S',
      'do S while (E)~',
      'for (;;) { S break\nS }',
    ],
    ...[
      'for (const P of E) S',
      'for (let N = E; E; E) S',
      'for (N of E) S',
      'for (P in E) S',
      'for (var N in E) S',
      'for await (N of E) S',
    ],
    ...[
      "switch (E) { case E: {}~/'/.a; S default: S }",
      'switch (E) { case E ? E : {} / 2: S }',
      'l: for (;;) { S continue l\n/"/.a }',
    ],
    ...[
      'try { S } catch (P) { S }',
      'try { S } catch { S } finally { S }',
      'm: { S }~/`/.a;',
      'throw E;',
      'return\n{}~S',
      'return E;',
    ],
    ...[
      '{ function N(P) { S }~/"/.a }',
      '{ async function N() { S } S }',
      "{ class N { N() { S } }~/'/.a }",
      'N\n++N;',
      'debugger\n',
    ],
  ],
  P: ['[P, P = E]', '[, ...P]', '{ N }', '{ N = E, a: P }', '{ [E]: P, ...N }'],
};
const NAMES = ['a', 'b', 'c', 'of', 'async', 'get', 'using', '$é', '\\u0061'];
const LEAVES = {
  E: ['N', 'N', '1.', '0xe', '"\\")"', "/[/']/g", '`}`', 'this', 'null'],
  S: ['N(N);', 'N = N\n'],
  P: ['N'],
};

function expand(form, depth, random) {
  const pick = (list) => list[random() % list.length];
  return form.replace(/(?<![A-Za-z\\])[ESPN]|~/g, (letter) => {
    if (letter === '~') return pick([' ', '\n', ' /* ) */ ', ' // "\n']);
    if (letter === 'N') return pick(NAMES);
    return expand(pick(depth > 0 && random() % 4 > 0 ? FORMS[letter] : LEAVES[letter]), depth - 1, random);
  });
}

export const program = fc.array(fc.nat(9999), { minLength: 5, maxLength: 200, size: 'max' }).map((numbers) => {
  let at = 0;
  return expand('S S', 3, () => numbers[at++] ?? 0);
});
