import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { project_with, shell } from '../support/node.js';
import { SITE } from './site.js';

describe('compile', () => {
  const node = (code) =>
    `"$node" --enable-source-maps --disallow-code-generation-from-strings --input-type=module -e "${code}"`;

  test("modules render with their parts, and a stack shows the template's line", () => {
    const code = `import page from './out/page.html.js';
      console.log(page.render({ title: '<', rows: [{ city: 'Oslo' }] })[0], page.render({ rows: [{}] })[1].cause.stack)`;
    const { stdout, stderr } = shell(
      `penlight compile views/page.html.tpl -o out && ${node(code)}`,
      project_with(SITE),
    );
    expect(stdout + stderr).toMatch(
      /^<h1>&lt;<\/h1>\n`\${text}`\n<p>Oslo<\/p>\n.*views\/parts\/row.html.tpl:8:.*views\/page.html.tpl:5:/s,
    );
  });

  test('so do those in Lua', () => {
    const folder = project_with({ 'a.tpl': 'a\n\n# if true then\n$(include "b")$(x.y)\n# end', 'b.tpl': 'b' });
    const code = "import a from './out/a.js'; console.log(a.render({ x: {} })[0], a.render()[1].cause.stack)";
    expect(shell(`penlight compile . --lua -o out && ${node(code)}`, folder).stdout).toMatch(/^a\n\nb\n.*a.tpl:4:/s);
  });

  test('a link that leads nowhere writes nothing', () => {
    const folder = project_with({ 'a.tpl': '', 'b.tpl': "\n$(include('c'))" });
    expect(shell('penlight compile . -o out', folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("b.tpl:2: cannot find 'c'"),
    });
    expect(fs.existsSync(join(folder, 'out'))).toBe(false);
  });

  test('a file that it did not write is left alone', () => {
    const folder = project_with({ 'a.tpl': '', 'b.tpl': '', 'b.js': 'mine' });
    expect(shell('penlight compile a.tpl -o . && penlight compile a.tpl -o .', folder).status).toBe(0);
    expect(shell('penlight compile b.tpl -o .; cat b.js', folder)).toMatchObject({
      stdout: 'mine',
      stderr: expect.stringContaining('not generated'),
    });
  });
});

test('declarations keep string literals as they are written', () => {
  const type = `{ scope: 'read:*' | "a.<b" | \`(*\${string}\` | 'it\\'s:*' | 'to @me now' | "from './x'", any: *, list: Array.<*> }`;
  const folder = project_with({ 'a.tpl': `# /** @typedef {${type}} Env */` });
  expect(shell('penlight compile a.tpl -o out && cat out/a.d.ts', folder).stdout).toContain(
    type.replace('any: *, list: Array.<*>', 'any: any, list: Array<any>'),
  );
});
