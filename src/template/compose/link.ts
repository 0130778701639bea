import { describe } from '../../core/describe.js';
import { type CompiledTemplate, RENDERER, type RenderArguments, renderer_of } from '../render.js';
import { CodedFault } from '../report.js';
import { scopes_of } from '../scope.js';
import { render_view, View } from './compose.js';

/** Registered, so that the modules of one site may come from two copies of this package. */
const PARTS = /* @__PURE__ */ Symbol.for('penlight.parts');

type Parts = () => Record<string, object>;

/**
 * Gives a precompiled template its `include`, `layout` and `capture`. Only the modules that `penlight compile` and the
 * plugin write call it.
 *
 * @param parts Gives the template for each name that this one uses. It is a function, since modules may import one another.
 * @example
 * ```ts
 * const page = link(must(compile('<$(include("part"))>')), () => ({ part: must(compile('a\n')) }));
 * must(page.render()); // => '<a>'
 * ```
 */
export function link(template: CompiledTemplate, parts: () => Record<string, object>): CompiledTemplate {
  const render = (...[env, parent]: RenderArguments<object>): unknown => render_view(view, scopes_of(env, parent));
  const linked = { render, [RENDERER]: renderer_of(template), [PARTS]: parts };
  const view = view_of(linked);
  return linked as CompiledTemplate;
}

function view_of(template: object): View {
  const found = new Map<string, View>();
  return new View(renderer_of(template), (name) => {
    if (!found.has(name)) {
      const parts = (template as { [PARTS]?: Parts })[PARTS]?.() ?? {};
      const advice = 'a module holds only the parts that its template names in quotes';
      if (!Object.hasOwn(parts, name))
        throw new CodedFault('TEMPLATE_MISSING', `cannot find ${describe(name)}: ${advice}`);
      found.set(name, view_of(parts[name] as object));
    }
    return found.get(name) as View;
  });
}
