import { expectTypeOf, test } from 'vitest';
import type { FormatMethod, StringMethods } from '../../src/stringx/index.js';
import * as utils from '../../src/utils/index.js';

declare global {
  interface String extends StringMethods, FormatMethod {}
}

test('string methods are typed once they are declared', () => {
  expectTypeOf('a'.center(3).partition('a')).toEqualTypeOf<[string, string, string]>();
  expectTypeOf('%d'.format(1)).toEqualTypeOf<string>();
  // @ts-expect-error the width is missing
  'a'.center();
});

test('utils follows its arguments', () => {
  expectTypeOf(utils.must(utils.readfile('a'))).toEqualTypeOf<string>();
  expectTypeOf(utils.must(utils.readfile('a', true))).toEqualTypeOf<Uint8Array>();
  expectTypeOf(utils.enum('a', 'b').a).toEqualTypeOf<'a'>();
  expectTypeOf(utils.bind2('<', 1)(2)).toEqualTypeOf<boolean>();
  // @ts-expect-error no such constant
  utils.enum('a', 'b').c;
});
