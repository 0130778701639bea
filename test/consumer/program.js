// Run by scripts/check-install.sh in a project that has installed the package.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { array2d, must, template } from 'penlight-ts';
import { read } from 'penlight-ts/sheet';

const require = createRequire(import.meta.url);
for (const entry of Object.keys(require('penlight-ts/package.json').exports)) {
  if (entry.endsWith('.json')) continue;
  const name = `penlight-ts${entry.slice(1)}`;
  const imported = Object.keys(await import(name));
  assert.ok(imported.length > 0, name);
  // Node marks a required module that has a default export.
  assert.deepEqual(
    Object.keys(require(name)).filter((key) => key !== '__esModule'),
    imported,
  );
}

// koffi is an optional peer, so it is not installed here.
assert.equal((await import('penlight-ts/system')).setnonblock(0, true)[1].code, 'NEEDS_KOFFI');

assert.deepEqual(must(read('libreoffice.xlsx', "'Q1 plan'!A4:B4")), [['Oslo', 1200.5]]);

const rows = array2d.block(JSON.parse('[[1, 2], [3, 4]]'), 'B:B');
const text = '# for (const [n] of rows)\n$(n)\n';
assert.equal(must(template.substitute(text, { rows })), '2\n4\n');

writeFileSync('precompiled.js', must(template.precompile(text)));
assert.equal(must((await import('./precompiled.js')).default.render({ rows })), '2\n4\n');

// For the page in Chromium.
const SITE = {
  base: '<main>$(content)</main>',
  view: "# layout('base')\n$(include('part', { n: '<' }))\n",
  part: '<b>$(n)</b>\n',
};
for (const [name, source] of Object.entries(SITE))
  writeFileSync(`${name}.js`, must(template.precompile(source, { autoescape: 'html' })));
