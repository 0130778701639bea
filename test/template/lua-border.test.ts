// What crosses between Lua and JavaScript: tables, functions and bytes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, substitute } from '../../src/template/lua/index.js';
import { must } from '../../src/utils/index.js';

const helpers = {
  id: (x) => x,
  each: (list) => list.values(),
  json: (x) => JSON.stringify(structuredClone(x)),
  sorted: (list) => list.sort((a, b) => b - a),
  reversed: (list) => list.toReversed(),
  index: (list) => new Map(list.map((item, i) => [item, i + 1])),
  call: (fn, ...args) => fn(...args),
  mark: (object) => Object.assign(object, { seen: true }),
  freeze: Object.freeze,
  size: (map) => map.size,
  mojibake: 'Ã©',
};
const run = (code, expression) => must(substitute(`# ${code}\n$(${expression})`, helpers));

test.each([
  ['t = {1}', 'id(t) == t and id(id) == id and id(next) == next', 'true'],
  ['t = {{n = 1}} for x in each(t) do x.n = 2 end', 't[1].n', '2'],
  ['t = {{}, {}}', 'reversed(t)[1] == t[2] and index(t)[t[2]]', '2'],
  ['t = {}', 'call(function(x) return x == t end, t)', 'true'],
  ['t = {1, 3, 2}', 'table.concat(sorted(t)) .. t[1]', '3213'],
  ['t = {a = 1} mark(t) s = "" for k in pairs(t) do s = s .. k end', 's', 'aseen'],
  ['t = {child = {}} id(t) t.child.x = 1 t.child[1] = 2', 'json(t)', '{"child":{"1":2,"x":1}}'],
  ['t = {n = 1} id(t) t.n = nil t[1] = 5', 'json(t)', '[5]'],
  ['t = {a = 1} t.self = t', 'id(t).self == t', 'true'],
  ['t = {[1] = "n", ["1"] = "s", [{}] = 0}', 'size(t) .. t[1] .. t["1"]', '3ns'],
  ['t = {1} freeze(t) t[2] = 2', 'json(t)', '[1,2]'],
  ['t = {__proto__ = 1} id(t)', 'json(t) .. tostring(t.constructor)', '{"__proto__":1}nil'],
])('after %s, %s', (code, expression, expected) => {
  expect(run(code, expression)).toBe(expected);
});

test('handing a table over changes nothing in Lua', () => {
  const key = fc.constantFrom('1', '2', '3', '5', '"1"', '"a"', '"length"', '1.5', 'true', 'u');
  const step = fc.oneof(
    fc
      .tuple(fc.constantFrom('t', 'u'), key, fc.constantFrom('nil', 'nil', '7', 'false', 'u'))
      .map(([t, k, v]) => `${t}[${k}] = ${v}`),
    fc.constantFrom('pass(t)', 'pass(u)'),
  );
  const dump = `# local function name(x) return x == u and "u" or type(x) .. tostring(x) end
# for _, x in ipairs{t, u} do local seen = {} for k, v in pairs(x) do seen[#seen + 1] = name(k) .. name(v) .. name(x[k]) end table.sort(seen)
$(table.concat(seen, " ")) $(x[#x + 1] == nil)
# end`;
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const output = (pass) =>
        must(substitute(`# local t, u, pass = {}, {}, ${pass}; ${steps.join('; ')}\n${dump}`, helpers));
      expect(output('id')).toBe(output('type'));
    }),
    { numRuns: 2000 },
  );
});

test.each([
  ['', '("caf%C3%A9 %F0%9F%98%80"):gsub("%%(%x%x)", function(h) return string.char(tonumber(h, 16)) end)', 'café 😀'],
  ['s = "" for _, b in ipairs{226, 130, 172} do s = s .. string.char(b) end', 's == "€"', 'true'],
  ['', '"\\226" .. "\\130" .. "\\172"', '€'],
  ['', 'table.concat{string.char(195), string.char(169)}', 'é'],
  ['', '("%c%s"):format(195, "\\169")', 'é'],
  ['', 'string.char(195))$(string.char(169)', 'é'],
  ['', 'mojibake .. string.char(195) .. string.char(169) .. mojibake', 'Ã©éÃ©'],
  ['', '"groß" .. "«"', 'groß«'],
  ['', '0x.8 + 0X.1p4 .. " 0x.8"', '1.5 0x.8'],
  ['', 'tonumber("+ff", 16)', '255'],
])('%s %s is %s', (code, expression, expected) => {
  expect(run(code, expression)).toBe(expected);
});

test.each(['local _ENV = {}', '_ENV = {}', 'function f(_ENV) end'])('%s is refused by name', (code) => {
  expect(compile(`\n# ${code}`)[1].message).toContain('TMP:2: _ENV is not supported');
});

test('a traversal of a large table is whole after part of it was emptied and refilled', () => {
  const code =
    't = {} for i = 1, 100 do t[i] = 1 end for i = 1, 9 do t[next(t)] = nil end next(t) t[3], t.a, n = 1, 1, 0';
  expect(run(`${code} for k in pairs(t) do n = n + 1 t[k] = nil end`, 'n')).toBe('93');
  expect(run(`${code} for k in next, t do n = n + 1 end`, 'n')).toBe('93');
});
