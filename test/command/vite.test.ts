import { join } from 'node:path';
import { rollup } from 'rollup';
import { build } from 'vite';
import { expect, test } from 'vitest';
import penlight from '../../src/vite/index.js';
import { node, project_with, root } from '../support/node.js';

const FILES = {
  'main.js': "import page from './views/page.html.tpl'; console.log(page.render({ name: '<' })[0]);",
  'views/page.html.tpl': Buffer.from(
    "\ufeff# layout('/base.html')\r\n$(include('row.html'))$(include('a.css'))",
    'utf16le',
  ),
  'views/row.html.tpl': '<b>$(name)</b>',
  'views/a.css': 'a>b{}',
  'base.html': '<main>$(content)</main>',
};
const PAGE = '<main><b>&lt;</b>a&gt;b{}</main>\n';
const run = (code, cwd) =>
  node(['--disallow-code-generation-from-strings', '--input-type=module'], { input: code, cwd }).stdout;

test("Vite's bundle renders without eval, and holds no compiler", async () => {
  const folder = project_with(FILES);
  const { output } = await build({
    root: folder,
    logLevel: 'silent',
    plugins: [penlight()],
    build: { write: false, modulePreload: false, rollupOptions: { input: join(folder, 'main.js') } },
  });
  expect(run(output[0].code, folder)).toBe(PAGE);
  expect(output[0].code).not.toMatch(/new Function|closes nothing/);
});

test("Rollup's does too, and an error has the template's line", async () => {
  const folder = project_with({ ...FILES, 'bad.tpl': '\n$(1 +)' });
  const bundle = (input) =>
    rollup({ input: join(folder, input), external: /^penlight-ts/, plugins: [penlight({ root: folder })] });
  expect(run((await (await bundle('main.js')).generate({})).output[0].code, folder)).toBe(PAGE);
  await expect(bundle('bad.tpl')).rejects.toMatchObject({
    loc: { line: 2 },
    frame: expect.stringContaining('2 | $(1 +)'),
  });
});

test('Vitest imports templates', () => {
  const folder = project_with({
    ...FILES,
    'vitest.config.js':
      "import penlight from 'penlight-ts/vite'; export default { plugins: [penlight()], test: { globals: true } };",
    'a.test.js': `import './main.js'; import raw from './views/row.html.tpl?raw'; test('raw', () => expect(raw).toBe('<b>$(name)</b>'));`,
  });
  const { stdout, status } = node([join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=verbose'], {
    cwd: folder,
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining(PAGE)]);
});

test('an unknown option is refused', () => {
  expect(() => penlight({ exakt: true })).toThrow("'exakt' is not one of");
});
