// Lua templates, against Penlight on LuaJIT, whose way of printing numbers this library follows.
import { substitute } from 'penlight-ts/template/lua';
import { must } from 'penlight-ts/utils';
import { env, sources } from './template-sources.js';

export const templates = sources.map(([name, text, fields]) => ({
  lua: `(assert(template.substitute(a, tablex.update(b, { _parent = _G })))) --[[${name}]]`,
  js: (source, names) => must(substitute(source, names)),
  inputs: [[text, { ...env, ...fields }]],
  interpreter: name.startsWith('5.4') ? 'lua5.4' : 'luajit',
  fails: name.startsWith('fails'),
}));
