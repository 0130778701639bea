import { describe, expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { run_line } from '../support/command.js';
import { folder_with } from '../support/node.js';

/** Runs a line that must succeed, and gives its warnings. */
async function warnings(line, files) {
  const { stderr, status } = await run_line(`penlight ${line}`, folder_with(files));
  expect(status, stderr).toBe(0);
  return stderr
    .split('\n')
    .filter(Boolean)
    .map((warning) => warning.replace('penlight: warning: ', ''));
}

describe('check', () => {
  test.each([
    ['<a href="$(v)"></a>', 'at the start of a link'],
    ['<a href="/?q=$(v)"></a>', 'not percent-encoded'],
    ['<a onclick="f($(script(v)))"></a>', 'in an event handler'],
    ['<script>f("$(v)")</script>', 'in a string of a script'],
    ['<p style="color: $(v)">', 'in a style'],
    ['<p id=$(v)>', 'without quotes'],
    ['<p $(v)>', 'between attributes'],
    ['<h$(v)>', "in a tag's name"],
    ['<script>$("#save").click()</script>', '$("#save") looks like jQuery'],
    ['$({ a: 1 })', '[object Object]'],
  ])('warns of %s', async (text, message) => {
    expect(await warnings('check .', { 'a.html.tpl': `\n${text}` })).toEqual([
      expect.stringMatching(/^a.html.tpl:2: /),
    ]);
    expect((await warnings('check .', { 'a.html.tpl': text }))[0]).toContain(message);
  });

  test('has no warning for what is safe', async () => {
    const text = `<a href="$(url(v))?q=$(encodeURIComponent(v))" title="$(v)"$(v && ' hidden') style="color: $(v ? 'red' : 'blue')">$(v)</a>
<script>f($(script(v)), $(raw(v))); $('$(')a)</script>`;
    expect(await warnings('check .', { 'a.html.tpl': text, 'b.txt.tpl': '<a href="$(v)">' })).toEqual([]);
  });

  test('with the option, warns only of jQuery', async () => {
    const files = { 'a.html.tpl': '<a href="$(v)"></a><script>f($({ a: 1 }));\n$(document).ready()</script>' };
    expect(await warnings('check . --contextual', files)).toEqual([
      expect.stringContaining('a.html.tpl:2: $(document) looks like jQuery'),
    ]);
  });

  test('looks at a function as the page that imports it prints it', async () => {
    const files = {
      'a.html.tpl': "# import { f } from './_p'",
      '_p.tpl': '# export function f(v) {\n<a href="$(v)"></a>\n# }',
    };
    expect(await warnings('check .', files)).toEqual([expect.stringContaining('_p.tpl:2: this value is not safe')]);
  });
});

describe('render', () => {
  test.each([
    ['a.yaml', 'color: $(v)', '#34577c', "YAML would not read '#34577c' back"],
    ['a.yaml', 'args: $(v)', ['a', 'b'], "an array, printed as 'a,b',"],
    ['a.yaml', '- $(v)', 'NO', "YAML 1.1 would not read 'NO'"],
    ['a.yaml', 'a: $(v)', '1.10', "'1.10'"],
    ['a.yaml', 'a: [$(v)]', 'b, c', "'b, c'"],
    ['a.yaml', 'a: x$(v)', 'b: c', "'b: c'"],
    ['a.yaml', 'a: "$(v)"', 'C:\\new', 'new'],
    ['a.yaml', "a: '$(v)'", "it's", "it's"],
    ['a.json', '{ "a": $(v) }', 'web', "JSON would not read 'web'"],
  ])('warns in %s of %s with %j, once', async (name, text, v, message) => {
    const files = { [`${name}.tpl`]: `# for (const _ of [1, 2]) {\n${text}\n# }`, 'v.json': JSON.stringify({ v }) };
    const found = await warnings(`render ${name}.tpl -d v.json`, files);
    expect(found).toEqual([expect.stringContaining(message)]);
    expect(found[0]).toContain(`${name}.tpl:2: `);
    expect(await warnings(`render ${name}.tpl -d v.json --contextual`, files)).toEqual([]);
  });

  test('has no warning for values that are read back', async () => {
    const text = `a: $(1.5)\nb: $('nginx:1.27')\nc: $('a'):$(1)\nd: "$('#')"\ne: $(yaml('#'))\nf: [$(['a', 1])]\ng: |\n  $('#')\nh: $(true)\ni: $('1 GB')`;
    expect(await warnings('render a.yaml.tpl', { 'a.yaml.tpl': text })).toEqual([]);
  });

  test.each(['', ' --contextual'])('warns of a name that a page prints and the data lacks%s', async (flag) => {
    const text = "# title ??= 'a'\n<a id=\"$(nmae)\">$(title) $(name) $(none ?? '')\n# if (note) {\n$(note)\n# }\n</a>";
    expect(await warnings(`render a.html.tpl --set name=a${flag}`, { 'a.html.tpl': text })).toEqual([
      expect.stringContaining('a.html.tpl:2: nmae is not in the data'),
    ]);
  });

  test('warns of text under the name of a document', async () => {
    expect(await warnings('render a.tpl -o a.PDF', { 'a.tpl': 'a' })).toEqual([
      expect.stringContaining('a.PDF will hold plain text'),
    ]);
  });

  test.each(['#!/bin/sh', '#include <stdio.h>', '#include "a.h"', '#main { color: red }'])(
    'tells how to print %s, and that works',
    async (line) => {
      const cwd = folder_with({
        'a.tpl': `${line}\n`,
        'a.html.tpl': `${line}\n`,
        'b.tpl': `# penlight: escape=%\n${line}\n`,
      });
      for (const name of ['a.tpl', 'a.html.tpl'])
        expect((await run_line(`penlight render ${name}`, cwd)).stderr).toContain(
          `--escape '%', or start the file with the line "# penlight: escape=%"`,
        );
      expect((await run_line("penlight render a.tpl --escape '%' && penlight render b.tpl", cwd)).stdout).toBe(
        `${line}\n${line}\n`,
      );
    },
  );
});

describe("for Helm's users", () => {
  const FILES = { 'a.tpl': '$(json(v))', 'v.yaml': 'v: { a: 1, b: [1, 2], c: { d: 1 } }', 'key.pem': 'x\ny\n' };

  test('the flags that set and unset apply in their order', async () => {
    const flags =
      "--set-string v.a=007 --unset 'v.b[0]' --set v.c.e=1 --unset v.c --set-file v.c.key=key.pem --set-string v.t=true";
    const { stdout, stderr } = await run_line(`penlight render a.tpl -d v.yaml ${flags}`, folder_with(FILES));
    expect([JSON.parse(stdout), stderr]).toEqual([{ a: '007', b: [2], c: { key: 'x\ny\n' }, t: 'true' }, '']);
  });

  test.each([
    ['--set v.a=null', 'use --unset v.a'],
    ['--set v.a=1,v.b=2', 'use --set v.a=1 --set v.b=2'],
    ['--unset v.x.y', 'no such key'],
  ])('%s is warned of', async (flag, message) => {
    expect(await warnings(`render a.tpl -d v.yaml ${flag}`, FILES)).toEqual([expect.stringContaining(message)]);
  });

  test('a folder of YAML is printed as several documents, or not at all', async () => {
    const files = {
      'c/a.yaml.tpl': 'a: 1',
      'c/b.yml.tpl': '---\nb: $(n)\n---\nc: 3\n',
      'c/empty.yaml.tpl': '# if (false) {\nd: 1\n# }\n',
    };
    const { stdout } = await run_line('penlight render c --set n=2', folder_with(files));
    expect(parseAllDocuments(stdout).map((document) => document.toJS())).toEqual([{ a: 1 }, { b: 2 }, { c: 3 }]);
    expect(await run_line('penlight render c', folder_with(files))).toMatchObject({ stdout: '', status: 1 });
    expect((await run_line('penlight render c', folder_with({ ...files, 'c/n.txt.tpl': '' }))).stderr).toContain(
      'unlike n.txt.tpl',
    );
  });
});
