// The words by which people mark the parts of a table.
import type { Cell } from '../model/cell.js';

const any_of = (words: string): string => `(?:${words.trim().split(/\s+/).join('|').replaceAll('_', '[-_ ]?')})`;
const whole = (words: string): RegExp => new RegExp(`^${any_of(words)}$`, 'iu');

const TOTAL = `
  total totals sub_total sub_totals totale totales subtotale totaal subtotaal eindtotaal totalt totaux sous_total
  summe gesamtsumme zwischensumme endsumme teilsumme gesamt insgesamt ergebnis gesamtergebnis teilergebnis gesamtbetrag
  summa delsumma somme somma soma suma i_alt yhteensä razem ogółem celkem spolu összesen toplam ukupno
  итог итого всего всього разом σύνολο jumlah tổng_cộng المجموع الإجمالي סה"כ סה״כ รวม`;
const EVERYTHING = 'all both alle tous toutes todos todas';
const STATISTIC =
  'average avg mean median minimum maximum min max durchschnitt mittelwert moyenne promedio média gemiddelde 平均';
/** These are a garment and a band too. */
const PERHAPS_TOTAL = 'overall ensemble';
/** These are written without a space after the group's name. */
const EAST_ASIAN_TOTAL = '[合小総总總] *[計计] 集計 累計 汇总 彙總 [합소총] *계'.replaceAll(' *', '\\s*');

let patterns: ReturnType<typeof make_patterns> | undefined;

/** They are made when the first table is read. */
export function words(): NonNullable<typeof patterns> {
  patterns ??= make_patterns();
  return patterns;
}

function make_patterns() {
  return {
    /** The first and the last three letters of each word for totals. */
    ends_of_totals: table_of(
      `${TOTAL} sum ${EVERYTHING} ${PERHAPS_TOTAL} ${STATISTIC}`
        .trim()
        .split(/\s+/)
        .map((word) => word.replaceAll('_', ' '))
        .flatMap((word) => [trigram(word, 0), trigram(word, word.length - 3)]),
    ),
    /** One of those words at the start or the end of a label. */
    total: new RegExp(
      `^(?:${any_of(TOTAL)}|(sum))(?![\\p{L}\\p{N}])|(?<![\\p{L}\\p{N}])(?:${any_of(TOTAL)}|(sum))$|${any_of(EAST_ASIAN_TOTAL)}$|^計$`,
      'iu',
    ),
    /** A word that has other meanings, totals as a label's second word, or the end of a compound. */
    faint_total: new RegExp(`^${any_of(PERHAPS_TOTAL)}$|^\\S+ totale?s? |\\p{L}summ[ea]$`, 'iu'),
    /** Statistics label their totals `All ages`. */
    everything: new RegExp(`^${any_of(EVERYTHING)}(?: (?!other)|$)`, 'i'),
    statistic: new RegExp(`^${any_of(STATISTIC)}(?: |$)| ${any_of('average mean')}$`, 'iu'),
    /** What stands beside that word in a label, and hardly in a company's name. */
    beside_total: new RegExp(
      `^${any_of(`
        grand sub overall net gross final general geral général générale generale genel page running year yearly annual
        month monthly week weekly daily january february march april may june july august september october november
        december quarter q[1-4] invoice order all for of amounts? sales costs? revenues? expenses? income due paid value
        price hours spend budget assets liabilities 総 总`)}(?![\\p{L}\\p{N}])|^(?:19|20)\\d\\d$`,
      'iu',
    ),
    /** Usual names of columns. */
    heading: whole(`
      id no\\.? nr\\.? number (?:first|last|full|sur)?_name title city town tags country region state address street zip post_?code phone
      e_mail date day month year time amount cost price qty quantity count value rate item product category type status description
      notes? comments? customer company department dept role age code sales revenue units? balance debit credit currency account
      datum betrag menge preis ort stadt vorname nachname nom ville montant nombre ciudad fecha importe 名前 氏名 日付 金額`),
    /** What the facts above a statement are called. */
    fact: whole(`
      account(?:_(?:name|number|no\\.?|holder|type))? iban bic bank branch currency period from to (?:statement|report|start|end)_date
      date name holder customer client company report statement (?:opening|closing|available)?_balance (?:generated|exported|created|printed)(?:_(?:on|at|by))?
      author owner department project source version konto(?:nummer|inhaber|stand)? währung zeitraum von bis stand saldo compte devise période`),
    /** What people put where a value is not known. */
    placeholder: whole(`
      unknown none nil nan n\\.a\\.? tb[acd] pending missing free empty blank error closed cancell?ed absent poa on_request not_.+ no_(?:data|value) see_.+
      [?x.*]+ #[a-z/0]+[!?]?`),
    unit: whole(`
      % ‰ \\p{Sc} (?:[kmt]|in_)?(?:eur|usd|gbp|chf|jpy|sek|nok|dkk|pln|cad|aud|cny|inr) (?:in_)?(?:\\p{Sc}_)?(?:'?000s?|thousands?|millions?|[kmb]n?)
      [kcmµμn]?(?:g|m[²³23]?|l|s|w|wh|v|a|pa|hz|j|n|mol|bar)(?:/[a-z²³23]{1,3})? gwh? hpa t tons? tonnes? lbs? oz ft in mi ha mph rpm ppm psi
      °_[cf] deg(?:rees)?_[cf]? sec(?:onds)? min(?:utes)? h hrs? hours days years pcs\\.? pieces units? einheit stk\\.? stück percent kr [千万百]*[円元人個] шт\\.? руб\\.? кг
      anzahl number count per_cent prozent mio\\.? mrd\\.? tsd\\.? billions?`),
    /** How a footnote starts. */
    note_mark: /^(?:[*†‡§※¹²³©]|_{5}|[([][\da-z][)\]]\s|\d\)\s|\\\d|\d\/ |# |\/\/ |(?:\p{L}|\.+)\s+[:=]\s)/u,
    /** A mark that has a cell of its own. */
    bare_mark: /^(?:[*†‡§※¹²³]+|[([\\]?(?:\d\d?|[a-z])[).\]/]?)$/,
    /** How a table's title starts. */
    caption:
      /^(?:table|tab\.|tabelle|tableau|tabla|figure|fig\.|exhibit|appendix|schedule) ?[A-Z]{0,2}[- ]?\d|^第.+表/i,
    unit_label: /^(?:units?(?: indicator| of measure)?|einheit|unité|単位):?$/i,
    page_number: /^(?:page|seite) \d+ (?:of|von|\/) \d+$/i,
    note_label: new RegExp(
      `^${any_of('(?:data_)?sources? (?:foot)?notes? last_(?:modified|updated?) n\\.?b\\.? quellen? hinweise? anmerkung(?:en)? fuente fonte nota bron källa kilde источник 出典 出所 資料 (?:数据|资料)?来源 注')}\\s*\\d?[:：]`,
      'iu',
    ),
  };
}

/** A quick test that every label of totals passes. Searching each cell for the words would take a tenth of a read. */
export function may_be_total_label(text: string): boolean {
  if (text.length > 80) return false;
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  // A number, or a time that ends in Z.
  if (is_digit(first) && is_digit(last === 0x5a ? text.charCodeAt(text.length - 2) : last)) return false;
  const is_marked = !is_letter(last) || first === 0x2a || (first === 0x2d && text.startsWith('--')) || is_spaced(text);
  const label = is_marked ? bare_label(text) : text;
  const { ends_of_totals } = words();
  const space = label.indexOf(' ');
  if (space > 0 && trigram(label, space + 1) === trigram('total', 0)) return true;
  if (label.length >= 3 && (ends_of_totals[trigram(label, 0)] || ends_of_totals[trigram(label, label.length - 3)]))
    return true;
  return label.charCodeAt(label.length - 1) > 0xff && /[計计总總계均]/.test(label);
}

/** A label without a remark in brackets, the marks around it, or the spaces in `T O T A L`. */
export function bare_label(text: string): string {
  const label = text
    .replace(/\s*[(（[\\].*$|(?<=total), \d{4}$|(?<=, total)\d$/i, '')
    .replace(/^[*\s-]+|[\s:：*.=¹²³⁴-⁹-]+$/g, '');
  return /^(?:\p{L} ){3,}\p{L}$/u.test(label) ? label.replaceAll(' ', '') : label;
}

function is_spaced(text: string): boolean {
  return text.length > 6 && text.charCodeAt(1) === 0x20 && text.charCodeAt(3) === 0x20;
}

function table_of(trigrams: readonly number[]): Uint8Array {
  const table = new Uint8Array(2 ** 15);
  for (const index of trigrams) table[index] = 1;
  return table;
}

/** Three letters as one small number, whatever their case. */
function trigram(text: string, at: number): number {
  return ((text.charCodeAt(at) & 31) << 10) | ((text.charCodeAt(at + 1) & 31) << 5) | (text.charCodeAt(at + 2) & 31);
}

/** All from À on counts as a letter, but for superscripts and the full-width forms. */
function is_letter(code: number): boolean {
  return ((code | 32) >= 0x61 && (code | 32) <= 0x7a) || (code >= 0xc0 && code < 0xff00 && code >> 4 !== 0x207);
}

function is_digit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function is_word(kind: 'heading' | 'fact' | 'placeholder' | 'unit', cell: Cell): boolean {
  return typeof cell === 'string' && cell.length <= 40 && words()[kind].test(cell);
}

/** The line that opens or closes a block of Markdown's. */
export function is_fence(cell: Cell): boolean {
  return typeof cell === 'string' && /^(?:```+|~~~+) ?\w*$/.test(cell);
}
