import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { write } from '../../src/sheet/index.js';
import { run_module, scratch } from '../support/node.js';

test('one cell of 200,000 rows is filled in a heap of 512 MB, and refused in a small one', () => {
  const path = join(scratch(), 'large.xlsx');
  writeFileSync(
    path,
    must(write(Array.from({ length: 200_000 }, (_, i) => Array.from({ length: 10 }, (_, j) => i * j)))),
  );
  const program = `import { fill, read } from 'penlight-ts/sheet';
    const [bytes, error] = fill(${JSON.stringify(path)}, { B5: 'new' });
    console.log(error ? error.code : read(bytes, 'A5:B5')[0].join());`;
  expect(run_module(program, ['--max-old-space-size=512']).stdout).toBe('0,new\n');
  expect(run_module(program, ['--max-old-space-size=96']).stdout).toBe('SHEET_LIMIT\n');
});
