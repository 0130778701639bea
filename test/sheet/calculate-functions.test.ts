// The language and the functions, on one small sheet.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { families } from '../../src/sheet/calculate/functions/index.js';
import { computed, form, table } from './forms.js';

const DATA = {
  ...{ A1: 'item', A2: 'Ink', A3: 'pen', A4: 'ink', A5: 'Total' },
  ...{ B1: 'n', B2: 1, B3: 2, B4: 4, B5: '=SUBTOTAL(109,T[n])' },
  ...{ C1: '12', C2: '=TRUE', C3: '=1/0', C4: '=""' },
  ...{ D1: '2024-01-05', D2: '1234567890123456' },
};
const NAMES = `<definedNames><definedName name="Twice">Data!$B$2:$B$4*2</definedName>
  <definedName name="Loop">Loop+1</definedName></definedNames>`;

/** The result of a formula in E3, or the reason why it has none. */
function result(formula, looks = {}) {
  const own = [table('T', 'A1:B5', ['item', 'n'], ' totalsRowCount="1"')];
  const book = form({ ...DATA, E3: `=${formula}` }, { own, workbook: NAMES, looks, other: { B2: 10 } });
  return computed(book, { now: '2026-03-06T18:00' }).E3;
}

const cases = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' → '))
    .map(([formula, value]) => [formula, JSON.parse(value)]);

test.each(
  cases(`
  -2^2+50% → 4.5
  (-8)^(1/3) → -2
  0.3-0.1-0.2 → 0
  0.1+0.2=0.3 → true
  AND(1<"0","a"="A","z"<FALSE,D9=0,D9="","a"<"B") → true
  C1+C2+D9 → 13
  "1,200.5"+"10%"+"$1" → 1201.6
  "2020/07/16"+"6:00 PM" → 44028.75
  "16-Jul-2020"-"7/16/2020" → 0
  A2+1 → "#VALUE!"
  C3&"a" → "#DIV/0!"
  1/3&" "&1E+20&" "&0.00001&" "&TRUE → "0.333333333333333 1E+20 0.00001 TRUE"
  Data!#REF!+1 → "#REF!"
  B2:B4*10 → 20
  SUM(B2:B4*10) → 20
  A1:B2 → "#VALUE!"
  SUM(B2:INDEX(B:B,3))+SUM(OFFSET(B2,1,0,2)) → 9
  SUM((B2,B4))+SUM(B2:B4 A3:C3)+SUM(Data:Other!B2) → 18
  SUM(Twice) → 14
  T[[#This Row],[n]]+T[[#Totals],[n]]+ROWS(T[#All])+ROWS(T) → 17
  T[[#Headers],[n]]&COLUMNS(T[[item]:[n]]) → "n2"
  INDIRECT("Other!B"&2) → 10
  _xlfn.LET(_xlpm.x,B4,_xlpm.y,_xlpm.x+1,_xlpm.x*_xlpm.y) → 20
  IF(B2,"a",WEBSERVICE("x")) → "a"
  SUM(C1:C2,"3",TRUE) → 4
  SUM(C1:C4) → "#DIV/0!"
  COUNT(A1:C5,"1")&COUNTA(C1:C5)&COUNTBLANK(C1:C5) → "542"
  AVERAGE(B2,B3)+MIN(B:B)+MAX(A:A)+PRODUCT(B2:B4)+SUMSQ(B3) → 14.5
  SUBTOTAL(9,B2:B5)+SUBTOTAL(3,A2:A4)+SUBTOTAL(4,B2:B5) → 14
  SUMPRODUCT((A2:A4="ink")*B2:B4)+SUMPRODUCT(--(D:D="")) → 1048579
  MEDIAN(B2:B4)&LARGE(B2:B4,1)&SMALL(B2:B4,1)&RANK(1,B2:B4)&MODE(1,5,5) → "24135"
  PERCENTILE(B2:B4,0.75)+QUARTILE(B2:B4,1)+VAR(1,3)+STDEVP(1,3) → 7.5
  _xlfn.CONCAT(FREQUENCY(B2:B4,{3,1})) → "111"
  SUMIF(A2:A4,"INK",B2)&SUMIF(B2:B4,">1")&COUNTIF(A:A,"?n*")&COUNTIF(C1:C5,12)&COUNTIF(C1:C5,"") → "56212"
  SUM(COUNTIF(A2:A4,{"ink","pen"})) → 3
  SUMIFS(B2:B4,A2:A4,"<>pen",B2:B4,"<4")&COUNTIFS(A2:A4,"ink",B2:B4,4)&_xlfn.MAXIFS(B2:B4,A2:A4,"ink") → "114"
  AVERAGEIF(A2:A4,"none",B2:B4) → "#DIV/0!"
  ROUND(1.005,2)&" "&ROUND(-2.5,0)&" "&ROUNDUP(0.1+0.2,1)&" "&ROUNDDOWN(1299,-2)&" "&INT(-1.5) → "1.01 -3 0.3 1200 -2"
  CEILING(4.42,0.05)&" "&FLOOR(-2.5,2)&" "&MROUND(10,3)&" "&MOD(-3,2)&" "&ODD(-2)&" "&EVEN(3) → "4.45 -4 9 1 -3 4"
  LOG(8,2)+FACT(4)+QUOTIENT(7,2)+DEGREES(ATAN2(1,1))+SIN(0) → 75
  SQRT(-1) → "#NUM!"
  IFERROR(C3,"x")&_xlfn.IFNA(NA(),"y")&_xlfn.IFS(FALSE,1,TRUE,2)&_xlfn.SWITCH("A","b",1,"a",3)&CHOOSE(2,7,8) → "xy238"
  IF(FALSE,1)&OR(A1:B2)&_xlfn.XOR(1,1)&NOT(0) → "FALSETRUEFALSETRUE"
  ISBLANK(C4)&ISTEXT(C1)&ISERR(C3)&ISODD(3)&N(C1)&T(B2)&ERROR.TYPE(C3) → "FALSETRUETRUETRUE02"
  VLOOKUP("P*",A2:B4,2,)&VLOOKUP(3,B2:B4,1)&HLOOKUP("n",A1:B4,4,0)&LOOKUP(2,1/(A2:A4="ink"),B2:B4) → "2244"
  VLOOKUP("1",B2:B4,1,FALSE) → "#N/A"
  MATCH(9E+99,B:B)&MATCH(2,{3,2,1},-1)&INDEX(A2:B4,2,1)&_xlfn.XMATCH(3,B2:B4,1) → "52pen3"
  _xlfn.XLOOKUP("ink",A2:A4,B2:B4,,0,-1)&_xlfn.XLOOKUP("x",A2:A4,B2:B4,"none") → "4none"
  ROW()&COLUMN(C9)&ADDRESS(2,28,2)&HYPERLINK("a","b") → "33AB$2b"
  _xlfn.CONCAT(_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A2:B4,B2:B4>1),2,-1)) → "ink4pen2"
  _xlfn.TEXTJOIN("-",TRUE,_xlfn.UNIQUE(A2:A4),D9,_xlfn.SEQUENCE(2,,5)) → "Ink-pen-5-6"
  _xlfn.CONCAT(_xlfn.TAKE(_xlfn.SORTBY(A2:A4,B2:B4,-1),2),_xlfn.DROP(_xlfn.HSTACK(1,2),,1),MMULT({1,2},{3;4})) → "inkpen211"
  LEFT("abc",2)&RIGHT("abc")&MID("abc",2,9)&REPLACE("abc",2,1,"x")&SUBSTITUTE("aaa","a","b",2) → "abcbcaxcaba"
  PROPER("o'neil 2nd")&UPPER("ß")&TRIM(" a  b ")&REPT("x",2)&CHAR(65)&CODE("a") → "O'Neil 2Ndßa bxxA97"
  FIND("b","aBb")&SEARCH("b?","aBb")&EXACT("a","A")&VALUE("1e3") → "32FALSE1000"
  TEXT(1234.5,"#,##0.00")&TEXT("2020-07-16"," ddd d mmm")&FIXED(-1234.56,1) → "1,234.50 Thu 16 Jul-1,234.6"
  TEXT(-0.25,"h:mm") → "#VALUE!"
  TEXT(1.25,"[h]:mm")&TEXT(1234.5,"_($* #,##0.00_)") → "30:00 $1,234.50 "
  COUNTIF(D1,"2024-01-05")&COUNTIF(D1,45296)&COUNTIF(B2:B4,"100-200")&ISERROR(INDIRECT("Nope!A1")) → "110TRUE"
  REPT("ab",1E+9) → "#VALUE!"
  TODAY()&" "&NOW() → "46087 46087.75"
  DATE(1900,2,29)&" "&DATE(2024,14,0)&" "&EDATE("2024-01-31",1)&" "&EOMONTH("2024-01-05",-1) → "60 45688 45351 45291"
  YEAR(0)&MONTH(60)&DAY(60)&WEEKDAY("2026-03-08",2)&HOUR(0.75)&MINUTE(TIME(1,61,0)) → "19002297181"
  WEEKNUM("2021-01-03")&_xlfn.ISOWEEKNUM("2021-01-03")&DATEDIF("2000-03-07","2026-03-06","y") → "25325"
  NETWORKDAYS("2026-03-02","2026-03-15",46087)&" "&WORKDAY(46087,1) → "9 46090"
  DAYS360("2026-01-31","2026-03-31")+YEARFRAC("2024-01-01","2024-07-02",1) → 60.5
  ROUND(PMT(0.08/12,10,10000),2)&" "&ROUND(IPMT(0.1,1,3,8000),2)&" "&ROUND(FV(0.1,2,-100),2) → "-1037.03 -800 210"
  ROUND(NPV(0.1,110,121)+IRR({-100,110})+RATE(1,0,-100,120)+NPER(0,-10,100)+PV(0.1,1,-110),6) → 310.3
`),
)('%s is %j', (formula, value) => {
  expect(result(formula)).toEqual(value);
});

test.each([
  ['IFERROR(WEBSERVICE("x"),0)', 'the function WEBSERVICE is not known'],
  ['[1]Data!A1', 'another workbook'],
  ['GETPIVOTDATA("n",A1)', "a pivot table's data"],
  ['E3+1', 'cycle with Data!E3'],
  ['Loop', 'nested too deeply'],
  ['COUNTIF(D2,"1234567890123457")', 'more digits than a number keeps'],
  ['nobody', "the name 'nobody' is not known"],
  ['T[x]', "T has no column 'x'"],
  ['SUM(1', 'cannot be parsed'],
  ['ABS(1,2)', 'ABS is not known with 2 arguments'],
  ['"1/2/2020"+0', 'depends on the country'],
  ['TEXT(1,"TT.MM.JJJJ")', "depends on Excel's language"],
  ['SUM(_xlfn.SEQUENCE(1E+6,1E+4))', 'more than 2,097,152 values'],
  ['SUMPRODUCT(IF(B2:B4>1,1,0))', 'not entered as an array'],
  ['_xlfn._xlws.FILTER(B2:B4,B2:B4>9)', '#CALC!'],
])('%s gets no result', (formula, reason) => {
  expect(result(formula)).toEqual({ reason: expect.stringContaining(reason) });
});

test.each(
  Object.entries({
    '#NUM!': `0^0 DATE(-1,1,1) TIME(-1,0,0) YEAR(-1) WEEKDAY(1,9) DATEDIF(9,1,"d") DATEDIF(1,9,"x") YEARFRAC(1,9,7) MROUND(1,-1)
      CEILING(1,-1) FLOOR(1,-1) LOG(0) FACT(-1) SIN(1E+9) LARGE(B2:B4,4) PERCENTILE(B2:B4,2) QUARTILE(B2:B4,-1) IPMT(0.1,9,3,1)
      RATE(0,1,1) IRR({1,2})`,
    '#DIV/0!':
      '0^-1 FLOOR(1,0) MOD(1,0) QUOTIENT(1,0) LOG(2,1) ATAN2(0,0) AVERAGE(A2:A4) VAR(1) SUBTOTAL(1,A2:A4) SLN(1,1,0) NPV(-1,1)',
    '#VALUE!': `LEFT("a",-1) FIND("a","a",0) SEARCH("x*","a") SUBSTITUTE("a","a","b",0) CHAR(0) CODE("") UNICODE("") VALUE(TRUE)
      DATEVALUE(5) DATEVALUE("2021-02-30") NOT("a") AND(A2:A4) CHOOSE(3,1) EDATE(TRUE,1) EDATE(B2:B4,1) SUBTOTAL(12,B2:B4)
      SUMPRODUCT(B2:B4,B2:B3) SUMIFS(B2:B4,A2:A3,1) VLOOKUP(1,B2:B4,0) INDEX(B2:B4,-1) ADDRESS(0,1) MMULT({1,2},{1,2})
      XLOOKUP(1,B2:B4,A2:A3) XMATCH(1,A2:B4) SORT(B2:B4,2) SORT(B2:B4,1,5) FILTER(B2:B4,{1;0}) SEQUENCE(-1)`,
    '#REF!': 'VLOOKUP(1,B2:B4,2) INDEX(B2:B4,4) OFFSET(A1,-1,0) INDIRECT("") ANCHORARRAY(B2)',
    '#N/A': 'MATCH(0,B2:B4) MATCH(1,A2:B4,0) XLOOKUP(9,B2:B4,B2:B4) RANK(3,B2:B4) IFS(FALSE,1) SWITCH(1,2,3) MODE(1,2)',
  }).flatMap(([error, formulas]) => formulas.split(/\s+/).map((formula) => [formula, error])),
)('%s is %s', (formula, error) => {
  expect(result(formula)).toBe(error);
});

test.each(
  cases(`
  CONCAT(DATEDIF("2020-01-15","2021-03-10",{"d","m","ym","md"})) → "42013123"
  CONCAT(ROUND(YEARFRAC("2023-12-31","2024-03-31",{0,1,2,3,4}),3)) → "0.250.2490.2530.2490.25"
  CONCAT(SUBTOTAL({1,2,5,6,10},B2:B3)) → "1.52120.5"
  CEILING.MATH(-5.5,2,1)&FLOOR.MATH(-5.5)&TRUNC(-1.9)&LOG(100) → "-6-6-12"
  CONCAT(VSTACK({1,2},{3,4}),SORT({2,1},1,1,TRUE),UNIQUE({1;1;2},,TRUE),FILTER({5,6},{0,1})) → "12341226"
  XMATCH(2,B2:B4,0,2)&XMATCH(3,B2:B4,-1)&INDEX((B2,B4),1,1,2)&ADDRESS(1,1,4,,"Other") → "224Other!A1"
  COUNTIF(C1:C4,"TRUE")&COUNTIF(C1:C4,"#DIV/0!")&COUNTIF(C1:C5,"<>")&MINIFS(B2:B4,B2:B4,">9") → "1140"
`),
)('%s gives %j', (formula, value) => {
  expect(result(formula)).toEqual(value);
});

test('SUBTOTAL passes over a hidden row from code 101 on', () => {
  expect(result('SUBTOTAL(9,B2:B4)&SUBTOTAL(109,B2:B4)', { 3: ' hidden="1"' })).toBe('75');
});

test('the manual lists the functions that are known', () => {
  const rows = readFileSync('docs/formulas.md', 'utf8').replace(/ +/g, ' ');
  for (const [name, family] of Object.entries(families()))
    expect(rows).toContain(`| ${name} | ${Object.keys(family).sort().join(', ')} |`);
});
