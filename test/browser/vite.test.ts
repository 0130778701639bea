import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import penlight from '../../src/vite/index.js';
import { project_with } from '../support/node.js';
import { launch } from './chromium.js';

const FILES = {
  'index.html': '<!doctype html><div id="app"></div><script type="module" src="/main.js"></script>',
  'main.js': "import page from './page.html.tpl'; app.innerHTML = page.render({ name: '<i>' })[0];",
  'page.html.tpl': "# layout('base.html')\n$(include('row.html'))",
  'row.html.tpl': 'one $(name)',
  'base.html': '<main>$(content)</main>',
};

async function visit(server) {
  const browser = await launch();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return page;
}

const config = (root) => ({
  root,
  logLevel: 'silent',
  plugins: [penlight()],
  server: { host: '127.0.0.1', fs: { strict: false } },
});

test('the dev server follows each part, and shows a syntax error at its line', async () => {
  const folder = project_with(FILES);
  const page = await visit(await (await createServer(config(folder))).listen());
  await page.getByText('one <i>').waitFor();
  writeFileSync(join(folder, 'row.html.tpl'), 'two');
  await page.getByText('two').waitFor();
  writeFileSync(join(folder, 'base.html'), '<main>in $(content)</main>');
  await page.getByText('in two').waitFor();
  writeFileSync(join(folder, 'row.html.tpl'), '\n\n$(1 +)');
  expect(await page.locator('vite-error-overlay .file').textContent()).toContain('row.html.tpl:3');
  expect(await page.locator('vite-error-overlay .frame').textContent()).toContain('3 | $(1 +)');
  writeFileSync(join(folder, 'row.html.tpl'), 'three');
  await page.getByText('in three').waitFor();
});

test('a build runs where eval is forbidden', async () => {
  const folder = project_with(FILES);
  await build(config(folder));
  const headers = { 'Content-Security-Policy': "script-src 'self'" };
  const page = await visit(await preview({ ...config(folder), preview: { host: '127.0.0.1', headers } }));
  expect(await page.locator('main').textContent()).toBe('one <i>');
});
