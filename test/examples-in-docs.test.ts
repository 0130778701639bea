// Runs every example in the doc comments and the manual. `x; // => y` compares, and `x; // throws text` expects
// an error whose message holds the text.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json';
import { folder_with, project_with, root, shell } from './support/node.js';

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'object')
  .map(([name, target]) => [
    `penlight-ts${name.slice(1)}`,
    join(root, target.default.replace(/dist(.*)js$/, 'src$1ts')),
  ]);
const modules = Object.fromEntries(await Promise.all(entries.map(async ([name, file]) => [name, await import(file)])));

const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));
/** The files that every example finds in its folder. */
const SAMPLES = Object.fromEntries(
  Object.entries({
    'sales.xlsx': 'test/sheet/files/libreoffice.xlsx',
    'report.xlsx': 'test/sheet/files/report.xlsx',
    'budget.xlsx': 'test/sheet/files/budget.xlsx',
    'customers.xlsx': 'examples/letters/customers.xlsx',
  }).map(([name, path]) => [name, readFileSync(join(root, path))]),
);
const CLAIM = /^[ \t]*\/\/ (=>|throws) (.*)/;
const blocks_of = (text) => [...text.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
const claims_in = (code) => code.match(/; \/\/ (=>|throws) /g)?.length ?? 0;

/** Rewrites imports as lookups and claims as assertions. */
function executable(code) {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.end));
    if (claim) {
      const subject = node.expression.getText();
      const check =
        claim[1] === '=>'
          ? `$expect(${subject}).toEqual(${claim[2]});`
          : `$expect(() => ${subject}).toThrow(${JSON.stringify(claim[2])});`;
      edits.unshift([node, check]);
    } else if (ts.isImportDeclaration(node) && node.importClause?.isTypeOnly) {
      edits.unshift([node, '']);
    } else if (ts.isImportDeclaration(node)) {
      const names = node.importClause
        ?.getText()
        .replace(/^\* as /, '')
        .replace(/type \w+,?/g, '')
        .replaceAll(' as ', ': ');
      const target = names && !node.importClause.namedBindings ? `{ default: ${names} }` : names;
      edits.unshift([node, `${target ? `const ${target} = ` : ''}await $import(${node.moduleSpecifier.getText()});`]);
    } else ts.forEachChild(node, visit);
  };
  visit(file);
  return edits.reduce((text, [node, edit]) => text.slice(0, node.getStart()) + edit + text.slice(node.end), code);
}

/** Runs blocks in a folder that holds only the samples, each seeing the names of those before it. */
async function run(blocks, names) {
  const source = `${blocks.map((code) => `{\n${executable(code)}`).join('')}${'}'.repeat(blocks.length)}`;
  const { outputText } = ts.transpileModule(`async function main() ${source}`, {
    compilerOptions: { target: 'es2022' },
  });
  const { default: _default, new: _new, import: _import, enum: _enum, ...scope } = names;
  expect.assertions(claims_in(blocks.join('')));
  process.chdir(folder_with(SAMPLES));
  try {
    const main = new Function('$expect', '$import', ...Object.keys(scope), `${outputText}\nreturn main();`);
    await main(expect, (name) => modules[name] ?? import(name), ...Object.values(scope));
  } finally {
    process.chdir(root);
  }
}

describe('doc comments', () => {
  for (const path of readdirSync(join(root, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const text = readFileSync(join(root, 'src', path), 'utf8').replace(/^ *\* ?/gm, '');
    const folder = path
      .replace(/^core.range/, 'array2d')
      .replace(/^template.compose/, 'template/runtime')
      .replace(/^template.quoting/, 'template/helpers')
      .split(/[\\/]/);
    const own = { ...modules[`penlight-ts/${folder[0]}`], ...modules[`penlight-ts/${folder[0]}/${folder[1]}`] };
    const { views } = modules['penlight-ts/template/views'];
    const names = { views, ...modules['penlight-ts/utils'], ...modules['penlight-ts'], Date, ...own };
    for (const [index, code] of blocks_of(text).filter(claims_in).entries()) {
      test(`${path}, example ${index + 1}`, () => run([code], names));
    }
  }
});

describe('the manual', () => {
  for (const path of PAGES) {
    const blocks = blocks_of(readFileSync(join(root, path), 'utf8')).filter(claims_in);
    if (blocks.length > 0) test(path, () => run(blocks, {}));
  }
});

// In a console block, `$ cat FILE` makes the file that it shows, and any other command must print what follows it.
// The package is installed in the folder, so a script there can import it.
describe('the sessions in the manual', () => {
  for (const path of PAGES) {
    const sessions = [...readFileSync(join(root, path), 'utf8').matchAll(/```console\n(.*?)```/gs)];
    const steps = sessions.flatMap(([, text]) => text.split(/^\$ /m).slice(1));
    if (steps.length === 0) continue;
    test(path, () => {
      const folder = project_with(SAMPLES);
      for (const step of steps) {
        const [, line, output] = /^(.*?)\n(.*)/s.exec(step);
        const file = /^cat (\S+)$/.exec(line)?.[1];
        if (file && !existsSync(join(folder, file))) writeFileSync(join(folder, file), output);
        else expect(shell(`{ ${line.replace(/^npx /, '')}; } 2>&1`, folder).stdout, line).toBe(output);
      }
    });
  }
});

test.each(PAGES)('the links of %s lead somewhere', (path) => {
  const text_of = (page) => readFileSync(join(root, page), 'utf8').replace(/```.*?```/gs, '');
  const anchors_of = (page) =>
    Array.from(text_of(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = Array.from(text_of(path).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const target = file ? join(path, '..', file) : path;
    const is_shipped = target === 'README.md' || manifest.files.includes(target.split('/')[0]);
    return !is_shipped || !existsSync(join(root, target)) || (anchor && !anchors_of(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});

test('every export has a doc comment, with an example unless it is a type or a flag', () => {
  const files = entries.map(([, file]) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter((symbol) => !symbol.declarations.some(ts.isSourceFile));
  const lacking = exported.filter(
    (symbol) =>
      symbol.getDocumentationComment(checker).length === 0 ||
      (symbol.flags & ts.SymbolFlags.Value &&
        !/^[A-Z\d_]+$/.test(symbol.name) &&
        !symbol.getJsDocTags().some((tag) => tag.name === 'example')),
  );
  expect(exported.length).toBeGreaterThan(50);
  expect(lacking.map((symbol) => symbol.name)).toEqual([]);
});
