import { expect, test } from 'vitest';
import { open, read, stream, table } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import { all } from './by-hand.js';

/** Encodes by trying the decoder on every byte and every pair. */
function encoder(encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map([['€', [0x80]]]);
  for (let lead = 0xfe; lead >= 0x81; lead--)
    for (let trail = 0x40; trail < 0xff; trail++) codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  for (let byte = 0; byte < 0x100; byte++) codes.set(decoder.decode(Uint8Array.of(byte)), [byte]);
  return (text) => Buffer.from([...text].flatMap((char) => codes.get(char)));
}

const SAMPLES = [
  ['windows-1252', 'Empfänger,Straße\nMüller,5 €'],
  ['windows-1252', 'Libellé,Débit\nPrélèvement,à vue'],
  ['windows-1252', 'Name,Price\ntea,£5'],
  ['windows-1250', 'Tytuł,Kwota\nOpłata za prowadzenie,Łódź'],
  ['windows-1250', 'Částka,Zpráva pro příjemce\n1,Děkuji'],
  ['windows-1254', 'Açıklama,İşlem\nMaaş,Ödeme'],
  ['windows-1251', 'Дата,Сумма\nОплата товаров,5'],
  ['windows-1253', 'Ημερομηνία,Ποσό\nΠληρωμή λογαριασμού,5'],
  ['shift_jis', '日付,摘要,金額\n振込,給与,5'],
  ['shift_jis', 'date,name\n1,ﾌﾘｺﾐ ﾔﾏﾀﾞ ﾀﾛｳ'],
  ['euc-jp', 'お名前,住所\nやまだ,東京都'],
  ['gbk', '交易日期,金额\n转账支出,5'],
  ['big5', '交易日期,金額\n轉帳支出,5'],
  ['euc-kr', '거래일자,금액\n급여 입금,5'],
];

test.each(SAMPLES)('%s is found, and named in the error without auto: %j', (encoding, text) => {
  const bytes = encoder(encoding)(text);
  expect(must(read(bytes, { encoding: 'auto' }))).toEqual(must(read(Buffer.from(text))));
  expect(must(table(bytes, { encoding: 'auto', header_row: 1 })).layout.encoding).toBe(encoding);
  expect(read(bytes)[1].message).toContain(`'${encoding}'`);
});

test('auto takes UTF-8 and UTF-16 as they are, and the locale tips a close call', () => {
  for (const bytes of [Buffer.from('a,é'), Buffer.from('\ufeffa,é', 'utf16le'), Buffer.from('a,é', 'utf16le')])
    expect(must(must(open(bytes, { encoding: 'auto' })).read())).toEqual([['a', 'é']]);
  const bytes = Buffer.from('a,\xe8aj', 'latin1');
  expect(must(read(bytes, { encoding: 'auto' }))).toEqual([['a', 'èaj']]);
  expect(must(read(bytes, { encoding: 'auto', locale: 'cs-CZ' }))).toEqual([['a', 'čaj']]);
});

test('a stream guesses as a whole read does, however late the first letter comes and wherever it is cut', async () => {
  const bytes = encoder('shift_jis')(`${'a,1\n'.repeat(3000)}${'振込,給与\n'.repeat(5000)}`);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 1001) yield bytes.subarray(at, at + 1001);
  }
  const rows = await all(stream(pieces(), { encoding: 'auto' }));
  expect([rows.length, rows[2999], rows[3000], rows.at(-1)]).toEqual([
    8000,
    ['a', '1'],
    ['振込', '給与'],
    ['振込', '給与'],
  ]);
});
