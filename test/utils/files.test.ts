import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { must, readfile, readlines, with_error_mode, writefile } from '../../src/utils/index.js';
import { root, run_module, scratch } from '../support/node.js';

function file(content) {
  const path = join(scratch(), 'file');
  fs.writeFileSync(path, content);
  return path;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('reading', () => {
  const text = 'é😀\r\nb\rc\n\n';

  test.each([
    ['UTF-8', text],
    ['UTF-8 with a mark', `\ufeff${text}`],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ])('%s', (_, content) => {
    const path = file(content);
    expect(must(readfile(path))).toBe(text);
    expect(must(readlines(path))).toEqual(['é😀', 'b', 'c', '']);
    expect(must(readfile(path, true))).toStrictEqual(new Uint8Array(Buffer.from(content)));
  });

  test.each([
    ['shift_jis', [0x93, 0xfa, 0x96, 0x7b], '日本'],
    ['windows-1251', [0xc4, 0xe0], 'Да'],
    ['latin1', [0x93, 0xe9, 0x94], '“é”'],
    ['utf-16be', [0, 97, 0, 98], 'ab'],
    ['windows-1252', [0xef, 0xbb, 0xbf, 0xc3, 0xa9], 'é'],
  ])('%s by name', (encoding, bytes, expected) => {
    expect(must(readlines(file(Buffer.from(bytes)), { encoding }))).toEqual([expected]);
  });

  test('windows-1252 from 0x80 to 0x9F', () => {
    const path = file(Uint8Array.from({ length: 32 }, (_, i) => 0x80 + i));
    const codes = [...must(readfile(path, { encoding: 'windows-1252' }))].map((char) =>
      char.charCodeAt(0).toString(16),
    );
    expect(codes.join(' ')).toBe(
      '20ac 81 201a 192 201e 2026 2020 2021 2c6 2030 160 2039 152 8d 17d 8f 90 2018 2019 201c 201d 2022 2013 2014 2dc 2122 161 203a 153 9d 17e 178',
    );
  });

  test.each([
    [Buffer.from('café', 'latin1'), 'not valid UTF-8; name its encoding, as in { encoding'],
    [utf16('name,age'), "{ encoding: 'utf-16le' }"],
    [utf16('\ufeffab').subarray(0, 5), 'not valid UTF-16LE'],
    [Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), 'UTF-32'],
  ])('%o is no text', (content, message) => {
    expect(readfile(file(content))[1]).toMatchObject({ code: 'ENCODING', message: expect.stringContaining(message) });
  });

  test('failures', () => {
    expect(readlines('no/file')[1]).toMatchObject({
      code: 'ENOENT',
      message: "cannot read 'no/file': no such file or directory (ENOENT)",
    });
    expect(readfile(scratch())[1].code).toBe('EISDIR');
    expect(() => with_error_mode('error', () => readfile('no/file'))).toThrow('no/file');
    expect(() => readfile('no/file', { encoding: 'klingon' })).toThrow(RangeError);
    expect(must(readlines(file('')))).toEqual([]);
  });

  test('outside Node the error says so', () => {
    const spy = vi.spyOn(process, 'getBuiltinModule', 'get').mockReturnValue(undefined);
    const [, error] = readfile('a');
    spy.mockRestore();
    expect(error).toMatchObject({ code: 'NEEDS_NODE', message: expect.stringContaining('needs Node') });
  });
});

describe('writing', () => {
  test('keeps the mode and the links, even one to a file that is yet to be', () => {
    const path = file('old');
    fs.chmodSync(path, 0o751);
    fs.symlinkSync('file', `${path}.link`);
    fs.symlinkSync('file.new', `${path}.dangling`);
    must(writefile(`${path}.link`, 'é\r\n'));
    must(writefile(`${path}.dangling`, Uint8Array.of(0, 255)));
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['é\r\n', 0o751]);
    expect([...fs.readFileSync(`${path}.new`)]).toEqual([0, 255]);
    expect(fs.readlinkSync(`${path}.link`)).toBe('file');
  });

  test('a write that the system cuts short leaves the old content and nothing else', () => {
    const path = file('old');
    const program = `import { writefile } from 'penlight-ts/utils'; console.log(writefile(process.argv[1], 'x'.repeat(1e6))[1].code)`;
    const args = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, '--input-type=module', '-e', program, path];
    expect(spawnSync('sh', args, { cwd: root, encoding: 'utf8' }).stdout).toBe('EFBIG\n');
    expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(join(path, '..'))]).toEqual(['old', ['file']]);
  });

  test('refuses a folder and broken text', () => {
    const path = file('old');
    expect([writefile(scratch(), 'x')[1].code, writefile(path, 'a\ud800')[1].code]).toEqual(['EISDIR', 'ENCODING']);
    expect(() => writefile(path, 5)).toThrow('argument 2');
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
  });

  test('writes through /dev/stdout without replacing what is behind it', () => {
    const path = file('');
    const fd = fs.openSync(path, 'w');
    run_module(`import { writefile } from 'penlight-ts/utils'; writefile('/dev/stdout', 'out')`, [], {
      stdio: [0, fd, 2],
    });
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).ino]).toEqual(['out', fs.fstatSync(fd).ino]);
    fs.closeSync(fd);
  });
});
