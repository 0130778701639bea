// One function at one size, in a process of its own, since a process has only one peak of memory.
// Prints the milliseconds that it took and the megabytes by which the peak rose.
import { array2d, must, stringx, tablex, template } from 'penlight-ts';
import { many, records, rows, words } from './data.js';

/** Each prepares an input of `n` times the base size, and gives the call. */
export const SCALED: Record<string, (n: number) => () => unknown> = {
  render: (n) => {
    const env = { rows: rows(50_000 * n) };
    const page = must(
      template.compile('# for (const row of rows) {\n<p>$(row.name) $(row.note)</p>\n# }', { autoescape: 'html' }),
    );
    return () => must(page.render(env)).charCodeAt(0);
  },
  compile: (n) => {
    const text = many(3000 * n, (i) => `# if (n > ${i}) {\n$(n + ${i}) ${words(5)}\n# }\n`).join('');
    return () => must(template.compile(text));
  },
  deepcopy: (n) => {
    const data = records(20_000 * n);
    return () => tablex.deepcopy(data);
  },
  deepcompare: (n) => {
    const data = records(20_000 * n);
    const other = JSON.parse(JSON.stringify(data));
    return () => tablex.deepcompare(data, other);
  },
  fill: (n) => {
    const text = words(10_000).repeat(50 * n);
    return () => stringx.fill(text);
  },
  transpose: (n) => {
    const grid = array2d.new(10_000 * n, 100, 1);
    return () => array2d.transpose(grid);
  },
};

const [name = '', size] = process.argv.slice(2);
if (process.send && SCALED[name]) {
  const { readFileSync, writeFileSync } = await import('node:fs');
  const megabytes = (field: string): number =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) / 1024;
  SCALED[name](0.1)();
  const call = SCALED[name](Number(size));
  globalThis.gc?.();
  // Linux forgets the peak that preparing the input made.
  writeFileSync('/proc/self/clear_refs', '5');
  const before = megabytes('VmRSS');
  const start = performance.now();
  call();
  process.send([performance.now() - start, megabytes('VmHWM') - before]);
}
