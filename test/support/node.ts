import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs Node in the checkout, where `penlight-ts` is the built package. */
export function node(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/** Runs the source of an ES module in a process of its own. */
export function run_module(source, flags = [], options = {}) {
  return node([...flags, '--input-type=module', '-e', source], options);
}

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'penlight-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A scratch folder that holds these files, by their paths. */
export function folder_with(files) {
  const folder = scratch();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** The same, with this checkout installed in it as `penlight-ts`. */
export function project_with(files) {
  const folder = realpathSync(folder_with({ 'package.json': '{ "type": "module" }', ...files }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/penlight-ts'));
  return folder;
}

export const COMMAND = join(root, 'dist/node/command.js');

/** Runs a shell line in a folder, with the built command as `penlight`. */
export function shell(line, cwd, options = {}) {
  const script = `node=$0 command=$1; penlight() { "$node" "$command" "$@"; }; ${line}`;
  return spawnSync('sh', ['-c', script, process.execPath, COMMAND], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
}
