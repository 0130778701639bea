import type { Settings } from '../options.js';
import type { Token } from './scanner/token.js';

/** How a template's output departs from printing each piece as it stands. Each map is by the index of a token. */
export interface Plan {
  /** Data from which the runtime makes a printer for each. */
  places: object[];
  /** For a value, the number of its place. The others have the usual printer. */
  printers: Map<number, number>;
  texts: Map<number, string>;
  /** For the two ends of a run and for each value, the kind of place that the output is then in. */
  regions: Map<number, string>;
  /** False if a value that has a printer of its own gets no indentation but what that gives it. */
  keeps_margins: boolean;
}

export type Planner = (tokens: readonly Token[], settings: Settings) => Plan | undefined;
