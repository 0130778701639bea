// Each of these starts TypeScript.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SITE, TYPES } from '../command/site.js';
import { project_with, root, shell } from '../support/node.js';

test.each(['preserve', 'nodenext'])('callers are typed, by it and by check --declarations, under %s', (module) => {
  const main = `import page from './out/page.html.js';
      import row from './views/parts/row.html.tpl';
      page.render({ title: 'a', rows: [{ city: 'b' }] });
      row.render({ row: { city: 'b' } });
      page.render({ title: 1, rows: [] });
      page.render({ title: 'a', rows: [{}] });
      row.render({ row: {} });`;
  const tsc = `"$node" ${root}node_modules/typescript/bin/tsc --noEmit --strict --allowArbitraryExtensions ${module === 'nodenext'}`;
  const configs = {
    'tsconfig.json': '{ "extends": "./base", "files": ["main.ts"] }',
    'base.json': JSON.stringify({ compilerOptions: { module } }),
  };
  const { stdout } = shell(
    `penlight compile views -o out && penlight check views --declarations && ${tsc}`,
    project_with({ ...SITE, ...configs, 'main.ts': main }),
  );
  expect(stdout.match(/^\S+?\(\d+/gm)).toEqual(['main.ts(5', 'main.ts(6', 'main.ts(7']);
});

describe('check', () => {
  function check(files, folder = project_with(files)) {
    const listing = () => fs.readdirSync(folder).concat(fs.readdirSync(join(folder, 'views'), { recursive: true }));
    const before = listing();
    const { stdout, stderr, status } = shell('penlight check views', folder);
    expect([listing(), stderr, status]).toEqual([before, '', stdout ? 1 : 0]);
    return stdout.split('\n').filter((line) => /^\S/.test(line));
  }

  test('passes what is right', () => {
    const all = `# /** @typedef {{ format: number, package: string, maybe?: string }} Env */
  # title ??= 'a'; const kept = capture(() => {
$(format.toFixed()) $(package) $(maybe?.length) $(typeof other) $(title) $(raw(content))
  # });
# if (Math.abs(1))
$(stringx.title(yaml(JSON.stringify(kept)))) $(include('parts/row.html', { row: { city: '' }, more: 1 })) $(include(package))
# else return`;
    expect(check({ ...SITE, 'views/all.html.tpl': all })).toEqual([]);
  });

  test('types what is imported, from modules and from templates without an Env', () => {
    const files = {
      'views/a.html.tpl': `# /** @typedef {{ n: number }} Env */
# import { slug } from '../text.js';
# import {
#   row, loose } from './_parts.tpl'
$(slug('a').length) $(row('a')) $(loose(1))
$(slug(n))
# row(n);
$(slug('a').size)`,
      'views/_parts.tpl':
        '# /** @param {string} name */\n# export function row(name) {\n$(name)\n# }\n# export function loose(a) { return a }',
      'text.js': '/** @param {string} text */\nexport const slug = (text) => text;',
    };
    expect(check(files)).toEqual(
      ["6:8: Argument of type 'number'", "7:7: Argument of type 'number'", "8:13: Property 'size'"].map((start) =>
        expect.stringContaining(`views/a.html.tpl:${start}`),
      ),
    );
  });

  test('warns of an object that has no text, where its type shows that', () => {
    const page = `# /** @typedef {{ user: { name: string }, rows: { a: 1 }[], on: Date, any: any, tags: string[], maybe?: { a: 1 } }} Env */
$(user)
$(rows) $(on) $(any) $(tags) $(new PlDate()) $(raw(1)) $(capture(() => {})) $(user.name)
$(maybe)
<script>f($(user))</script>`;
    const { stdout, stderr, status } = shell(
      'penlight check views --contextual',
      project_with({ 'views/a.html.tpl': page }),
    );
    expect([stdout, stderr.match(/(?<=tpl:)\d(?=: this object would print)/g), status]).toEqual([
      '',
      ['2', '3', '4'],
      0,
    ]);
  });

  test('reports each fault at its place', () => {
    const bad = `# /** @typedef {{ title: string, row: number, maybe?: string }} Env */
é $(titel) $(
  title.size) $(maybe.length)
  # stringx.title(1);
$(include('parts/row.html'))
$(include('parts/row.html', { row: {} }))
# layout('page.html');
$(include('none'))`;
    expect(check({ ...SITE, 'views/bad.html.tpl': bad, 'views/syntax.tpl': '\n$(1 +)' })).toEqual(
      [
        "bad.html.tpl:8: cannot find 'none'",
        "syntax.tpl:2: Unexpected token ')'",
        "bad.html.tpl:2:5: Property 'titel' does not exist on type 'Env'. Did you mean 'title'?",
        "bad.html.tpl:3:9: Property 'size'",
        "bad.html.tpl:3:17: 'maybe' is possibly 'undefined'",
        "bad.html.tpl:4:19: Argument of type 'number'",
        "bad.html.tpl:5:11: parts/row.html requires 'row'",
        "bad.html.tpl:6:31: Property 'city' is missing",
        "bad.html.tpl:7:10: page.html requires 'rows'",
      ].map((start) => expect.stringContaining(`views/${start}`)),
    );
  });

  test("goes by the project's tsconfig.json", () => {
    const compilerOptions = {
      strict: false,
      composite: true,
      rootDir: 'src',
      outDir: 'out',
      noUnusedLocals: true,
      module: 'nodenext',
      paths: { '@/*': ['./src/*'] },
    };
    const files = {
      'tsconfig.json': `// a comment\n${JSON.stringify({ compilerOptions, include: ['src'] })}`,
      'src/types.ts': `${TYPES}; const broken: number = '';`,
      'src/global.d.ts': 'interface Site { name?: string }',
      'views/a.tpl':
        "# /** @typedef {{ row: import('@/types.js').Row, site: Site }} Env */\n$(site.name.length)$(row.citty)",
    };
    expect(check(files)).toEqual([expect.stringContaining("views/a.tpl:2:26: Property 'citty'")]);
  });
});

describe('a check that checks nothing fails', () => {
  const TEMPLATE = "# /** @typedef {import('./types.js').Env} Env */\n$(title.size)";

  test.each([
    ['a type annotation', { 'types.js': 'export const a: number = 1;' }, 'types.js:1'],
    ['an interface', { 'types.js': 'export interface Env { title: string }' }, 'types.js:1'],
    ['an Env that is not found', { 'types.ts': "export type { Env } from './gone.js';" }, 'gone.js'],
    [
      'a setting',
      { 'types.js': '', 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": ["none"] } }' },
      'none',
    ],
  ])('when TypeScript stops at %s', (_, files, cause) => {
    const { status, stdout } = shell('penlight check a.tpl', project_with({ 'a.tpl': TEMPLATE, ...files }));
    expect([status, stdout]).toEqual([1, expect.stringMatching(`${cause}[^]*the types of a.tpl were not checked`)]);
  });
});

test("check warns of a field's type that is not found", () => {
  const files = {
    'a.tpl': "# /** @typedef {{ a: import('./types.js').T }} Env */\n$(a.size)",
    'types.ts': 'export type T = Strng;',
  };
  expect(shell('penlight check a.tpl', project_with(files))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Strng.*not checked/),
  });
});
