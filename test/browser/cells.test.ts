import { expect, onTestFinished, test } from 'vitest';
import { must } from '../../src/index.js';
import { read } from '../../src/sheet/index.js';
import { launch } from './chromium.js';

const CELLS = [
  '<span style="display:none">07</span>7',
  '<span hidden><span>0</span>7</span>7',
  '<div style="DISPLAY: none"><div>1</div>2</div>3',
  '<span style="visibility:hidden">00</span>7',
  '1<br hidden>2<input hidden>3',
  '<p hidden>1<p>2',
  '<ul><li hidden>1<li>2</ul>3',
  '<span hidden>1',
  '<dl><dt>1<dd>2<dt>3</dl>4',
  '<pre>1  2\n\t3</pre>4  5',
  '0<pre>\n1</pre>',
  '<span style="white-space:pre">1  2</span>',
  '<svg><title>1</title><desc>2</desc><path/></svg>7',
  '<svg><title/></svg>7',
  '7<noscript>1</noscript><section>8</section>9',
  '<template><tr><td>1</td></tr></template>7',
];

test("a page's cells are what Chromium shows", async () => {
  const rows = CELLS.map((cell) => `<tr><td hidden>key<td>${cell}<td style="display:none">key<td>end`);
  const html = `<!doctype html><table>${rows.join('')}</table>`;
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await (await browser.newContext({ offline: true })).newPage();
  await page.setContent(html);
  const shown = await page.$$eval('tr', (list) =>
    // biome-ignore lint/performance/useDomNodeTextContent: what is shown is the point
    list.map((row) => [...row.cells].filter((cell) => cell.checkVisibility()).map((cell) => cell.innerText.trim())),
  );
  const ours = must(read(Buffer.from(html), { hidden: 'skip' })).map((cells) => cells.map((cell) => cell ?? ''));
  expect(ours).toEqual(shown);
});
