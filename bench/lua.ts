// Penlight runs in a process of its own, so here the two take turns by the second rather than by the round.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { must } from 'penlight-ts';
import { compile } from 'penlight-ts/template/lua';
import { rows } from './data.js';
import { measure, median, task } from './harness.js';

const TEMPLATE = `# for i, row in ipairs(rows) do
<tr class="$(i % 2 == 0 and 'even' or 'odd')"><td>$(row.name:upper())</td><td>$(row.note)</td><td>$(('%.2f'):format(row.total))</td></tr>
# end
`;

const PENLIGHT = `
local job = require('dkjson').decode(io.read('a'))
local page, env = require('pl.template').compile(job.text), { rows = job.rows, ipairs = ipairs }
local start = os.clock()
for _ = 1, 2000 do page:render(env) end
io.write((os.clock() - start) * 1e6 / 2000, '\\n', (page:render(env)))`;

export async function measure_lua(): Promise<Record<string, number>> {
  const env = { rows: rows(100) };
  const page = must(compile(TEMPLATE));
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let turn = 0; turn < 3; turn++) {
    const output = execFileSync('lua5.4', ['-e', PENLIGHT], {
      input: JSON.stringify({ text: TEMPLATE, ...env }),
      encoding: 'utf8',
    });
    assert.equal(output.slice(output.indexOf('\n') + 1), must(page.render(env)));
    theirs.push(Number.parseFloat(output));
    const times = await measure(
      task({ name: 'Lua', inputs: [env], contenders: { ours: (names) => page.render(names)[0] } }),
    );
    ours.push(times.ours as number);
  }
  return { ours: median(ours), 'Penlight on Lua 5.4': median(theirs) };
}
