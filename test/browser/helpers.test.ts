import { build } from 'esbuild';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { must } from '../../src/index.js';
import { helpers } from '../../src/template/helpers/index.js';
import { views } from '../../src/template/views/index.js';
import { data, hostile, in_handler, in_script, LITERALS, STRINGS } from '../template/contextual-cases.js';
import { launch } from './chromium.js';

const HOSTILE = [
  '</script><script>broken = 1</script>',
  '</SCRIPT\n><img src=x: onerror="broken = 1">',
  '<!--<script>',
  '"; broken = 1; //\u2028',
  '" onfocus="broken = 1" autofocus="',
  'javascript:broken = 1',
  '\x01 JaVa\tScri\npt:broken = 1',
  '&#106;avascript:broken = 1',
  'data:text/html,<script>broken = 1</script>',
];
const PAGE = `<!doctype html><meta charset="utf-8"><base href="https://example.invalid/">
<script>var by_script = $(script(texts))</script>
<script>var by_json = $(raw(json(texts)))</script>
# for (const text of texts) {
<a href="$(url(text))" data-text="$(json(text))">a</a>
# }
`;

async function blank_page() {
  const browser = await launch();
  onTestFinished(() => browser.close());
  return (await browser.newContext({ offline: true })).newPage();
}

test('with the option contextual, a browser finds each value at its place', async () => {
  const page = await blank_page();
  const render = (text, v) =>
    must(views({ 'a.html': text }, { parent: helpers, contextual: true }).render('a.html', { v }));
  const samples = (values) => fc.sample(values, { seed: 1, numRuns: 40 });
  const calls = [
    ...LITERALS.flatMap((code) => samples(data).map((v) => [code, v])),
    ...STRINGS.flatMap((code) => [...HOSTILE, ...samples(hostile)].map((v) => [code, v])),
  ];
  // Each script runs in SVG too, unless its own text would be a tag there.
  const texts = [...HOSTILE, ...samples(hostile)];
  await page.setContent(`<!doctype html><base href="https://example.invalid/">
    <script>var found = [], hits = 0, got = (value) => found.push(JSON.stringify(value)), hit = () => hits++</script>
    ${calls.map(([code, v]) => render(in_script(code) + (code.includes('</') ? in_script(code) : `<svg>${in_script(code)}</svg>`), v)).join('')}
    ${calls.map(([code, v]) => render(in_handler(code), v)).join('')}
    ${texts.map((v) => render('<a href=$(v) title=$(v) lang=a$(v)></a>', v)).join('')}`);
  const seen = await page.evaluate(() => {
    for (const element of document.querySelectorAll('b')) element.click();
    const links = Array.from(document.links, (link) => [
      link.title,
      link.lang,
      link.attributes.length,
      /script|data/.test(link.protocol),
    ]);
    return { found, hits, is_broken: 'broken' in window, links };
  });
  const values = calls.map(([, v]) => JSON.stringify(v));
  expect(seen).toEqual({
    found: [...values.flatMap((value) => [value, value]), ...values],
    hits: 0,
    is_broken: false,
    links: texts.map((v) => [v, `a${v}`, 3, false]),
  });
});

test('hostile strings stay data', async () => {
  const page = await blank_page();
  await page.setContent(must(views({ 'a.html': PAGE }, { parent: helpers }).render('a.html', { texts: HOSTILE })));
  const found = await page.evaluate(() => ({
    values: [window.by_script, window.by_json, Array.from(document.links, (link) => JSON.parse(link.dataset.text))],
    schemes: [...new Set(Array.from(document.links, (link) => link.protocol))],
    is_broken: 'broken' in window,
    scripts: document.scripts.length,
  }));
  expect(found).toEqual({
    values: [HOSTILE, HOSTILE, HOSTILE],
    schemes: ['https:', 'about:'],
    is_broken: false,
    scripts: 2,
  });
});

test('the helpers give what they give in Node, on a page that is not secure too', async () => {
  const calls = (h) => [
    h.sha256('é'),
    h.base64('é'),
    h.json([1n]),
    h.yaml_block({ a: ['no'] }),
    h.format_cell(0.5, '0%'),
    h.tabulate(h.sort_by([['é'], ['z'], ['A']], 0)),
  ];
  const stdin = { contents: "export * from 'penlight-ts/template/helpers'", resolveDir: '.' };
  const { outputFiles } = await build({ stdin, bundle: true, globalName: 'h', write: false });
  const page = await blank_page();
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate(`[isSecureContext, (${calls})(h)]`)).toEqual([false, calls(helpers)]);
});
