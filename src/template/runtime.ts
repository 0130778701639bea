/**
 * What precompiled templates import. It holds no compiler.
 *
 * @module template/runtime
 */
import { contextual_runtime } from './contextual/runtime.js';
import { type JsFrame, runtime } from './js/runtime.js';
import { assemble, type Body, type CompiledTemplate, check_version, type Description } from './render.js';

export { link } from './compose/link.js';

/**
 * Turns the contents of a precompiled module into a template. Only such modules call it.
 *
 * @throws RangeError if the module is from a later release, in a format that this one does not know.
 * @example
 * ```ts
 * must(precompile('Hello')).includes("import { load } from 'penlight-ts/template/runtime'"); // => true
 * ```
 */
export function load(
  version: number,
  description: object,
  body: (...args: never[]) => string,
  helpers?: object,
): CompiledTemplate {
  check_version(version);
  return assemble(
    runtime,
    description as Description,
    body as unknown as Body<JsFrame>,
    version,
    helpers,
  ) as CompiledTemplate;
}

/**
 * As {@link load}, for a template with the option `contextual`.
 *
 * @example
 * ```ts
 * must(precompile('<p>$(text)</p>', { autoescape: 'html', contextual: true })).includes('load_contextual('); // => true
 * ```
 */
export function load_contextual(...[version, description, body, helpers]: Parameters<typeof load>): CompiledTemplate {
  check_version(version);
  return assemble(
    contextual_runtime(),
    description as Description,
    body as unknown as Body<JsFrame>,
    version,
    helpers,
  ) as CompiledTemplate;
}
