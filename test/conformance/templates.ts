// Lua templates, against Penlight on LuaJIT, whose way of printing numbers this library follows.

import fc from 'fast-check';
import { substitute } from 'penlight-ts/template/lua';
import { must } from 'penlight-ts/utils';
import { int } from './inputs.js';
import { env, sources } from './template-sources.js';

const whole = sources.map(([name, text, fields]) => ({
  lua: `(assert(template.substitute(a, tablex.update(b, { _parent = _G })))) --[[${name}]]`,
  js: (source, names) => must(substitute(source, names)),
  inputs: [[text, { ...env, ...fields }]],
  interpreter: name.startsWith('5.4') ? 'lua5.4' : 'luajit',
  fails: name.startsWith('fails'),
}));

const numbers = {
  lua: '(template.substitute("$(x) $(-x / 3) $(x % 7)", { x = a / 2 ^ b }))',
  js: (a, b) => must(substitute('$(x) $(-x / 3) $(x % 7)', { x: a / 2 ** b })),
  args: [fc.oneof(int(1, 99), fc.maxSafeNat()), int(-8, 24)],
  interpreter: 'luajit',
};

export const templates = [...whole, numbers];
