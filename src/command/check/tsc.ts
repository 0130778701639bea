// Runs the user's own TypeScript as a command, since version 7 has no compiler API.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, parse, resolve } from 'node:path';
import { PenlightError, pcall } from '../../core/errors.js';
import { file_failure } from '../../core/file-failure.js';

export interface Diagnostic {
  /** An absolute path, unless it is about no file. */
  file: string | undefined;
  line: number;
  column: number;
  code: number;
  message: string;
}

const WITHOUT_A_PROJECT = {
  strict: true,
  target: 'esnext',
  lib: ['esnext', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  resolveJsonModule: true,
  types: [],
};

/** Turns on the check of JavaScript, and turns off whatever would write a file or find fault with the generated parts. */
const ALWAYS = {
  allowJs: true,
  checkJs: true,
  noEmit: true,
  noCheck: null,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  isolatedDeclarations: null,
  verbatimModuleSyntax: false,
  noPropertyAccessFromIndexSignature: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
};

/** A name for a temporary file, which no other run has. */
export function temporary_name(name: string): string {
  return `.penlight-${process.pid}-${name}`;
}

/** Checks modules, given by their absolute paths. They stand there only meanwhile, so that their imports resolve. */
export function type_check(modules: ReadonlyMap<string, string>): Diagnostic[] {
  const files = [...modules.keys()];
  const folder = dirname(files[0] as string);
  const tsc = find_tsc(folder);
  const project = find_project(folder) ?? find_project(process.cwd());
  const config = join(project ? dirname(project) : folder, temporary_name('tsconfig.json'));
  const compilerOptions = { ...(project ? {} : WITHOUT_A_PROJECT), ...ALWAYS, rootDir: parse(folder).root };
  // A project's own declaration files may declare the global types that a template uses.
  const ambient = project ? { extends: project, include: ['**/*.d.ts'] } : { include: [] };
  const written = new Map(modules).set(config, JSON.stringify({ ...ambient, compilerOptions, files }));
  const { stdout, stderr, status } = with_files(written, () =>
    spawnSync(process.execPath, [tsc, '--project', config, '--pretty', 'false'], {
      encoding: 'utf8',
      maxBuffer: Infinity,
    }),
  );
  const diagnostics = parse_diagnostics(stdout);
  if (status !== 0 && diagnostics.length === 0)
    throw new PenlightError(`tsc failed: ${(stdout + stderr).trim() || 'it was stopped'}`);
  return diagnostics.map((found) => (found.file === config ? { ...found, file: project } : found));
}

function find_tsc(folder: string): string {
  for (const from of [join(folder, 'x'), resolve('x'), import.meta.url]) {
    // Not by its exports, which differ between versions.
    const modules = createRequire(from).resolve.paths('typescript') ?? [];
    const tsc = modules.map((path) => join(path, 'typescript/bin/tsc')).find(existsSync);
    if (tsc) return tsc;
  }
  throw new PenlightError(
    'a template with an Env needs TypeScript to be checked: run npm install --save-dev typescript',
  );
}

function find_project(folder: string): string | undefined {
  const config = join(folder, 'tsconfig.json');
  if (!existsSync(config)) return dirname(folder) === folder ? undefined : find_project(dirname(folder));
  // In the projects that Vite creates, this file only points to others.
  const application = join(folder, 'tsconfig.app.json');
  return existsSync(application) && readFileSync(config, 'utf8').includes('tsconfig.app.json') ? application : config;
}

/**
 * Whether the project of a folder looks for the types of `page.tpl` in `page.d.tpl.ts`. Any other project would take such
 * a file for an error.
 */
export function wants_extension_inside(folder: string): boolean {
  const seen = new Set<string>();
  const says_so = (config: string | undefined): boolean => {
    if (config === undefined || seen.has(config)) return false;
    seen.add(config);
    const text = readFileSync(config, 'utf8').replace(/^\s*\/\/.*/gm, '');
    const is_node = /"module(?:Resolution)?"\s*:\s*"(node(?:next|\d\d))?/i.exec(text);
    if (/"allowArbitraryExtensions"\s*:\s*true/.test(text)) return true;
    if (is_node) return is_node[1] !== undefined && is_node[1] !== 'node10';
    const bases = /"extends"\s*:\s*(\[[^\]]*\]|"[^"]*")/.exec(text)?.[1]?.match(/(?<=")[^",]+(?=")/g) ?? [];
    return bases.some((base) => says_so(find_base(base, config)));
  };
  return says_so(find_project(folder) ?? find_project(process.cwd()));
}

function find_base(name: string, config: string): string | undefined {
  const { resolve } = createRequire(config);
  return [name, `${name}/tsconfig.json`].map((path) => pcall(resolve, path)[0]).find((file) => file?.endsWith('.json'));
}

function with_files<T>(files: ReadonlyMap<string, string>, action: () => T): T {
  // While these are heard, Ctrl+C ends tsc and leaves this program to clear up.
  const ignore = (): void => {};
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, ignore);
  try {
    for (const [file, text] of files) {
      try {
        writeFileSync(file, text, { flag: 'wx' });
      } catch (cause) {
        throw file_failure('write', file, cause);
      }
    }
    return action();
  } finally {
    for (const file of files.keys()) rmSync(file, { force: true });
    for (const signal of signals) process.off(signal, ignore);
  }
}

function parse_diagnostics(output: string): Diagnostic[] {
  const found = output.replaceAll('\r', '').matchAll(/^(?:(\S.*)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n .*)*)/gm);
  return Array.from(found, ([, file, line, column, code, message = '']) => ({
    file: file && resolve(file),
    line: Number(line),
    column: Number(column),
    code: Number(code),
    message,
  }));
}
