// A configuration never gets a value that nobody wrote.
import { expect, test } from 'vitest';
import { run_line } from '../support/command.js';
import { folder_with } from '../support/node.js';

const render = (files, flags, code) =>
  run_line(`penlight render t ${flags}`, folder_with({ ...files, t: `$(json(${code}))` }));
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  ['a.yaml', 'a: !!timestamp 2024-01-05', '"2024-01-05"'],
  ['a.yaml', '%YAML 1.1\n---\na: [2024-01-05 10:00:00, yes]', '["2024-01-05 10:00:00",true]'],
  ['a.yaml', '---\n# none\n---\na: 1\n---\n', '1'],
  [
    'a.yaml',
    'a: [.inf, 0x1f, 1e3, 0, 0.5, -1.25, +1, !!float 1.10, "1.10"]',
    '[null,31,1000,0,0.5,-1.25,1,1.1,"1.10"]',
  ],
  ['a.yaml', 'x: &x {b: 1, c: 1}\ny: &y {c: 2, d: 2}\na: {b: 0, <<: [*x, *y], d: 3}', '{"b":0,"c":1,"d":3}'],
  ['a.yaml', 'x: &x 1\ny: &x 2\na: [*x, b: 1, {"<<": 1, __proto__: 2}]', '[2,{"b":1},{"<<":1,"__proto__":2}]'],
  ['a.toml', 'a = [2024-02-29 10:00:00.123456Z, 07:32:00]', '["2024-02-29 10:00:00.123456Z","07:32:00"]'],
  [
    'a.toml',
    `[a]\n2023-02-30 = """2023-02-30\\""""" # 2023-02-30\nb = { 1e999 = '1e999' }`,
    '{"2023-02-30":"2023-02-30\\"\\"","b":{"1e999":"1e999"}}',
  ],
  ['a.json', '{"a": ["\\\\", 12345678901234567890, "1e999"]}', '["\\\\",12345678901234567890,"1e999"]'],
  ['config', 'db.host=x\na=1', '"1"'],
])('%s with %j', async (name, text, stdout) => {
  expect(await render({ [name]: text }, `-d ${name}`, 'a')).toMatchObject({ stdout, stderr: '' });
});

test('an empty file with a name is null', async () => {
  expect((await render({ 'a.yaml': '# none\n---\n' }, '-d a=a.yaml', 'a')).stdout).toBe('null');
});

test('an encoding of seven bits is not taken for UTF-8', async () => {
  expect((await render({ 'a.yaml': 'a: \x1b$BF|K\\\x1b(B' }, '-d a.yaml --encoding iso-2022-jp', 'a')).stdout).toBe(
    '"日本"',
  );
});

test('a telephone number gets a warning', async () => {
  expect((await render({ 'a.yaml': 'a: +4712345678' }, '-d a.yaml', 'a')).stderr).toContain('+4712345678 is read as');
});

test('--set starts a list only at the index 0', async () => {
  expect((await render({}, "--set 'a[8080]=web'", 'a')).stdout).toBe('{"8080":"web"}');
});

test('several documents are a list', async () => {
  expect((await render({ 'a.yaml': 'a: 1\n---\n---\nnull\n---\nb: 2' }, '-d a.yaml', 'rows')).stdout).toBe(
    '[{"a":1},null,{"b":2}]',
  );
});

test.each([
  ['a.yaml', 'a: 1\nsha: 7e3105', 'a.yaml:2: 7e3105 is too large for a number: quote it'],
  ['a.yaml', 'a: 1e-999', 'too small'],
  ['a.json', '{\n"a": -1e999}', 'a.json:2: -1e999 is too large'],
  ['a.toml', 'a = 1e999', 'too large'],
  ['a.yaml', '010: a\n"10": b', "a.yaml:2: Map keys must be unique, and two here are read as '10'"],
  ['a.yaml', 'true: a\n"true": b', 'must be unique'],
  ['a.yaml', 'a: {{ name }}', 'quote text that starts with {'],
  ['a.yaml', 'a: {<<: 1}', '<< needs a mapping'],
  ['a.yaml', `a0: &a0 x\n${lines(9, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`)}`, 'aliases multiply'],
  ['a.yaml', '['.repeat(100_000), 'limit of 500 levels'],
  ['a.yaml', '- '.repeat(100_000), 'limit of 500 levels'],
  ['a.toml', 'a = 1\nb = [{ c = 2023-02-30 }]', 'a.toml:2: 2023-02-30 is not a day'],
  ['a.toml', 'a = 2023-04-31T10:00:00Z', 'is not a day'],
  ['a.properties', 'db.url=a,b\n', '.properties file cannot be read'],
  ['a.ini', '[a]\nb = 1.10\n', '.ini or'],
  ['a.cfg', '; one, two\n[a]\nb=1\n', '.ini or'],
])('%s is refused, case %#', async (name, text, message) => {
  expect(await render({ [name]: text }, `-d ${name}`, '1')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each(['1.10', '0755', '01234', '2.0', '123456e7', '12e03', '3.14159265358979323846'])(
  'YAML warns of %s',
  async (written) => {
    expect(await render({ 'a.yaml': `b: 1\na: ${written}` }, '-d a.yaml', 'a')).toMatchObject({
      status: 0,
      stdout: `${Number(written)}`,
      stderr: `penlight: warning: a.yaml:2: ${written} is read as the number ${Number(written)}: quote it if it is text\n`,
    });
  },
);

test('--encoding leaves UTF-8 alone, and still reads other files', async () => {
  const latin = (text) => Buffer.from(text, 'latin1');
  const files = { 'a.json': '{"a": "é"}', 'b.yaml': latin('b: é'), 'c.csv': latin('c\né'), d: 'd = "é"' };
  const flags = '-d a.json -d b.yaml -d c.csv -d d --encoding windows-1252';
  expect((await render(files, flags, 'a + b + rows[0].c + d')).stdout).toBe('"éééé"');
});

test("--env does not replace the data's own env", async () => {
  const files = { 'a.yaml': 'env: prod', 'b.yaml': 'env: { own: 1 }' };
  expect(await render(files, '-d a.yaml --env', 'env')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--env would replace the env of a.yaml, which is 'prod'"),
  });
  expect((await render(files, '-d NAME=a.yaml --env', '[NAME.env, env.NO_COLOR]')).stdout).toBe('["prod","1"]');
  expect(await render(files, '-d b.yaml --env', '[env.own, env.NO_COLOR]')).toMatchObject({
    stdout: '[1,"1"]',
    stderr: expect.stringMatching(/warning: --env .* b.yaml/),
  });
});

test.each([
  ['a.b\\.c=1', '{"b.c":1}'],
  ['a["b.c"]=1', '{"b.c":1}'],
  ['a[0][0].b=x', '[[{"b":"x"}]]'],
  ['a.0=x', '{"0":"x"}'],
  ['a={b,c}', '"{b,c}"'],
  ['list={b,1,c\\,d}', '["b",1,"c,d"]'],
  ['list={}', '[]'],
  ['list=b,c', '"b,c"'],
  ['map[0]=x', '{"0":"x"}'],
])('--set %s', async (setting, stdout) => {
  const files = { 'a.yaml': 'list: [x]\nmap: {}' };
  expect((await render(files, `-d a.yaml --set '${setting}'`, /\w+/.exec(setting)[0])).stdout).toBe(stdout);
});
