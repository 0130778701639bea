import { expect, test } from 'vitest';
import { precompile } from '../../src/template/index.js';
import { must } from '../../src/utils/index.js';
import { run_module } from '../support/node.js';

const NO_EVAL = ['--disallow-code-generation-from-strings'];

/** Renders the default export of a module's source where code cannot be generated. */
function render_module(source, env) {
  const { stdout, stderr } = run_module(
    `${source.replace('export default', 'const page =')}
    const [text, error] = page.render(${JSON.stringify(env)});
    process.stdout.write(text ?? error.message);`,
    NO_EVAL,
  );
  return stdout + stderr;
}

test('a precompiled module keeps its options and its line numbers', () => {
  const options = { escape: '%', autoescape: 'html', strict: true, chunk_name: "it's */ a\npage" };
  const source = must(precompile('% for (const x of xs) {\n$(x)</script>\u2028\n% }\n$(end)', options));
  expect(source).not.toContain('</script');
  expect(render_module(source, { xs: ['<'], end: '.' })).toBe('&lt;</script>\u2028\n.');
  expect(render_module(source, { xs: [] })).toBe("it's */ a\npage:4: end is not defined\n  4 | $(end)");
});

test('a module in an unknown format is refused', () => {
  expect(render_module(must(precompile('')).replace(/load\(\d+,/, 'load(99,'), {})).toContain('format version 99');
});

test.each([1, 2, 3])('a module stored in format %i still renders', (version) => {
  const { stdout } = run_module(
    `import page from './test/stored/template-v${version}.js';
    console.log(JSON.stringify([page.render({ items: ['<a>', 'b'] }, { unit: 'items' })[0], page.render({ items: [] })[1].message]));`,
    NO_EVAL,
  );
  expect(JSON.parse(stdout)).toEqual([
    '<li>&lt;a&gt;</li>\n<li>b</li>\n<hr>undefined 2 items\n',
    'stored:6: unit is not defined\n  6 | $(raw("<hr>"))$(typeof nope) $(Math.abs(count)) $(unit)',
  ]);
});

test('precompile reports a syntax error, and refuses a function as autoescape', () => {
  expect(precompile('\n$(1 +)')[1].line).toBe(2);
  expect(() => precompile('', { autoescape: String })).toThrow(TypeError);
});

test('where eval is forbidden, compile points to precompile', () => {
  const { stdout } = run_module(
    `import { compile } from 'penlight-ts/template'; console.log(compile('a')[1].message);`,
    NO_EVAL,
  );
  expect(stdout).toContain('use precompile');
});

test.each([
  ['exact', '  a\n  b: false\n'],
  ['async', '  false\n  a\n  b\n'],
])('an %s module stored in format 3 still renders', (name, expected) => {
  const program = `import page from './test/stored/${name}-v3.js';
    process.stdout.write((await page.render({ flags: [false] }))[0]);`;
  expect(run_module(program, NO_EVAL).stdout).toBe(expected);
});

test.each([
  ['helpers', 'about:invalid "a:\\u003c" undefined YTo8 undefined\n'],
  ['lua-helpers', 'YTo8 A:<\n'],
])('the %s module stored in format 4 still renders', (name, expected) => {
  const program = `import page from './test/stored/${name}-v4.js'; process.stdout.write(page.render({ link: 'a:<' })[0]);`;
  expect(run_module(program, NO_EVAL).stdout).toBe(expected);
});

test.each([
  [
    'page.html',
    '<a href="about:invalid" id="a:&lt;" onclick="f(&quot;a:\\u003c&quot;)">A:&lt;</a>\n<script>f("a:\\u003c")</script>\n',
  ],
  ['values.yaml', 'a: "a:<"\nb: "xa:<"\nc: |2\n  a:<\n'],
])('the module %s stored in format 5 still renders', (name, expected) => {
  const program = `import page from './test/stored/v5/${name}.js'; process.stdout.write(page.render({ link: 'a:<' })[0]);`;
  expect(run_module(program, NO_EVAL).stdout).toBe(expected);
});
