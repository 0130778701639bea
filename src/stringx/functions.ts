// The functions that take a string first, and so can be methods too.
export { camel_case, kebab_case, pascal_case, snake_case } from './cases.js';
export { at, count, lfind, replace, rfind } from './find.js';
export { dedent, indent } from './indent.js';
export { center, expandtabs, ljust, rjust, shorten, width } from './justify.js';
export { endswith, isalnum, isalpha, isdigit, islower, isspace, isupper, startswith } from './predicates.js';
export { capitalize, quote_string, title } from './spelling.js';
export { join, lines, partition, rpartition, split, splitlines, splitv } from './split.js';
export { lstrip, rstrip, strip } from './strip.js';
export { fill, wrap } from './wrap.js';
