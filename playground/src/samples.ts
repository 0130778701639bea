// Made-up orders, and the templates to start from.
import type { Style } from './job.js';

const CITIES = ['Oslo', 'Lisbon', 'Zürich', 'Kraków', 'Nairobi'];
const PRICES = { Tea: 4.5, Coffee: 7.25, Cocoa: 5.8, 'Salt & pepper': 2.4 };

export const SAMPLE_RANGE = 'A3:E15';

export function sample_file(name: string, count: number): File {
  const prices = Object.entries(PRICES);
  const lines = Array.from({ length: count }, (_, n) => {
    const [item, price] = prices[(n * 3 + (n >> 2)) % prices.length] as [string, number];
    const day = new Date(Date.UTC(2026, 0, 1 + Math.floor((n * 90) / count))).toISOString().slice(0, 10);
    const units = 12 + ((n * 37) % 83);
    return `${day},${CITIES[(n * 2) % CITIES.length]},${item},${units},${(units * price).toFixed(2)}\n`;
  });
  return new File([`Orders in Q1\n\nDate,City,Item,Units,Total\n${lines.join('')}`], name);
}

type Starters = Record<Style['dialect'], Record<Style['format'], string>>;

const JS_TOTALS = `# const totals = new Map();
# for (const { City, Total } of rows)
#   totals.set(City, (totals.get(City) ?? 0) + Total);
`;
const LUA_TOTALS = `# local totals, most = {}, 0
# for _, row in ipairs(rows) do
#   totals[row.City] = (totals[row.City] or 0) + row.Total
#   most = math.max(most, totals[row.City])
# end
`;

const FOR_THE_SAMPLE: Starters = {
  js: {
    html: `${JS_TOTALS}# const most = Math.max(...totals.values());
<h2>$(rows.length) orders, by city</h2>
<table>
# for (const [city, total] of tablex.sortv(totals, '>')) {
  <tr><th>$(city)<td>$(total.toFixed(2))
    <td><meter value="$(total / most)"></meter>
# }
</table>
`,
    text: `${JS_TOTALS}$(rows.length) orders, by city

# for (const [city, total] of tablex.sortv(totals, '>')) {
$(format('%-10s %12.2f', city, total))
# }
`,
  },
  lua: {
    html: `${LUA_TOTALS}<h2>$(#rows) orders, by city</h2>
<table>
# for city, total in pairs(totals) do
  <tr><th>$(city)<td>$(("%.2f"):format(total))
    <td><meter value="$(total / most)"></meter>
# end
</table>
`,
    text: `${LUA_TOTALS}$(#rows) orders, by city

# for city, total in pairs(totals) do
$(("%-10s %12.2f"):format(city, total))
# end
`,
  },
};

const FOR_ANY_FILE: Starters = {
  js: {
    html: "<h2>$(rows.length) records</h2>\n$(raw(tabulate(rows.slice(0, 20), { format: 'html' })))\n",
    text: '$(rows.length) records\n\n$(tabulate(rows.slice(0, 20)))',
  },
  lua: {
    html: '<h2>$(#rows) records</h2>\n$(raw(tabulate(rows:slice(0, 20), { format = "html" })))\n',
    text: '$(#rows) records\n\n$(tabulate(rows:slice(0, 20)))',
  },
};

export function starter({ dialect, format }: Style, for_the_sample: boolean): string {
  return (for_the_sample ? FOR_THE_SAMPLE : FOR_ANY_FILE)[dialect][format];
}
