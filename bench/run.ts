// Prints Markdown tables of speed against peers, of growth, and of import time.
// Usage: npm run bench -- [TEXT], to run only what has TEXT in its name.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { measure_calculating } from './calculating.js';
import { measure_command, measure_letters } from './command.js';
import { dating } from './dates.js';
import { deep } from './deep.js';
import { SHAPES } from './formula-data.js';
import { measure, median } from './harness.js';
import { measure_lua } from './lua.js';
import { print_memory } from './memory.js';
import { record_tasks } from './records.js';
import { SCALED } from './scaling.js';
import { CSV_SHAPES } from './sheet-data.js';
import { SHEET_TASKS } from './sheets.js';
import { tables } from './tables.js';
import { templates } from './templates.js';
import { text } from './text.js';
import { viewing } from './views.js';
import { filling, writing } from './writing.js';

const UNITS = [
  ['s', 1e6],
  ['ms', 1000],
  ['µs', 1],
] as const;

const wanted = (name: string): boolean => new RegExp(process.argv[2] ?? '').test(name);
const figure = (n: number): number => Number(n.toPrecision(n < 10 ? 2 : 3));

function duration(microseconds: number): string {
  const [unit, size] = UNITS.find(([, least]) => microseconds >= least) ?? ['ns', 0.001];
  return `${figure(microseconds / size)} ${unit}`;
}

function print(
  name: string,
  { ours = 0, ...peers }: Record<string, number>,
  target?: number,
  target_peer?: string,
): void {
  const ratios = Object.entries(peers)
    .map(([peer, time]): [string, number] => [peer, time / ours])
    .sort((a, b) => a[1] - b[1]);
  const [, reached = 0] = ratios.find(([peer]) => peer === (target_peer ?? peer)) ?? [];
  const against = target_peer ? ` of ${target_peer}` : '';
  const verdict = target === undefined ? '' : `${figure(target)}${against}${reached < target ? ', **missed**' : ''}`;
  console.log(
    `| ${name} | ${duration(ours)} | ${ratios.map(([peer, ratio]) => `${peer} ${ratio < 10 ? ratio.toFixed(2) : figure(ratio)}`).join(', ')} | ${verdict} |`,
  );
}

function import_time(name: string): number {
  const program = `const start = performance.now(); await import('${name}'); console.log(String((performance.now() - start) * 1000));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }));
}

async function scaled(name: string, size: number): Promise<[ms: number, megabytes: number]> {
  const runs: [number, number][] = [];
  for (let run = 0; run < 3; run++) {
    const child = fork(new URL('scaling.ts', import.meta.url), [name, `${size}`], {
      execArgv: [...process.execArgv, '--expose-gc'],
    });
    runs.push((await once(child, 'message'))[0]);
  }
  return [median(runs.map(([ms]) => ms)), median(runs.map(([, megabytes]) => megabytes))];
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
console.log('| Task | Time | Times as fast as | Target |\n|---|---|---|---|');
for (const task of [...templates, ...viewing, ...deep, ...tables, ...text, ...dating])
  if (wanted(task.name)) print(task.name, await measure(task), task.target, task.target_peer);
for (const [name, tasks] of Object.entries({
  'records:': record_tasks,
  ...SHEET_TASKS,
  'sheets: writing': writing,
  'sheets: filling': filling,
}))
  if (wanted(name)) for (const task of tasks()) print(task.name, await measure(task), task.target);
for (const shape of wanted('sheets: CSV') ? Object.keys(CSV_SHAPES) : []) {
  const [times] = await once(fork(new URL('csv.ts', import.meta.url), [shape]), 'message');
  print(`\`records\` of a CSV file: ${shape}`, times, 0.7);
}
for (const [name, shape] of wanted('sheets: calculating') ? Object.entries(SHAPES) : [])
  print(`12,000 formulas: ${name}`, measure_calculating(shape), name.startsWith('lookups') ? 5 : undefined);
if (wanted('Lua')) print('render 100 rows of a Lua template', await measure_lua());
if (wanted('import')) {
  const turns = Array.from({ length: 15 }, () => [import_time('penlight-ts'), import_time('es-toolkit')] as const);
  print(
    'import the root in Node',
    { ours: median(turns.map(([ours]) => ours)), 'es-toolkit': median(turns.map(([, peer]) => peer)) },
    1,
  );
}
if (wanted('command')) print('`penlight render` of a YAML file, as a process', measure_command(), 1 / 3);
if (wanted('command')) print('`penlight render --each` of 1,000 letters', measure_letters(), 1 / 10);
if (wanted('memory')) print_memory();
if (wanted('growth')) {
  console.log('\n| Function | ms | at ten times the size | peak MB | at ten times the size |\n|---|---|---|---|---|');
  for (const name of Object.keys(SCALED)) {
    const [[ms, megabytes], [large_ms, large_megabytes]] = [await scaled(name, 1), await scaled(name, 10)];
    const memory = `${figure(megabytes)} | ×${figure(large_megabytes / megabytes)}`;
    console.log(`| \`${name}\` | ${figure(ms)} | ×${figure(large_ms / ms)} | ${memory} |`);
  }
}
