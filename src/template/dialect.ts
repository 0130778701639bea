import type { BoundedCache } from '../core/cache.js';
import type { Frame } from './frame.js';
import type { Settings } from './options.js';
import type { Body, Needs, Runtime } from './render.js';
import type { Hint, SyntaxFault } from './report.js';

/** A language for the code in templates. */
export interface Dialect<F extends Frame = Frame> {
  runtime: Runtime<F>;
  /** What its precompiled modules import. */
  runtime_entry: string;
  /** @throws SyntaxFault or LimitFault. */
  generate(text: string, settings: Settings, literal: Literal): Generated;
  /** Advice for a line with a syntax error. */
  hint: Hint;
  cache?: BoundedCache<Program<F>>;
}

/** Gives the JavaScript for a piece of text. `list` is the name of the parameter that holds the long ones. */
export type Literal = (text: string, list: string) => string;

/** The source of a template's function. Line for line, `code` stands where the template's own code does. */
export interface Generated {
  parameters: string;
  code: string;
  needs?: Needs;
  /** Finds the place in the template of a syntax error that the engine found in `code`. */
  locate(message: string): SyntaxFault;
}

/** A template's function, and what goes with it wherever it is used. */
export interface Program<F> {
  body(...args: Parameters<Body<F>>): ReturnType<Body<F>>;
  /** The long texts that it is handed. */
  texts: string[];
  needs: Needs | undefined;
  source: string | undefined;
  /** The options that it was generated with. */
  signature: string;
}
