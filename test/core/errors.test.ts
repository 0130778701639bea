import { afterEach, expect, test } from 'vitest';
import { must, on_error, PenlightError, pcall, raise, with_error_mode } from '../../src/utils/index.js';
import { run_module } from '../support/node.js';

afterEach(() => on_error('default'));

test('raise returns a PenlightError by default', () => {
  const [value, error] = raise('out of paper');
  expect(value).toBeUndefined();
  expect(error).toBeInstanceOf(PenlightError);
  expect(error).toMatchObject({ name: 'PenlightError', message: 'out of paper', code: 'ERROR' });
});

test("raise keeps another error's code, and the error as the cause", () => {
  const cause = Object.assign(new Error('gone'), { code: 'ENOENT' });
  expect(raise(cause)[1]).toMatchObject({ message: 'gone', code: 'ENOENT', cause });
});

test('quit prints the message and ends the program, after what it had printed', () => {
  const { status, stdout, stderr } = run_module(`
    import { on_error, raise } from 'penlight-ts/utils';
    on_error('quit'); console.log('before'); raise('100% broken'); console.log('after');`);
  expect({ status, stdout, stderr }).toEqual({ status: 255, stdout: 'before\n', stderr: '100% broken\n' });
});

test('a refused mode changes nothing', () => {
  expect(() => on_error('loud')).toThrow(RangeError);
  expect(() => with_error_mode(undefined, () => 1)).toThrow(TypeError);
  expect(raise('x')[1].message).toBe('x');
});

test('with_error_mode nests, and restores the mode after a throw', () => {
  expect(with_error_mode('error', () => with_error_mode('default', () => raise('x')[1].message))).toBe('x');
  expect(() => with_error_mode('error', () => raise('x'))).toThrow(PenlightError);
  expect(raise('x')[1].message).toBe('x');
});

test.each([0, '', false, undefined])('must gives the value %j', (value) => {
  expect(must([value, undefined])).toBe(value);
});

test('must refuses what is no result', () => {
  expect(() => must('text')).toThrow(TypeError);
});

test.each([
  [new RangeError('far'), 'far'],
  ['text', 'text'],
  [undefined, 'undefined'],
  [Object.create(null), 'an object'],
])('pcall catches %o in any mode', (thrown, message) => {
  on_error('error');
  const [, error] = pcall(() => {
    throw thrown;
  });
  expect(error.message).toBe(message);
  expect(error.cause).toBe(thrown);
});
