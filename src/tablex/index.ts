/**
 * Functions over tables: arrays, plain objects, `Map` and `Set`.
 * See [the guide](../../docs/tables.md).
 *
 * @module tablex
 */
export { clear, icopy, insertvalues, move, removevalues, set } from './change.js';
export { compare, compare_no_order } from './compare.js';
export { copy, update } from './copy.js';
export { count_map, create as new, index_map, makeset, range } from './create.js';
export { deepcompare } from './deepcompare.js';
export { deepcopy } from './deepcopy.js';
export { deepmerge } from './deepmerge.js';
export { at, index_by, keys, size, sub, values } from './extract.js';
export { find, find_if, rfind, search } from './find.js';
export { chunk, group_by, sum_by, unique_by } from './group.js';
export { foreach, foreachi, sort, sortv } from './iterate.js';
export { join } from './join.js';
export { map, map2, pairmap, transform } from './map.js';
export { filter, imap, imap2, map_named_method, mapn, reduce, zip } from './map-lists.js';
export { difference, intersection, merge, union } from './merge.js';
export { descending, sort_by } from './order.js';
export { omit, pick } from './pick.js';
export { pivot, unpivot } from './pivot.js';
export { deepcompare_plain, deepcopy_plain } from './plain.js';
export { readonly } from './readonly.js';
export type { KeyOf, List, Mapped, ValueOf } from './types.js';
