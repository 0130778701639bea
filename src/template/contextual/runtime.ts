// What a template with the option `contextual` needs at run time, beyond what any other does.
import { JsFrame, runtime } from '../js/runtime.js';
import type { Behaviour } from '../options.js';
import type { Printer } from '../print.js';
import type { Runtime } from '../render.js';
import type { HtmlPlace, Place, YamlPlace } from './place.js';
import { html_printer } from './print-html.js';
import { yaml_printer } from './print-yaml.js';

/** Stored modules call its method, which must not change. */
class ContextualFrame extends JsFrame {
  /** The compiler cannot see where a function is called, or where an error leaves a `try`. So such code checks as it runs. */
  expect(region: string): void {
    this.output.region ??= region;
    if (this.output.region !== region)
      throw new TypeError(`this text was escaped for ${region}, but is being printed in ${this.output.region}`);
  }
}

export function contextual_runtime(): Runtime<JsFrame> {
  return { ...runtime, frame: (scopes, behaviour) => new ContextualFrame(scopes, behaviour), place_printer };
}

export function place_printer(place: Place, { autoescape }: Behaviour, plain: Printer): Printer {
  const print =
    autoescape === 'html' ? html_printer(place as HtmlPlace, plain) : yaml_printer(place as YamlPlace, plain);
  const { before = '', after = '' } = place;
  return before || after ? (value) => before + print(value) + after : print;
}
