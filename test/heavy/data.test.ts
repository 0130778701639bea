// Data files that would fill the command's heap.
import { expect, test } from 'vitest';
import { folder_with, shell } from '../support/node.js';

const render = (files, flags, code, options) =>
  shell(`penlight render t ${flags}`, folder_with({ ...files, t: `$(json(${code}))` }), options);
const SMALL_HEAP = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' } };
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  [
    'merge keys',
    'a.yaml',
    `x: &x {k: 1}\na:\n${lines(20_000, (i) => ` k${i}: {<<: *x}`)}`,
    'Object.keys(a).length',
    20_000,
  ],
  [
    'a wide mapping',
    'a.yaml',
    `x: &x\n${lines(100_000, (i) => ` k${i}: 1`)}\na: {<<: *x}`,
    'Object.keys(a).length',
    100_000,
  ],
  ['deep YAML', 'a.yaml', `a: ${'['.repeat(499)}1${']'.repeat(499)}`, 'a.flat(500)[0]', 1],
  ['a long value', 'a.env', `a="${'ab\\n'.repeat(5e6)}"\nb=${'c'.repeat(2e7)}`, 'a.length + b.length', 35e6],
  ['a long string', 'a.json', `{"a": "${'ab\\n'.repeat(5e6)}", "b": 12345678901234567890}`, 'a.length', 15e6],
  ['deep JSON', 'a.json', `{"a": ${'['.repeat(1e5)}12345678901234567890${']'.repeat(1e5)}}`, 'a.length', 1],
])('%s is read in a small heap', (_, name, text, code, expected) => {
  expect(render({ [name]: text }, `-d ${name}`, code, SMALL_HEAP)).toMatchObject({ stdout: `${expected}`, stderr: '' });
});

test('YAML that the heap cannot hold is refused', () => {
  const text = lines(400_000, (i) => `- { id: ${i}, tags: [a, b] }`);
  expect(render({ 'a.yaml': text }, '-d a.yaml', '1', SMALL_HEAP)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--max-old-space-size'),
  });
});
