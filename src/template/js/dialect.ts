import type { Dialect } from '../dialect.js';
import { generate } from './generate.js';
import { syntax_hint } from './hints.js';
import { type JsFrame, runtime } from './runtime.js';

export const dialect: Dialect<JsFrame> = {
  runtime,
  runtime_entry: 'penlight-ts/template/runtime',
  generate,
  hint: syntax_hint,
};
