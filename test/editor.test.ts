// The grammars, loaded as VS Code loads them, over its own grammars for HTML, YAML and JavaScript.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import extension from '../editors/vscode/package.json';

const require = createRequire(import.meta.url);
const [oniguruma, textmate] = [require('vscode-oniguruma'), require('vscode-textmate')];
await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
const { languages, grammars } = extension.contributes;
const files = [
  ...grammars.map(({ path }) => `editors/vscode/${path}`),
  ...['html', 'yaml', 'javascript', 'css'].map((name) => `node_modules/tm-grammars/grammars/${name}.json`),
];
const known = files.map((file) => JSON.parse(readFileSync(file, 'utf8')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: (patterns) => new oniguruma.OnigScanner(patterns),
    createOnigString: (text) => new oniguruma.OnigString(text),
  }),
  loadGrammar: async (scope) => known.find(({ scopeName }) => scopeName === scope),
});

async function tokens_of(name, text) {
  const { id } = languages.findLast(({ extensions }) => extensions.some((suffix) => name.endsWith(suffix)));
  const grammar = await registry.loadGrammar(grammars.find(({ language }) => language === id).scopeName);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes: scopes.join(' '),
    }));
  });
}

/** The template's code is between ‹ and ›, which the grammar is not shown. */
test.each([
  ['a.tpl', '#‹ for (const a of f(\')\')) {›\nHi $(‹g(a, ")")›) (b) # c\n  #‹ }›\n  #main'],
  ['a.conf.tpl', '# penlight: escape=%\n# a comment\n  %‹ if (a) {›\n$(‹a›) 5%\n%‹ }›'],
  [
    'a.html.tpl',
    '#‹ if (a) {›\n<a href="/$(‹a.b›)" id=$(‹c›)\n  #‹ if (b) {›\n hidden\n  #‹ }›\n>$(‹`${d}`›)</a>\n<script>f($(‹e›), "$(‹g›)")</script>\n#‹ }›',
  ],
  [
    'a.yaml.tpl',
    'a: $(‹a›)\nb:\n  #‹ for (const c of d) {›\n  - x$(‹c›):"$(‹e›)"\n  - "$(‹f›)"\n  #‹ }›\nc: |\n  $(‹g›)\nd: [$(‹h›)]\n$(‹i›): 1',
  ],
])('the code in %s is JavaScript', async (name, marked) => {
  const tokens = await tokens_of(name, marked.replace(/[‹›]/g, ''));
  const code = tokens.filter(({ scopes }) => scopes.includes('meta.embedded.line.penlight'));
  expect(code.map(({ text }) => text).join('')).toBe(
    Array.from(marked.matchAll(/‹(.*?)›/g), ([, own]) => own).join(''),
  );
});

test.each([
  ['a.html.tpl', '# if (a) {\n<b>', 'entity.name.tag.html'],
  ['a.yaml.tpl', '# if (a) {\nx: $(a)\nb: 1', 'entity.name.tag.yaml'],
  ['a.yaml.tpl', 'a: $(b)', 'variable.other.readwrite.js'],
  ['a.tpl', '# if (b) {', 'variable.other.readwrite.js'],
])('each language of %s keeps its own colours', async (name, text, scope) => {
  expect((await tokens_of(name, text)).findLast((token) => token.text === 'b').scopes).toContain(scope);
});
