import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build, type PreviewServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { must } from '../../src/index.js';
import { cells } from '../../src/sheet/index.js';
import { by_sheetjs } from '../sheet/by-hand.js';
import { project_with, root, shell } from '../support/node.js';
import { launch } from './chromium.js';

const WORKBOOK = join(root, 'test/sheet/files/libreoffice.xlsx');
let browser: Browser;
let server: PreviewServer;

beforeAll(async () => {
  const config = { root: join(root, 'playground'), logLevel: 'silent' };
  await build(config);
  [browser, server] = await Promise.all([launch(), preview({ ...config, preview: { host: '127.0.0.1' } })]);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

async function visit(options = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByText('from 12 records').waitFor();
  return page;
}

const soon = (read) => expect.poll(read, { timeout: 20_000 });
const cell = (page, name) => page.getByRole('gridcell', { name, exact: true }).first();
const lit = (page) => page.getByRole('gridcell', { selected: true }).allTextContents();
const heading = (page) => page.frameLocator('#page').locator('h2').textContent();
/** Playwright's `fill` selects behind the editor's back, which sometimes puts its own cursor there again. */
async function write(page, template) {
  await page.getByRole('textbox', { name: 'Template' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(template);
}
const pick_file = (page, name, content) =>
  page.setInputFiles('#file', { name, mimeType: 'text/csv', buffer: Buffer.from(content) });

test('a workbook opens at its first visible sheet, and a range, a name or a tab picks cells', async () => {
  const page = await visit();
  await page.setInputFiles('#file', WORKBOOK);
  await soon(() => page.getByRole('button', { pressed: true }).textContent()).toBe('Q1 plan');
  await page.fill('#range', 'a3:b4');
  expect(await lit(page)).toEqual(['City', 'Amount', 'Oslo', '1200.5']);
  await soon(() => heading(page)).toBe('1 records');
  await page.getByRole('button', { name: 'Kinds' }).click();
  await soon(() => page.inputValue('#range')).toBe('');
  await page.fill('#range', 'totals');
  await soon(() => lit(page)).toContain('東京');
  await page.getByText('from 2 records').waitFor();
  await page.fill('#range', 'A1:B2,D4');
  expect(await page.textContent('#range-fault')).toContain('several areas');
  await page.getByRole('button', { name: 'Copy as code' }).click();
  await page.getByText('Not copied').waitFor();
});

test('it marks the header, the rows left out and each problem, and shows cells as the sheet does', async () => {
  const page = await visit();
  const kinds = () => page.locator('[data-kind] [role=rowheader]').allTextContents();
  await page.getByRole('grid').evaluate((grid) => grid.scrollTo(0, 60));
  await soon(kinds).toEqual(['title1', 'header3', 'totals17', 'note19']);
  const problem = page.locator('[aria-invalid=true]');
  expect([await problem.textContent(), await problem.getAttribute('title')]).toEqual([
    'a few',
    expect.stringContaining('not a number'),
  ]);
  expect(await page.textContent('#problems')).toMatch(/^D12.*not a number/);
  await page.fill('#columns', '');
  await page.getByText('from 13 records').waitFor();
  expect(await problem.count()).toBe(0);

  await page.setInputFiles('#file', join(root, 'test/sheet/files/report.xlsx'));
  await soon(kinds).toEqual(['title1', 'header3', 'header4', 'totals8', 'note10']);
  for (const text of ['02134', '1,200.50', '12.5%']) await cell(page, text).waitFor();
});

test('it offers the tables of a sheet that has several, and says why a row is left out', async () => {
  const page = await visit();
  const buffer = Buffer.from('item,n\nx,1\ny,2\nTotal,3\n\ncity,pop,zip\nOslo,5,7\n');
  await page.setInputFiles('#file', { name: 'two.csv', mimeType: 'text/csv', buffer });
  await soon(() => page.locator('#tables button').allTextContents()).toEqual(['A1:B4', 'A6:C7']);
  await page.getByRole('button', { name: 'A1:B4' }).click();
  const number = page.locator('[data-kind=totals] [role=rowheader]');
  await soon(() => number.getAttribute('title')).toBe('Left out: it is the sum of rows 2 to 3');
});

test.each(['biff8', 'xlsb', 'html', 'xlml', 'fods'])('it opens %s', async (kind) => {
  const page = await visit();
  await pick_file(
    page,
    'upload.xls',
    by_sheetjs(
      [
        ['name', 'n'],
        [kind, 1],
      ],
      kind,
    ),
  );
  await cell(page, kind).waitFor();
  await page.getByText('from 1 record').waitFor();
});

test('the range is downloaded with its formats, and no new range reads the file again', async () => {
  const page = await visit();
  await page.setInputFiles('#file', join(root, 'test/sheet/files/report.xlsx'));
  await page.getByText('from 3 records').waitFor();
  const workers = page.workers();
  for (const worker of workers)
    await worker.evaluate("Blob.prototype.arrayBuffer = () => Promise.reject(new Error('read again')); 0");
  await page.fill('#range', 'A3:E5');
  await page.getByText('from 1 record').waitFor();
  await page.fill('#range', 'A5:C5');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download range' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('report-range.xlsx');
  expect(must(cells(await download.path()))[0].map(({ text }) => text)).toEqual(['Boston', '02134', '1,000.00']);
  expect(page.workers().filter((worker) => !workers.includes(worker))).toEqual([]);
});

test('the template outlives a reload, until it is reset', async () => {
  const page = await visit();
  await page.selectOption('#dialect', 'lua');
  await write(page, '<h2>$(#rows) kept</h2>');
  await soon(() => heading(page)).toBe('12 kept');
  await page.reload();
  await soon(() => heading(page)).toBe('12 kept');
  await page.getByRole('button', { name: 'Reset' }).click();
  await soon(() => heading(page)).toBe('12 orders, by city');
  expect(await page.evaluate('localStorage.length')).toBe(0);
});

test.each(['js', 'lua'])('every helper that is offered in %s renders', async (dialect) => {
  const page = await visit();
  await page.selectOption('#dialect', dialect);
  await page.selectOption('#format', 'text');
  await write(page, 'start ');
  for (const label of (await page.locator('#helper option').allTextContents()).slice(1))
    await page.selectOption('#helper', { label });
  await soon(() => page.inputValue('#text')).toMatch(/^start .*1,200\.50.*dGV4dA==.*A Title12AB/s);
});

test('the mouse and the keyboard write the range', async () => {
  const page = await visit();
  await cell(page, 'Lisbon').hover();
  await page.mouse.down();
  await cell(page, 'Date').hover();
  await page.mouse.up();
  expect(await page.inputValue('#range')).toBe('A3:B7');
  await page.getByRole('columnheader', { name: 'C' }).click();
  expect(await page.inputValue('#range')).toBe('C:C');
  await page.fill('#range', 'B3');
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Shift+ArrowDown', 'Shift+ArrowRight']) await page.keyboard.press(key);
  expect(await page.inputValue('#range')).toBe('B3:C4');
  await write(page, 'text');
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').textContent()).toBe('Copy as code');
});

test('a phone shows it all without scrolling sideways, and two taps pick an area', async () => {
  const page = await visit({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await cell(page, 'Date').tap();
  await cell(page, 'Lisbon').tap();
  expect(await page.inputValue('#range')).toBe('A3:B7');
});

test('100,000 rows are drawn a screenful at a time', async () => {
  const page = await visit();
  await page.getByRole('button', { name: '100,000 rows' }).click();
  await page.getByText('from 100,000 records').waitFor();
  await page.getByRole('grid').press('Control+End');
  expect(await page.inputValue('#range')).toBe('E100003');
  await page.getByRole('rowheader', { name: '100003' }).waitFor();
  expect(await page.getByRole('row').count()).toBeLessThan(60);
});

test('a wide sheet keeps its numbers at the left edge', async () => {
  const page = await visit();
  await pick_file(page, 'wide.csv', `${'a,'.repeat(500)}last`);
  await page.getByText('501 columns').waitFor();
  await page.getByRole('grid').press('End');
  await cell(page, 'last').waitFor();
  const left_of = async (part) => (await part.boundingBox()).x;
  expect(await left_of(page.getByRole('rowheader').first())).toBe(await left_of(page.getByRole('grid')));
});

test('every template to start from renders', async () => {
  const page = await visit();
  for (const start of ['12 orders, by city', '2 records']) {
    for (const dialect of ['lua', 'js']) {
      await page.selectOption('#dialect', dialect);
      for (const format of ['text', 'html']) {
        await page.selectOption('#format', format);
        await page.locator(format === 'text' ? '#text' : '#page').waitFor();
        await soon(() => (format === 'text' ? page.inputValue('#text') : heading(page))).toContain(start);
      }
    }
    await page.setInputFiles('#file', WORKBOOK);
  }
});

test('an error is marked at its line, and an endless loop is stopped', async () => {
  const page = await visit();
  await write(page, 'one\n$(no.field)\nthree');
  expect(await page.locator('.cm-lintRange-error').first().locator('..').textContent()).toContain('$(');
  expect(await page.textContent('#render-fault')).toContain('template:2');
  await write(page, '# while (true) {}');
  await page.getByText('Is there an endless loop?').waitFor();
  await write(page, '<h2>$(rows[0].City)</h2>');
  await soon(() => heading(page)).toBe('Oslo');
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
});

test("a dropped file's cells stay text, and a rendered page runs no script", async () => {
  const page = await visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['name\n<i>x</i>\n'], 'tags.csv'));
    return transfer;
  });
  await page.dispatchEvent('#grid', 'drop', { dataTransfer });
  await cell(page, '<i>x</i>').waitFor();
  await write(page, '<h2>$(rows[0].name)</h2><script>document.body.remove()</script>');
  await soon(() => heading(page)).toBe('<i>x</i>');
  expect(await page.getAttribute('#page', 'sandbox')).toBe('');
});

test('a file that does not read leaves the last one, until its encoding is chosen', async () => {
  const page = await visit();
  await pick_file(page, 'old.csv', Buffer.from('name\ncafé\n', 'latin1'));
  await soon(() => page.textContent('#file-fault')).toMatch(/^old.csv: .*pick its encoding/);
  expect(await page.textContent('#file-name')).toBe('orders.xlsx');
  await page.selectOption('#encoding', 'windows-1252');
  await cell(page, 'café').waitFor();
});

test.each([
  ['js', 'text', '`${a}` \\ \'$(rows[0].City)\' "$HOME"\nEND\n$(format("%5d", rows.length))\n'],
  ['lua', 'text', "it's $(rows[2].Amount) %s \\n"],
  ['js', 'html', '<h2>$(rows[0].City + " & co")</h2>'],
])('the copied code and command print the same: %s, %s', async (dialect, format, template) => {
  const page = await visit();
  const name = "-Q1's $ #1.xlsx";
  await pick_file(page, name, readFileSync(WORKBOOK));
  await cell(page, '東京').waitFor();
  await page.fill('#range', 'A3:C5');
  await page.fill('#columns', 'City, Amount:number');
  await page.selectOption('#dialect', dialect);
  await page.selectOption('#format', format);
  await write(page, template);
  await page.getByText('from 2 records').waitFor();
  const shown =
    format === 'text'
      ? await page.inputValue('#text')
      : (await page.getAttribute('#page', 'srcdoc')).split('</style>')[1];
  expect(shown).toMatch(/Oslo|-3/);
  const copied = async (button) => {
    await page.getByRole('button', { name: button }).click();
    return page.evaluate('navigator.clipboard.readText()');
  };
  const folder = project_with({ [name]: readFileSync(WORKBOOK), 'job.mjs': await copied('Copy as code') });
  expect(shell('node job.mjs', folder).stdout).toBe(shown);
  expect(shell(await copied('Copy as command'), folder).stdout).toBe(shown);
});
