// Pages with one value `v`, for the judges: parse5 here, and Chromium in test/browser.
import fc from 'fast-check';

const PIECES = [
  ...'<>"\'`&=/\\ \n\t#?:;(){}$-!,%é😀\u2028',
  ...['</script>', '</title>', '<!--', '-->', '&amp;', '&quot;', '${', 'javascript:', 'script', 'x', '*/', ']]>'],
];
export const hostile = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES) }) },
  fc.constantFrom(
    '" onmouseover="hit()',
    "');hit();//",
    '</script><script>hit()</script>',
    '/script ><img src=x onerror=hit()>',
  ),
);
export const data = fc.oneof(
  hostile,
  fc.integer(),
  fc.constantFrom(true, false, null, -0.5),
  fc.array(hostile, { maxLength: 2 }),
  fc.dictionary(fc.oneof(hostile, fc.constant('__proto__')), hostile, { maxKeys: 2, noNullPrototype: true }),
);

/** Code that calls `got` with the value, whatever its type. */
export const LITERALS = [
  'got($(v))',
  'got((() => $(v))())',
  "if (1) /['\"]/.test(''); got($(v))",
  'var a = 4 /2, b = `${ {a: "}"}.a }`; /* \' */ got($(v)) // "',
  'got(`${$(v)}` && $(v) || $(v))',
  'got($(script(v)))',
];
/** Code that calls `got` with the value, which is text. */
export const STRINGS = [
  "got('$(v)')",
  'got("$(v)")',
  'got(`$(v)`)',
  "got('<$(v)>'.slice(1, -1))",
  "got('</$(v) '.slice(2, -1))",
  'got(`$$(v)`.slice(1))',
];

export const in_script = (code) => `<script>${code}\n</script>`;
export const in_handler = (code) => `<b onclick="${code.replace(/["&]/g, (char) => `&#${char.charCodeAt(0)};`)}"></b>`;
