-- Reads a chunk that gives a function and its argument lists, and prints each call's result as a line of JSON.
local json = require 'dkjson'
array2d, stringx, tablex = require 'pl.array2d', require 'pl.stringx', require 'pl.tablex'
utils, template = require 'pl.utils', require 'pl.template'
utils.set_deprecation_func()
Date = require 'pl.Date'

-- The list of what an iterator gives: a value each, or a list each if it gives several.
function collect(step, state, control)
  local items = {}
  while true do
    local item = utils.pack(step(state, control))
    control = item[1]
    if control == nil then return items end
    items[#items + 1] = item.n == 1 and control or { utils.unpack(item) }
  end
end

-- For functions that work in place.
function after(value) return value end

local function comparable(value)
  if type(value) == 'number' then
    return '#' .. (value % 1 == 0 and ('%.0f'):format(value + 0) or ('%.6f'):format(value))
  end
  if type(value) ~= 'table' then return value end
  local copy = setmetatable({}, { __jsontype = 'object' })
  for key, item in pairs(value) do copy[tostring(key)] = comparable(item) end
  return copy
end

local call, inputs = assert(load(io.read '*a'))()
for _, arguments in ipairs(inputs) do
  -- Penlight loops for ever on a few inputs.
  debug.sethook(function() error 'too long' end, '', 5000000)
  local ok, result = pcall(call, arguments())
  debug.sethook()
  print(ok and json.encode(comparable(result)) or '"error"')
end
