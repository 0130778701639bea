// The only file outside system/ that touches Node, and only when called, so the rest bundles for a browser.

/** @internal */
interface Builtins {
  buffer: typeof import('node:buffer');
  fs: typeof import('node:fs');
  module: typeof import('node:module');
  os: typeof import('node:os');
  path: typeof import('node:path');
  url: typeof import('node:url');
  v8: typeof import('node:v8');
  zlib: typeof import('node:zlib');
  child_process: typeof import('node:child_process');
}

/** Node's `process`. `feature` names, for the error elsewhere, what it was wanted for. @internal */
export function node_process(feature: string): NodeJS.Process {
  const host = globalThis.process;
  if (typeof host?.getBuiltinModule !== 'function') {
    throw Object.assign(new Error(`${feature} needs Node 20.19, or 22.12 or later`), { code: 'NEEDS_NODE' });
  }
  return host;
}

/** @internal */
export function node_module<K extends keyof Builtins>(name: K, feature: string): Builtins[K] {
  return node_process(feature).getBuiltinModule(name) as Builtins[K];
}

/** One of Node's modules, where the host has them. @internal */
export function optional_module<K extends keyof Builtins>(name: K): Builtins[K] | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Builtins[K] | undefined;
}

/** The bytes that the engine's heap may grow to. A browser's is taken to be 4 GiB. */
export function heap_limit(): number {
  return optional_module('v8')?.getHeapStatistics().heap_size_limit ?? 2 ** 32;
}

export function on_windows(): boolean {
  return globalThis.process?.platform === 'win32';
}

/** Whether a child that is waited for can be given descriptors beyond 2, which Bun and Deno leave out. */
export function passes_descriptors(): boolean {
  const { bun, deno } = globalThis.process?.versions ?? {};
  return !bun && !deno && !on_windows();
}

export function in_production(): boolean {
  return globalThis.process?.env?.NODE_ENV === 'production';
}
