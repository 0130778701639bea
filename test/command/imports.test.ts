import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import penlight from '../../src/vite/index.js';
import { run_line } from '../support/command.js';
import { COMMAND, node, project_with, shell } from '../support/node.js';

const FILES = {
  'views/page.html.tpl':
    "# penlight: contextual\n# import { link } from './_parts.tpl'\n# import { slug } from '../lib/text.js'\n$(link(slug(to)))",
  'views/_parts.tpl': '# export function link(to) {\n<a href="$(to)">$(base64(to))</a>\n# }\n',
  'views/late.txt.tpl': "# penlight: async\n$((await import('../lib/text.js')).slug('A'))",
  'lib/text.js': "export { slug } from './inner.js';",
  'lib/inner.js': 'export const slug = (text) => text.toLowerCase();',
};
const PAGE = '<a href="about:invalid">YTo8</a>';
const main = (page, late) =>
  `import page from '${page}'; import late from '${late}'; late.render().then(([text]) => console.log(page.render({ to: 'A:<' })[0], text));`;
const NO_EVAL = '--disallow-code-generation-from-strings';

test('the command renders them, and its modules do the same', () => {
  const cwd = project_with({ ...FILES, 'main.js': main('./out/a/page.html.js', './out/a/late.txt.js') });
  expect(
    shell("penlight render views/page.html.tpl --set 'to=A:<'; penlight render views/late.txt.tpl", cwd).stdout,
  ).toBe(`${PAGE}a`);
  expect(shell('penlight compile views -o out/a', cwd).stderr).toBe('');
  expect(node([NO_EVAL, 'main.js'], { cwd }).stdout).toBe(`${PAGE} a\n`);
});

test('so does Vite', async () => {
  const cwd = project_with({ ...FILES, 'main.js': main('./views/page.html.tpl', './views/late.txt.tpl') });
  const rollupOptions = { input: join(cwd, 'main.js'), output: { entryFileNames: 'main.js' } };
  await build({ root: cwd, logLevel: 'silent', plugins: [penlight()], build: { modulePreload: false, rollupOptions } });
  expect(node([NO_EVAL, 'dist/main.js'], { cwd }).stdout).toBe(`${PAGE} a\n`);
});

test.each([
  ["\n# import { lnk } from './views/_parts.tpl'", 'a.tpl:2: ./views/_parts.tpl does not export lnk'],
  ["# import { slog } from './lib/inner.js'", 'a.tpl:1: ./lib/inner.js does not export slog'],
  ["# import { a } from './none.js'", "a.tpl:1: cannot find './none.js'"],
  ["# import * as a from './a.tpl'", 'a.tpl:1: these files import one another: a.tpl > a.tpl'],
])('%j fails in render, check and compile', async (text, message) => {
  const cwd = project_with({ ...FILES, 'a.tpl': text });
  for (const line of ['render a.tpl', 'check a.tpl', 'compile a.tpl -o out']) {
    const { stdout, stderr, status } = await run_line(`penlight ${line}`, cwd);
    expect([stdout + stderr, status], line).toEqual([expect.stringContaining(message), 1]);
  }
});

function watching(args, cwd) {
  const child = spawn(process.execPath, [COMMAND, ...args, '--watch'], { cwd });
  onTestFinished(() => child.kill());
  const log = { text: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (log.text += data));
  return (text) => vi.waitFor(() => expect(log.text).toMatch(text), 20_000);
}

test('render --watch follows what a module imports in turn', async () => {
  const cwd = project_with(FILES);
  const says = watching(['render', 'views/page.html.tpl', '--set', 'to=A', '-o', 'out.html'], cwd);
  await says('watching');
  writeFileSync(join(cwd, 'lib/inner.js'), "export const slug = () => 'new';");
  await says(/watching.*watching/s);
  expect(readFileSync(join(cwd, 'out.html'), 'utf8')).toContain('href="new"');
});

test('check --watch checks again', async () => {
  const cwd = project_with(FILES);
  const says = watching(['check', 'views'], cwd);
  await says('checked; watching for changes');
  writeFileSync(join(cwd, 'views/_parts.tpl'), '');
  await says('does not export link');
});
