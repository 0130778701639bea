// The direction of imports. Biome refuses cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json';

const files = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({
    path: path.replaceAll('\\', '/'),
    code: readFileSync(`src/${path}`, 'utf8').replace(/\/\*.*?\*\/|`[^`]*`|\/\/ .*?\n/gs, ''),
  }));
const imports = files.flatMap(({ path, code }) =>
  [...code.matchAll(/^(?:import|export|\}) [^;]*?from '(.*)';$/gm)].map(([, name]) => [
    path,
    name[0] === '.' ? posix.join(path, '..', name) : `package:${name}`,
  ]),
);
const folder = (path) => path.split('/')[0];
// The command and the plugin are the top floor, which may reach into any module and into Node.
const is_top = (path) => folder(path) === 'command' || folder(path) === 'vite';
const breaking = (rule) =>
  imports.filter(([from, to]) => !is_top(from) && rule(from, to)).map((pair) => pair.join(' -> '));

test('core imports no module, and a module only core and the index of another', () => {
  expect(imports.length).toBeGreaterThan(400);
  const crosses = (from, to) => !to.startsWith('package:') && folder(to) !== 'core' && folder(to) !== folder(from);
  expect(
    breaking((from, to) => crosses(from, to) && (folder(from) === 'core' || to !== `${folder(to)}/index.js`)),
  ).toEqual([]);
});

test('nothing else loads system, testing, pretty, views, the helpers or the Lua dialect', () => {
  for (const part of ['system/', 'testing/', 'pretty/', 'template/helpers/', 'template/lua/', 'template/views/']) {
    expect(
      breaking((from, to) => to.startsWith(part) && !from.startsWith(part) && !from.startsWith('template/modules/')),
    ).toEqual([]);
  }
});

test('only the helpers load sheet, and the command uses its public entry alone', () => {
  const outside = imports.filter(([from, to]) => folder(to) === 'sheet' && folder(from) !== 'sheet');
  expect(outside.filter(([, to]) => to !== 'sheet/index.js')).toEqual([]);
  expect(outside.filter(([from]) => !is_top(from))).toEqual([['template/helpers/index.ts', 'sheet/index.js']]);
});

test('each room of sheet imports only from those below it, and only the index lies loose', () => {
  const floors = [
    ['model'],
    ['formula'],
    ['formats'],
    ['detect'],
    ['records'],
    ['calculate'],
    ['edit', 'print'],
    ['api'],
  ];
  const room = (path) => (folder(path) === 'sheet' ? path.split('/')[1] : undefined);
  const floor = (path) => floors.findIndex((rooms) => rooms.includes(room(path)));
  const homeless = files.map(({ path }) => path).filter((path) => room(path) && floor(path) < 0);
  expect(homeless).toEqual(['sheet/index.ts']);
  const climbs = (from, to) =>
    floor(from) >= 0 && room(to) && room(to) !== room(from) && !(floor(to) >= 0 && floor(to) < floor(from));
  expect(breaking(climbs)).toEqual([]);
});

test('only system imports Node, and only the host file asks for it', () => {
  expect(breaking((from, to) => to.startsWith('package:node:') && folder(from) !== 'system')).toEqual([]);
  const asking = files.filter(
    ({ path, code }) =>
      folder(path) !== 'system' &&
      !is_top(path) &&
      /globalThis\.process|getBuiltinModule|(?<!\?\.)\bBuffer\./.test(code),
  );
  expect(asking.map(({ path }) => path)).toEqual(['core/host.ts']);
});

test('nothing imports the top floor, or the packages that are its own', () => {
  expect(breaking((_, to) => is_top(to) || /^package:(commander|yaml|smol-toml)/.test(to))).toEqual([]);
  expect(imports.filter(([from, to]) => is_top(to) && folder(from) !== folder(to))).toEqual([]);
});

test('only the top floor makes modules of template files', () => {
  const makes_modules = (path) => path.startsWith('template/modules/');
  expect(breaking((from, to) => makes_modules(to) && !makes_modules(from))).toEqual([]);
});

test('the playground uses the public entries alone', () => {
  const names = readdirSync('playground/src')
    .flatMap((name) => [...readFileSync(`playground/src/${name}`, 'utf8').matchAll(/^(?:import|\}) .*from '(.*)';$/gm)])
    .map(([, name]) => name)
    .filter((name) => !/^(?:\.\/[\w.-]+$|@codemirror\/|@lezer\/)/.test(name));
  const entries = Object.keys(manifest.exports).map((entry) => `penlight-ts${entry.slice(1)}`);
  expect(names).toContain('penlight-ts/sheet');
  expect(names.filter((name) => !entries.includes(name))).toEqual([]);
});

test('only sheet loads the packages that read files', () => {
  expect(
    breaking((from, to) => /^package:(@borgar|fflate|saxen|htmlparser2|numfmt)/.test(to) && folder(from) !== 'sheet'),
  ).toEqual([]);
});

test('lodash is imported by method', () => {
  expect(imports.filter(([, to]) => to.startsWith('package:lodash-es/')).length).toBeGreaterThan(0);
  expect(imports.filter(([, to]) => to === 'package:lodash-es')).toEqual([]);
});
