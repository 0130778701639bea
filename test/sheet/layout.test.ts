// Which row is what. Each case is named for the rule that it shows.
import { describe, expect, test } from 'vitest';
import { table } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { cases } from '../cases/layouts.json';

test.each(cases)('%s', (_, text, options, expected) => {
  const [found, error] = table(Buffer.from(text), options);
  if (expected.error) expect(error?.message).toContain(expected.error);
  else expect(error?.message ?? { columns: found.columns, rows: found.row_numbers }).toEqual(expected);
});
