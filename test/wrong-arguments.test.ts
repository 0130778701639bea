// Every public function, given nothing or the wrong type for an argument, says which one it was.
import { describe, expect, test } from 'vitest';
import { array2d, DateFormat, DateInterval, PlDate, stringx, tablex, template, utils } from '../src/index.js';
import * as pretty from '../src/pretty/index.js';
import * as sheet from '../src/sheet/index.js';
import * as system from '../src/system/index.js';
import * as lua from '../src/template/lua/index.js';
import { mock, say, spy, stub } from '../src/testing/index.js';

// A letter for each argument: a capital if it is required, and a dot if anything will do.
const SAMPLES = {
  s: () => 'a',
  b: () => new Uint8Array(0),
  n: () => 1,
  g: () => [[1]],
  l: () => [1],
  t: () => ({ a: () => {} }),
  o: () => ({}),
  f: () => () => 1,
  r: () => 'A1',
  w: () => ({ write() {} }),
  p: () => '%s',
  m: () => 'default',
  k: () => 'string',
  c: () => Map,
  y: () => 'A1',
  d: () => new PlDate(0),
  u: () => 'day',
  z: () => 'UTC',
  e: () => 'en',
  x: () => 'toFixed',
  v: () => [{ a: 1, b: 2 }],
  h: () => ({ keep: [], name: 'a', value: 'b' }),
  '.': () => undefined,
};
const date = new PlDate(0);
const methods = (object, names) =>
  Object.fromEntries(names.split(' ').map((name) => [name, (...args) => object[name](...args)]));

const SIGNATURES = [
  [
    array2d,
    'block slice range default_range:Gnnnn|size flatten transpose rows columns:G|row column remove_row remove_col reshape:GN|swap_rows swap_cols:GNN|extract_rows extract_cols:GL|map reduce_rows reduce_cols:FG|reduce2:FFG|map2:FNNLL|product:FLL|new:NN|transform:FGnnnn|set:G.nnnn|move:GNNGnnnn|iter:G.nnnn|forall:GFfnnnn|write:Gwpnnnn|parse_range split_sheet:R|column_index:S|column_name:N|format_range:NNNNy',
  ],
  [
    stringx,
    'isalpha isdigit isalnum isspace islower isupper splitlines lines dedent title camel_case pascal_case snake_case kebab_case capitalize quote_string width format:S|startswith endswith partition rpartition count:SS|join:SL|split:Ssn|splitv strip lstrip rstrip:Ss|lfind rfind:SSnn|replace:SSSn|at shorten:SN|ljust rjust center indent:SNs|expandtabs wrap fill:Sn|import format_operator Template:',
  ],
  [
    tablex,
    'size keys values copy readonly:T|clear:Ln|index_by:TL|at:Ln|sub removevalues:Lnn|new:N|range:NNn|makeset index_map zip:L|count_map:Lf|set:L.nn|insertvalues:LL|move icopy:LLnnn|update union intersection merge difference:TT|compare compare_no_order:LLf|find rfind:L.n|find_if foreach:TF|search:T.l|map transform pairmap:FT|map2:FTT|imap reduce mapn:FL|imap2:FLL|map_named_method:XL|filter foreachi:LF|sort sortv:Tf|group_by sum_by unique_by:LF|sort_by:Lf|descending:f|chunk:LN|pick omit:TL|deepmerge:Tt|join:LLFo|pivot unpivot:VH|deepcompare:...n|deepcopy deepcopy_plain deepcompare_plain:',
  ],
  [
    utils,
    'unpack:Lnn|npairs:Lnnn|kpairs:T|must:L|raise escape quote_arg readlines:S|readfile:So|writefile:SS|execute executeex format printf:S|fprintf:WS|on_error:M|with_error_mode:MF|pcall memoize bind1 bind2:F|is_type:.K|assert_arg:..K|function_arg:N|add_function_factory:CF|split splitv:Ss.n|array_tostring:Llf|string_lambda enum:S|raise_deprecation:T|set_deprecation_func:f|import:oo|quit:n|assert_string pack choose PenlightError:',
  ],
  [template, 'substitute:Soo|compile precompile:So|raw:'],
  [
    sheet,
    'open calculate:Bo|read cells records table stream stream_records:Bro|parse_csv:So|tabulate write:Go|fill:BOo|format_cell:.So',
  ],
  [pretty, 'read:S|write:.s'],
  [lua, 'substitute:Soo|compile precompile:So'],
  [
    system,
    'getenv utf8cwidth utf8swidth:S|setenv:Ss|random readkey readansi:n|sleep sleep_sync isatty tcgetattr listtermflags getnonblock setnonblock getconsoleflags listconsoleflags setconsolecp setconsoleoutputcp:N|setconsoleflags:NN|tcsetattr:NNO|termrestore:T|termwrap:F|getenvs gettime monotime termsize termbackup autotermrestore _readkey getconsolecp getconsoleoutputcp:',
  ],
  [
    methods(
      date,
      'add plus minus set diff toZone start_of end_of year month_name weekday_name format relative plus_workdays workdays_since',
    ),
    'add plus minus set:O|diff:D|toZone:Z|start_of end_of:Uo|format:So|relative:do|plus_workdays:No|workdays_since:Do|year:n|month_name weekday_name:.e',
  ],
  [methods(new DateFormat(), 'parse tostring'), 'parse:S|tostring:D'],
  [
    methods(new stringx.Template(''), 'substitute safe_substitute indent_substitute'),
    'substitute safe_substitute indent_substitute:T',
  ],
  [
    {
      date: (...a) => new PlDate(...a),
      interval: (a) => new DateInterval(a),
      format: (...a) => new DateFormat(...a),
      Template: (a) => new stringx.Template(a),
      mock,
      say,
      stub,
      on: spy.on,
      new: spy.new,
    },
    'date interval:n|format:so|Template say:S|mock on:T|stub:t|new:f',
  ],
];

describe.each(SIGNATURES)('module %#', (module, signatures) => {
  const rows = signatures.split('|').flatMap((group) =>
    group
      .split(':')[0]
      .split(' ')
      .map((name) => [name, group.split(':')[1]]),
  );

  test('every function is listed', () => {
    expect(rows.map(([name]) => name).sort()).toEqual(
      Object.keys(module)
        .filter((name) => typeof module[name] === 'function')
        .sort(),
    );
  });

  test.each(rows.filter(([, letters]) => letters))('%s(%s)', (name, letters) => {
    for (const [index, letter] of [...letters].entries()) {
      for (const wrong of letter === '.' ? [] : letter < 'a' ? [Symbol('wrong'), undefined] : [Symbol('wrong')]) {
        const args = [...letters.toLowerCase()].map((kind, at) => (at === index ? wrong : SAMPLES[kind]()));
        expect(() => module[name](...args), `${String(wrong)} as argument ${index + 1}`).toThrow(
          new RegExp(`argument ${index + 1}\\b${name === 'year' ? '|^year must' : ''}|^the (zone|locale) must`),
        );
      }
    }
  });
});
