import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { json, yaml } from '../../src/template/helpers/index.js';
import { run_line } from '../support/command.js';
import { COMMAND, folder_with, shell } from '../support/node.js';

describe('data', () => {
  /** The values of these names, as JSON. */
  const render = (files, flags, names) =>
    run_line(`penlight render t ${flags}`, folder_with({ ...files, t: `$(json([${names}]))` }));

  test("YAML's lines may end in a lone CR", async () => {
    expect((await render({ 'a.yaml': 'a: 1 # one\rb: 2\r' }, '-d a.yaml', 'a, b')).stdout).toBe('[1,2]');
  });

  test.each([
    [
      { 'a.yml': 'a: NO\nb: 12345678901234567890\nc: &c {d: 1}\ne: {<<: *c}\nf: 2024-01-05' },
      '-d a.yml',
      'a, b, e, f',
      '["NO",12345678901234567890,{"d":1},"2024-01-05"]',
    ],
    [
      { 'a.json': '\ufeff{"a": -12345678901234567890, "b": "12345678901234567890", "c": 0.12345678901234567}' },
      '-d a.json',
      'a, b, c',
      '[-12345678901234567890,"12345678901234567890",0.12345678901234566]',
    ],
    [
      { 'a.toml': 'a = 9007199254740993\n[b]\nc = 2024-01-05\nd = 2024-01-05T10:00:00+02:00' },
      '-d a.toml',
      'a, b',
      '[9007199254740993,{"c":"2024-01-05","d":"2024-01-05T10:00:00+02:00"}]',
    ],
    [
      {
        '.env.local':
          '# c\r\nexport A=1 # c\r\nB="x\\n\\"y\r\nz" # c\r\nC=\'$a\\n\'\r\nD=a#b=c\r\nE=\r\nF= # c\r\nG = a b ',
      },
      '-d .env.local',
      'A, B, C, D, E, F, G',
      '["1","x\\n\\"y\\nz","$a\\\\n","a#b=c","","","a b"]',
    ],
    [
      { 'a.json': '{"a": {"b": 1, "c": [1, 2], "d": [1]}}', 'b.yaml': 'a: {c: [3], d: {e: 1}}' },
      '-d a.json -d b.yaml',
      'a',
      '[{"b":1,"c":[3],"d":{"e":1}}]',
    ],
    [
      { 'a.yaml': 'a: &x {n: 1}\nb: *x\nl: [1]' },
      '-d a.yaml --set a.n=2 --set l[1]=true',
      'a, b, l',
      '[{"n":2},{"n":1},[1,true]]',
    ],
    [
      {},
      '--set a=007 --set b=1.10 --set c=-5 --set d=x=y --set e= --set-string f=null',
      'a, b, c, d, e, f',
      '["007","1.10",-5,"x=y","","null"]',
    ],
    [
      { 'a.json': '{"__proto__": {"y": 1}}' },
      '-d a.json --set __proto__.x=1 --set constructor.prototype.z=1',
      '({}).x, ({}).y, ({}).z, typeof x, typeof y',
      '[null,null,null,"undefined","undefined"]',
    ],
    [
      { 'a=b#1.json': '[1]', 'c#d.csv': 'x,y\n1,2' },
      "-d 'a=b#1.json' -d 'n=c#d.csv#B:B'",
      'rows, n',
      '[[1],[{"y":2}]]',
    ],
    [
      { in: 'a: 1', e: 'B=2', s: 'c;d\n3;4', o: '[e]\nf = 5', 'none.yaml': '' },
      '-d - -d e -d s -d o -d none.yaml < in',
      'a, B, rows, e',
      '[1,"2",[{"c":3,"d":4}],{"f":5}]',
    ],
    [{}, '--env', 'env.NO_COLOR, typeof process', '["1","undefined"]'],
    [{}, '', 'typeof env', '["undefined"]'],
    [
      {},
      '',
      'stringx.title("a"), tablex.size([1]), array2d.size([[1]]), format("%d", 1), quote_arg("a b"), new DateFormat("yyyy").tostring(new PlDate(1e9)), tabulate([[1]])',
      '["A",1,[1,1],"1","\'a b\'","2001","1\\n-\\n"]',
    ],
  ])('%j with %s', async (files, flags, names, stdout) => {
    expect(await render(files, flags, names)).toMatchObject({ stdout, stderr: '' });
  });

  test.each([
    ['a.json', '{\n"a": 1,\n"b": x\n}', "a.json:3: it is not valid JSON: Unexpected token 'x'"],
    ['a.json', '{\n"a": 1,\n}', 'a.json:3: '],
    ['a.yaml', 'a: 1\na: 2', 'a.yaml:2: Map keys must be unique'],
    ['a.yaml', 'a: 1\nb: !Ref c', 'a.yaml:2: Unresolved tag'],
    ['a.yaml', 'a: 1\nb: *c', 'a.yaml:2: there is no anchor'],
    ['a.yaml', 'words', "a.yaml holds only 'words'"],
    ['a.toml', 'a = 1\nb = ', 'a.toml:2: '],
    ['a.env', 'A=1\nB="open\n', "a.env:2: 'B' does not start"],
  ])('%s with %j is an error in one line', async (name, text, message) => {
    const { status, stderr } = await render({ [name]: text }, `-d ${name}`, '');
    expect([status, stderr.split('\n')]).toEqual([1, [expect.stringContaining(message), '']]);
  });
});

test('what yaml and json print reads back the same, in YAML 1.1 and 1.2', () => {
  const tricky = fc.constantFrom(
    'no',
    'On',
    'y',
    '1e3',
    'e5',
    '0o7',
    '1:30',
    '~',
    '<<',
    '=',
    'a: b',
    'a #b',
    '- a',
    'a\n b\n',
    '2024-01-05',
    '.inf',
    'a ',
    '\x85\u2028\x7f',
    1e21,
    1e-7,
  );
  const text = fc.oneof(tricky, fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(fc.oneof(text, fc.jsonValue(), fc.array(text), fc.dictionary(text.map(String), text)), (given) => {
      const value = JSON.parse(JSON.stringify(given));
      for (const version of ['1.1', '1.2'])
        expect(parse(`key:\n  - ${yaml(value)}`, { version }).key[0]).toEqual(value);
      expect(JSON.parse(json(value))).toEqual(value);
    }),
    { numRuns: 1000 },
  );
  expect(() => yaml(undefined)).toThrow('cannot quote undefined');
});

test.each([
  [`echo '$(1 + 1) $(include("p"))' | penlight render -`, '2 part\n'],
  [`echo '$(#"ab") $(include "p")' | penlight render - --lua`, '2 part\n'],
  [
    `echo '# $(a) {{b}}' | penlight render - --escape % --inline-escape '' --inline-brackets '{{}}' --no-exact`,
    '# $(a) \n',
  ],
  [`echo '$(await 1)' | penlight render - --async`, '1\n'],
  ['penlight render sub/up --root .', 'part'],
])('%s', (line, stdout) => {
  expect(shell(line, folder_with({ p: 'part', 'sub/up': "$(include('../p'))" }))).toMatchObject({ stdout, stderr: '' });
});

describe('nothing is lost', () => {
  const SITE = {
    'in/a.tpl': "$(include('_p'))",
    'in/_p.tpl': 'p',
    'in/_d/x.tpl': '$(x)',
    'in/s/b.sh.tpl': '$(n)',
    'in/c': '',
    'out/a': 'old',
    'n.json': '{"n": 1}',
  };
  const listing = (folder) => fs.readdirSync(join(folder, 'out'), { recursive: true }).sort();

  test('a folder is written only when all of it has rendered, and keeps its modes', () => {
    const folder = folder_with(SITE);
    fs.chmodSync(join(folder, 'in/s/b.sh.tpl'), 0o750);
    expect(shell('penlight render in -o out', folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in/s/b.sh.tpl:1: n is not'),
    });
    expect([listing(folder), fs.readFileSync(join(folder, 'out/a'), 'utf8')]).toEqual([['a'], 'old']);
    expect(shell('penlight render in -o out -d n.json && cat out/a out/s/b.sh', folder).stdout).toBe('p1');
    expect([listing(folder), fs.statSync(join(folder, 'out/s/b.sh')).mode & 0o777]).toEqual([
      ['a', 's', 's/b.sh'],
      0o750,
    ]);
  });

  test.each(['in/a.tpl', 'in/_p.tpl', 'n.json', 'link'])('%s is refused as the output', (output) => {
    const folder = folder_with(SITE);
    fs.symlinkSync('n.json', join(folder, 'link'));
    expect(shell(`penlight render in/a.tpl -d n.json -o ${output}`, folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is the input'),
    });
  });

  test("each file has the data to itself, and a new one its template's mode", () => {
    const folder = folder_with({ 'a.tpl': '$(rows.sort())', 'b.tpl': '$(rows)', 'n.json': '[2, 1]' });
    fs.chmodSync(join(folder, 'b.tpl'), 0o600);
    expect(
      shell('penlight render . -o . -d n.json && penlight render b.tpl -o c -d n.json && cat a b', folder).stdout,
    ).toBe('1,22,1');
    expect(fs.statSync(join(folder, 'c')).mode & 0o777).toBe(0o600);
  });

  test('a folder can be rendered into itself, again and again', () => {
    const folder = folder_with({ 'a.tpl': "$(include('b'))", 'b.tpl': '$(n)' });
    expect(
      shell('penlight render . -o . --set n=1 && penlight render . -o . --set n=2 && cat a b', folder).stdout,
    ).toBe('22');
  });
});

test('--watch follows parts, data and new templates, through errors and renames, and then rests', async () => {
  const folder = folder_with({ 'a.tpl': "$(include('_parts/p'))$(n)", '_parts/p': 'p', 'n.json': '{"n": 1}' });
  const child = spawn(process.execPath, [COMMAND, 'render', '.', '-o', '.', '-d', 'n.json', '--watch'], {
    cwd: folder,
  });
  onTestFinished(() => child.kill());
  let log = '';
  child.stderr.on('data', (data) => (log += data));
  const save = (name, text) => {
    fs.writeFileSync(join(folder, 'swap'), text);
    fs.renameSync(join(folder, 'swap'), join(folder, name));
  };
  const shows = (name, text) =>
    vi.waitFor(() => expect(fs.readFileSync(join(folder, name), 'utf8')).toBe(text), 20_000);

  await shows('a', 'p1');
  save('n.json', '{');
  await vi.waitFor(() => expect(log).toContain('n.json:1'), 20_000);
  save('n.json', '{"n": 2}');
  await shows('a', 'p2');
  save('_parts/p', 'q');
  await shows('a', 'q2');
  save('b.tpl', "$(include('_later/p'))");
  await vi.waitFor(() => expect(log).toContain('cannot find'), 20_000);
  fs.mkdirSync(join(folder, '_later'));
  save('_later/p', 'new');
  await shows('b', 'new');
  await new Promise((done) => setTimeout(done, 400));
  log = '';
  await new Promise((done) => setTimeout(done, 400));
  expect(log).toBe('');
});
