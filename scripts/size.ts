// Bundles one import for a browser, minified and gzipped. Fails past a budget, or on a dependency that is not needed.
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build, transform } from 'esbuild';
import { type Plugin, rollup } from 'rollup';

const ROOT_DEPENDENCIES = ['dayjs', 'eastasianwidth', 'lodash-es'];

/** An entry, one of its names, the budget in bytes, and the packages that it may bring. */
const BUDGETS: [entry: string, name: string, bytes: number, dependencies: string[]][] = [
  ['stringx', 'startswith', 600, []],
  ['array2d', 'slice', 2900, []],
  ['stringx', 'center', 4000, ['eastasianwidth']],
  ['tablex', 'deepcopy', 2200, []],
  ['tablex', 'deepcompare', 3000, []],
  ['tablex', 'join', 2500, []],
  ['tablex', 'deepmerge', 1800, ['lodash-es']],
  ['stringx', 'snake_case', 2200, ['lodash-es']],
  ['pretty', 'write', 2200, []],
  ['pretty', 'read', 13_000, ['luaparse']],
  ['template', 'compile', 28_000, []],
  ['date', 'PlDate', 14_000, ['dayjs']],
  ['template/runtime', 'load', 5500, []],
  ['template/runtime', 'load_contextual', 9000, []],
  ['template/lua/runtime', 'load', 16_000, []],
  ['template/views', 'views', 35_000, []],
  ['template/helpers', 'script', 2500, []],
  ['sheet', 'read', 125_000, ['@borgar', 'dayjs', 'fflate', 'htmlparser2', 'numfmt', 'saxen']],
  ['sheet', 'records', 175_000, ['@borgar', 'dayjs', 'fflate', 'htmlparser2', 'numfmt', 'saxen']],
  ['sheet', 'parse_csv', 20_000, ['dayjs']],
  ['sheet', 'write', 55_000, ['dayjs', 'eastasianwidth', 'fflate', 'numfmt']],
  ['sheet', 'tabulate', 50_000, ['dayjs', 'eastasianwidth', 'numfmt']],
  ['', '*', 95_000, ROOT_DEPENDENCIES],
];

/** The only functions of these entries that may bring a dependency. */
const USERS: Record<string, RegExp> = {
  array2d: /^write$/,
  utils: /^$/,
  stringx: /^(?:width|[lr]just|center|expandtabs|shorten|wrap|fill|import|\w+_case)$/,
  tablex: /^(?:chunk|unique_by|deepmerge)$/,
};

interface Bundle {
  bytes: number;
  dependencies: string[];
}

const packages_in = (paths: string[]): string[] =>
  [...new Set(paths.flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []))].sort();

async function with_esbuild(contents: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]?.inputs ?? {}).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  return {
    bytes: gzipSync(outputFiles[0]?.contents ?? '', { level: 9 }).length,
    dependencies: packages_in(inputs.map(([path]) => path)),
  };
}

async function with_rollup(contents: string): Promise<Bundle> {
  const entry: Plugin = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? contents : null),
  };
  const bundle = await rollup({
    input: 'entry',
    plugins: [entry, nodeResolve({ browser: true }), (commonjs as unknown as () => Plugin)()],
  });
  const [{ code, modules }] = (await bundle.generate({ format: 'es' })).output;
  const kept = Object.keys(modules).filter((id) => modules[id]?.renderedLength);
  return {
    bytes: gzipSync((await transform(code, { minify: true })).code, { level: 9 }).length,
    dependencies: packages_in(kept),
  };
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

console.log('| Import | esbuild, subpath | Rollup, root | Budget |\n|---|---|---|---|');
for (const [entry, name, budget, allowed] of BUDGETS) {
  const bundles = [
    await with_esbuild(entry ? `export { ${name} } from 'penlight-ts/${entry}';` : "export * from 'penlight-ts';"),
  ];
  if (/^\w+$/.test(entry) && entry !== 'sheet' && entry !== 'pretty') {
    const [imported, used] = entry === 'date' ? [name, name] : [entry, `${entry}.${name}`];
    bundles.push(
      await with_rollup(`import { ${imported} } from '${process.cwd()}/dist/index.js'; export default ${used};`),
    );
  }
  console.log(
    `| ${entry ? `\`${name}\` of \`/${entry}\`` : 'the whole root'} | ${bundles[0]?.bytes} | ${bundles[1]?.bytes ?? ''} | ${budget} |`,
  );
  for (const { bytes, dependencies } of bundles) {
    if (bytes > budget) fail(`${name} of /${entry} is ${bytes} bytes, past ${budget}`);
    if (dependencies.join() !== allowed.join()) fail(`${name} of /${entry} brings [${dependencies}], not [${allowed}]`);
  }
}

for (const [entry, users] of Object.entries(USERS)) {
  const names = Object.keys(await import(`penlight-ts/${entry}`)).filter((name) => !users.test(name));
  const { dependencies } = await with_esbuild(`export { ${names} } from 'penlight-ts/${entry}';`);
  if (dependencies.length > 0) fail(`a function of /${entry} brings [${dependencies}] without using it`);
}
