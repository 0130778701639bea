import { expectTypeOf, test } from 'vitest';
import { type CompiledTemplate, compile, type Options, substitute } from '../../src/template/index.js';
import { must, type Result } from '../../src/utils/index.js';

test('async gives promises, and nothing else does', () => {
  expectTypeOf(substitute('', {}, { async: true })).toEqualTypeOf<Promise<Result<string>>>();
  expectTypeOf(must(compile('', { async: true })).render()).toEqualTypeOf<Promise<Result<string>>>();
  expectTypeOf(substitute('', {}, {} as Options)).toEqualTypeOf<Result<string>>();
  expectTypeOf(must(compile('', {} as Options))).toEqualTypeOf<CompiledTemplate>();
});

test('a type argument is what render takes', () => {
  const page = must(compile<{ title: string }>(''));
  page.render({ title: 'a' });
  must(compile<{ title?: string }>('')).render();
  must(compile('')).render(null, new Map(), true);
  // @ts-expect-error: the wrong type
  page.render({ title: 1 });
  // @ts-expect-error: a field is required
  page.render();
});
