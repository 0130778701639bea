// Builds dist/: a file for each source file, with declarations, for bundlers; and dist/node/, the same code in a few
// chunks, since Node takes longer to find and link a hundred small files than to run them.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';

// tsc never deletes, so the output of a removed source file would otherwise be published.
rmSync('dist', { recursive: true, force: true });
// The tests check the types, so the build need not wait for that.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports);
const input = Object.fromEntries(
  entries.flatMap(({ default: file }) => (file ? [[file.slice('./dist/'.length, -'.js'.length), file]] : [])),
);
const bundle = await rollup({
  input: { ...input, command: 'dist/command/main.js' },
  // yaml and lodash's few functions here are dozens of files each, so they go into the chunks too, with their licences.
  external: (id) => /^[a-z]/.test(id) && !id.startsWith('lodash-es/') && id !== 'yaml',
  plugins: [nodeResolve()],
});
await bundle.write({
  dir: 'dist/node',
  format: 'es',
  chunkFileNames: 'chunks/[name].js',
  hoistTransitiveImports: false,
});
copyFileSync('node_modules/lodash-es/LICENSE', 'dist/node/LICENSE-lodash');
copyFileSync('node_modules/yaml/LICENSE', 'dist/node/LICENSE-yaml');
chmodSync('dist/node/command.js', 0o755);
