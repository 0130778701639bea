import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from './harness.js';

/** The microseconds of a whole process, beside those of Node doing nothing. */
export function measure_command(): Record<string, number> {
  const cwd = mkdtempSync(join(tmpdir(), 'penlight-'));
  writeFileSync(join(cwd, 'site.conf.tpl'), 'listen $(port);\n');
  writeFileSync(join(cwd, 'site.yaml'), 'port: 8080\n');
  const time = (args: string[], expected: string): number => {
    const start = performance.now();
    // With no variables, since NODE_EXTRA_CA_CERTS and the like would slow both and flatter the ratio.
    assert.equal(execFileSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' }), expected);
    return (performance.now() - start) * 1000;
  };
  const render = [resolve('dist/node/command.js'), 'render', 'site.conf.tpl', '-d', 'site.yaml'];
  const turns = Array.from({ length: 15 }, () => [time(render, 'listen 8080;\n'), time(['-e', ''], '')] as const);
  rmSync(cwd, { recursive: true });
  return { ours: median(turns.map(([ours]) => ours)), "`node -e ''`": median(turns.map(([, idle]) => idle)) };
}
