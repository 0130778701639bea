// Lua 5.4 and Penlight read what we write, and we read what Penlight writes.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { read, write } from '../../src/pretty/index.js';
import { nested, tables } from '../pretty/values.js';

/** For each text, what a Lua function of it gives. */
function by_lua(definition, texts) {
  const program = `local json, pretty = require 'dkjson', require 'pl.pretty'
    ${definition}
    for line in io.lines() do print((answer(json.decode(line)):gsub('.', function(c) return ('%02x'):format(c:byte()) end))) end`;
  const input = texts.map((text) => JSON.stringify(text)).join('\n');
  const lines = execFileSync('lua5.4', ['-e', program], { input, encoding: 'utf8' }).trimEnd().split('\n');
  return lines.map((hex) => Buffer.from(hex, 'hex').toString());
}

test.each([
  ['Lua', "assert(load('return ' .. text))()"],
  ['Penlight', 'assert(pretty.read(text))'],
])('%s reads exactly what we write', (_, reading) => {
  const values = [...fc.sample(tables(), { seed: 1, numRuns: 1000 }), nested(100)];
  // Lua's own %q writes every string and number exactly.
  const exact = `local function show(v)
      if type(v) ~= 'table' then return v ~= v and '0/0' or ('%q'):format(v) end
      local fields = {}
      for key, value in pairs(v) do fields[#fields + 1] = '[' .. show(key) .. ']=' .. show(value) end
      return '{' .. table.concat(fields, ',') .. '}'
    end
    function answer(text) return show(${reading}) end`;
  const texts = values.map((value, index) => write(value, index % 2 ? '' : '  '));
  expect(by_lua(exact, texts).map((text) => must(read(text)))).toEqual(values);
});

test('we read what Penlight writes', () => {
  const numbers = fc.oneof(
    fc.integer(),
    fc.integer().map((n) => n / 8),
    fc.constantFrom(Infinity, -Infinity, NaN),
  );
  const values = fc.sample(tables(numbers), { seed: 2, numRuns: 1000 });
  const program =
    "function answer(text) return (pretty.write(load('return ' .. text)(), #text % 2 == 0 and '' or '  ')) end";
  expect(
    by_lua(
      program,
      values.map((value) => write(value)),
    ).map((text) => must(read(text))),
  ).toEqual(values);
});
