import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import penlight from '../../src/vite/index.js';
import { project_with, root } from '../support/node.js';

const FILES = {
  'site/page.html.tpl': "$(include('part.html'))",
  'site/part.html': 'named $(include("inner.html"))',
  'site/inner.html': 'inner',
  'site/greedy.tpl': "$(include('.env'))$(include('link.txt'))$(include('private/a.txt'))$(include('private/b'))",
  'site/importer.html.tpl': "# import { f } from './_f.tpl'\n# import { g } from './g.js'",
  'site/_f.tpl': '# export function f() {}',
  'site/g.js': 'export const g = 1;',
  'site/greedy-1.tpl': "# import { f } from './private/broken.tpl'",
  'site/greedy-2.tpl': "# import { none } from '../outside/c.js'",
  'outside/c.js': 'export function MARKER() {}',
  'site/unnamed.txt': 'MARKER',
  'site/.env': 'KEY=MARKER',
  'site/.env.tpl': 'KEY=MARKER',
  'site/private/a.txt': 'MARKER',
  'site/private/b.tpl': 'MARKER',
  'site/private/broken.tpl': 'MARKER $(1 +)',
  'outside/a.txt': 'MARKER',
  'outside/b.tpl': "MARKER $(include('a.txt'))",
};

async function serve() {
  const folder = project_with(FILES);
  const site = join(folder, 'site');
  symlinkSync('../outside/a.txt', join(site, 'link.txt'));
  symlinkSync('../outside/b.tpl', join(site, 'link.tpl'));
  const server = await createServer({
    root: site,
    logLevel: 'silent',
    plugins: [penlight()],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [site, root], deny: ['.env', '.env.*', '**/private/**'] } },
  });
  onTestFinished(() => server.close());
  await server.listen();
  // fetch would take each `..` out of a path.
  const request = (path) =>
    new Promise((done, fail) => {
      const { port } = server.httpServer.address();
      get({ host: '127.0.0.1', port, path }, async (response) => done((await response.toArray()).join(''))).on(
        'error',
        fail,
      );
    });
  return { folder, server, request, part: (path) => request(`/@id/__x00__penlight-part:${folder}/${path}.js`) };
}

test('a part is served once a served template names it', async () => {
  const { request, part } = await serve();
  expect(await part('site/inner.html')).toContain('no template names the part');
  expect(await request('/page.html.tpl?import')).toContain('part.html');
  expect(await part('site/part.html')).toContain('named $(include');
  expect(await part('site/inner.html')).toContain('export default link(');
});

test('no request gets a file that server.fs refuses, or that no template names', async () => {
  const { folder, request, part } = await serve();
  expect(await request('/greedy.tpl?import')).toContain('export default link(');
  const parts = ['site/unnamed.txt', 'site/.env', 'site/link.txt', 'site/private/a.txt', 'site/../outside/a.txt'];
  const templates = ['outside/b', 'site/../outside/b', 'site/.env', 'site/private/b', 'site/private/broken'];
  for (const path of templates)
    for (const start of ['/@fs', '/@id/', ''])
      for (const query of ['', '?import', '?t=1', '?v=1']) {
        const url = `${start}${folder}/${path}.tpl${query}`;
        expect(await request(url), url).not.toContain('MARKER');
      }
  for (const path of [...parts, 'outside/a.txt']) {
    expect(await part(path), path).not.toContain('MARKER');
    expect(await request(`/@id/penlight-part:${folder}/${path}.js`), path).not.toContain('MARKER');
  }
  // Vite's own server follows a link to a static file, so this can only show that the plugin does not.
  expect(await request(`/@id/${folder}/site/link.tpl?import`)).not.toContain('export default link(');
  expect(await part('site/.env')).toContain('server.fs.deny');
});

test('imports are served and refused by the same rules', async () => {
  const { folder, request } = await serve();
  const functions = `/@id/__x00__penlight-part:html:${folder}/site/_f.tpl.js`;
  expect(await request(functions)).toContain('no template names the part');
  expect(await request('/importer.html.tpl?import')).toContain('/g.js');
  expect(await request(functions)).toContain('export default link(');
  for (const name of ['greedy-1', 'greedy-2']) {
    const answer = await request(`/${name}.tpl?import`);
    expect([answer.includes('outside server.fs.allow'), answer.includes('MARKER')]).toEqual([true, false]);
  }
});

test('the server may load for itself what it would not give out', async () => {
  const { folder, server, request } = await serve();
  const { default: page } = await server.ssrLoadModule(`${folder}/outside/b.tpl`);
  expect(page.render()[0]).toBe('MARKER MARKER');
  for (const url of [`/@fs${folder}/outside/b.tpl?import`, `/@id/__x00__penlight-part:${folder}/outside/a.txt.js`])
    expect(await request(url)).not.toContain('MARKER');
});

test("a server that keeps its rules as Vite 5 does is asked, and not this package's own Vite", async () => {
  const site = join(project_with(FILES), 'site');
  const plugin = penlight({ root: site });
  const config = { server: { fs: { strict: true, allow: [site] } } };
  await plugin.configureServer({ config, _fsDenyGlob: (path) => path.includes('private') });
  const load = (name) => plugin.load.call({ addWatchFile() {} }, join(site, name));
  expect(load('page.html.tpl').code).toContain('export default link(');
  for (const name of ['private/b.tpl', '../outside/b.tpl']) expect(() => load(name)).toThrow('outside server.fs.allow');
});
