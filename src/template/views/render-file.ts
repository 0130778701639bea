import { PenlightError, type Result } from '../../core/errors.js';
import { render_view, type View } from '../compose/compose.js';
import { fail } from '../render.js';
import { CodedFault, PartFailure } from '../report.js';
import type { Library } from './library.js';

/** Renders the file `name`. The result is a promise only if `may_wait` and the file is `async`. */
export function render_file(
  library: Library,
  name: string,
  scopes: readonly object[],
  may_wait: boolean,
  parent?: object,
): Result<string> | Promise<Result<string>> {
  let view: View;
  try {
    view = library.view(name);
  } catch (error) {
    if (error instanceof CodedFault) return fail(new PenlightError(error.message, { code: error.code }));
    if (error instanceof PartFailure) return fail(error.report);
    throw error;
  }
  if (view.renderer.description.async && !may_wait)
    return fail(new PenlightError(`${view.name} is async: use render_async`, { code: 'TEMPLATE_RUNTIME' }));
  return render_view(view, scopes, parent);
}
