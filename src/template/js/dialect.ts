import { contextual_plan } from '../contextual/plan.js';
import { contextual_runtime } from '../contextual/runtime.js';
import type { Dialect } from '../dialect.js';
import { generate } from './generate.js';
import { syntax_hint } from './hints.js';
import type { JsFrame } from './runtime.js';

export const dialect: Dialect<JsFrame> = {
  runtime: /* @__PURE__ */ contextual_runtime(),
  runtime_entry: 'penlight-ts/template/runtime',
  generate: (text, settings, literal) => generate(text, settings, literal, contextual_plan),
  hint: syntax_hint,
};
