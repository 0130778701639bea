// Runs the package that is installed in the given folder in Chromium, which must be on the PATH or in $CHROMIUM.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import { launch } from '../test/browser/chromium.js';

const { outputFiles } = await build({
  entryPoints: [`${process.argv[2]}/page.js`],
  bundle: true,
  minify: true,
  loader: { '.xlsx': 'binary', '.ods': 'binary' },
  platform: 'browser',
  write: false,
});
const server = createServer((request, response) => {
  if (request.url === '/strict') response.setHeader('Content-Security-Policy', "script-src 'self'");
  const is_script = request.url === '/page.js';
  response.setHeader('Content-Type', `text/${is_script ? 'javascript' : 'html'}; charset=utf-8`);
  response.end(is_script ? outputFiles[0]?.text : '<!doctype html><script defer src="/page.js"></script>');
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await launch();

async function visit(path: string): Promise<unknown> {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
  return JSON.parse((await page.textContent('body:not(:empty)')) ?? '');
}

const expected = {
  range: [4, 6],
  date: 'Mon 11 Mar 01:00 +09:00',
  padded: ' 日本 ',
  rendered: '2\n4\n',
  lua: '1',
  precompiled: '<li>&lt;</li>\n<hr>undefined 1 x\n2 1 8 6 true true x2 3\n',
  views: '<main><b>&lt;</b></main>',
  sheets: Array(2).fill('City,Amount,Paid\nOslo,1200.5,2024-03-04\n東京,-3,2024-12-31 23:59:59\n'),
  legacy: [['€', 'é']],
  undecodable: 'ENCODING',
  file: "cannot read 'a': readfile needs Node 20.19, or 22.12 or later",
  assertion: 'Expected 1 to be nil',
  filled: [['Oslo', 7]],
  streams: Array(3).fill([{ city: '東京', n: 1 }]),
};
const forbidden = 'TMP: code may not be generated here: use precompile when you build';

try {
  assert.deepEqual(await visit('/'), expected);
  assert.deepEqual(await visit('/strict'), { ...expected, rendered: forbidden, lua: forbidden });
  console.log(`ran in Chromium ${browser.version()}, with and without eval`);
} finally {
  await browser.close();
  server.close();
}
