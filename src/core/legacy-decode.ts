// Node's decoders are ICU's, which differ from the Encoding Standard's, and from Windows, in the ways undone here.

/** What windows-1252 has at bytes 0x80 to 0x9F. Some releases of Node give control characters there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Control and private characters that Node gives for bytes that are invalid, or of an extension that it lacks. */
const MISREAD: Record<string, RegExp | undefined> = {
  big5: /[\x80-\x9f\ue000-\uf8ff]/,
  'euc-kr': /[\x80-\x9f\ue000-\uf8ff]/,
  'euc-jp': /[\x80-\x9f]/,
  'windows-874': /[\ue000-\uf8ff]/,
  'windows-1253': /\xaa/,
};

/** The standard decodes GBK as its superset, where Node's own has private characters for the euro sign and a hundred more. */
export function decoder_for(encoding: string): string {
  return encoding === 'gbk' ? 'gb18030' : encoding;
}

/** Text from the host's decoder as the standard has it; nothing if the host has misread it beyond repair. */
export function corrected(text: string, encoding: string): string | undefined {
  if (MISREAD[encoding]?.test(text)) return undefined;
  if (encoding === 'windows-1252')
    return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  if (encoding === 'big5') return text.replaceAll('▓', '￭');
  if (encoding === 'koi8-u') return text.replaceAll('╝', 'ў').replaceAll('╬', 'Ў');
  if (encoding !== 'ibm866' && encoding !== 'shift_jis') return text;
  // In IBM's tables three control characters have changed places.
  const controls = '\x1a\x1c\x7f';
  const as_decoded = new TextDecoder(encoding).decode(Uint8Array.of(0x1a, 0x1c, 0x7f));
  return text.replace(/[\x1a\x1c\x7f]/g, (char) => controls.charAt(as_decoded.indexOf(char)));
}
