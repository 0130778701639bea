import { describe } from '../../core/describe.js';
import { type CompiledTemplate, RENDERER, type RenderArguments, renderer_of } from '../render.js';
import { CodedFault } from '../report.js';
import { scope, scopes_of } from '../scope.js';
import { type Role, render_view, View } from './compose.js';

/** Registered, so that the modules of one site may come from two copies of this package. */
const PARTS = /* @__PURE__ */ Symbol.for('penlight.parts');

type Parts = () => Record<string, object>;

/**
 * Gives a precompiled template its `include`, `layout` and `capture`. Only the modules that `penlight compile` and the
 * plugin write call it.
 *
 * @param parts Gives the template for each name that this one uses, and under `import NAME` what it imports. It is a function, since modules may import one another.
 * @example
 * ```ts
 * const page = link(must(compile('<$(include("part"))>')), () => ({ part: must(compile('a\n')) }));
 * must(page.render()); // => '<a>'
 * ```
 */
export function link(template: CompiledTemplate, parts: () => Record<string, object>): CompiledTemplate {
  const render = (...[env, parent]: RenderArguments<object>): unknown =>
    render_view(view, scopes_of(env, undefined), scope(2, parent));
  const linked = { render, [RENDERER]: renderer_of(template), [PARTS]: parts };
  const view = view_of(linked);
  return linked as CompiledTemplate;
}

function view_of(template: object): View {
  const found = new Map<string, View>();
  const part = (key: string, name: string): object => {
    const parts = (template as { [PARTS]?: Parts })[PARTS]?.() ?? {};
    if (Object.hasOwn(parts, key)) return parts[key] as object;
    const advice = 'a module holds only the parts that its template names in quotes';
    throw new CodedFault('TEMPLATE_MISSING', `cannot find ${describe(name)}: ${advice}`);
  };
  const find = (name: string, role: Role): View => {
    const key = role === 'import' ? `import ${name}` : name;
    if (!found.has(key)) found.set(key, view_of(part(key, name)));
    return found.get(key) as View;
  };
  return new View(renderer_of(template), find, (name) => part(`import ${name}`, name) as Record<string, unknown>);
}
