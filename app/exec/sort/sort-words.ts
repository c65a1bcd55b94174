import { rowSequence } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { measureBounds } from "../../columns/column-facts";
import type { Bounds } from "../../columns/table";
import { takeFixed } from "../../columns/take";
import { byteWidth, fitsWord, INT } from "../../columns/types";
import type { DictionaryVector, FixedVector, Pointer, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { asIntegers, radixOf, WORD_VALUES } from "../keys/digits";
import { ASCENDING, type Ordering, serialize } from "../keys/serialize";
import { type SortWords, sortRange } from "./sort-ranges";

/** A dictionary's entries must all be different. */
export interface SortColumn extends Ordering {
  readonly vector: Vector;
}

/** Packs the leading keys into as few words as their values allow, and serializes those from the first that does not fit. */
export function* encodeSortKeys(keys: readonly SortColumn[], rowCount: number, arena: Arena): Steps<SortWords> {
  const columns: Pointer[] = [];
  let possible = WORD_VALUES;
  for (const [index, key] of keys.entries()) {
    const integers = yield* orderedIntegers(key.vector, arena);
    const bounds = integers && measureBounds([integers], arena);
    if (!bounds || radixOf(bounds) > WORD_VALUES) {
      const rest = keys.slice(index);
      return {
        columns,
        text: serialize(
          rest.map(({ vector }) => vector),
          rowCount,
          arena,
          rest,
        ),
      };
    }
    const startsWord = possible * radixOf(bounds) > WORD_VALUES;
    if (startsWord) columns.push(arena.allocate(rowCount * 8));
    possible = (startsWord ? 1n : possible) * radixOf(bounds);
    packDigit(integers, bounds, key, startsWord, columns[columns.length - 1], arena);
    yield;
  }
  return { columns };
}

/** Each row's first word. The caller may overwrite them only if it has no further use for the keys. */
export function firstWords({ columns, text }: SortWords, rowCount: number, arena: Arena): Pointer {
  if (columns.length > 0) return columns[0];
  const words = arena.allocateZeroed(rowCount * 8);
  if (text) arena.kernels.leadingWords(text.offsets, text.bytes, rowCount, words);
  return words;
}

/** The row numbers in sorted order, on this thread. Only the first `limit` of them are sure to be right. */
export function* sortRowsHere(
  keys: readonly SortColumn[],
  rowCount: number,
  limit: number,
  arena: Arena,
): Steps<Pointer> {
  const by = yield* encodeSortKeys(keys, rowCount, arena);
  const rows = rowSequence(0, rowCount, arena);
  yield* sortRange({ rows, words: firstWords(by, rowCount, arena), limit }, rowCount, by, arena);
  return rows;
}

function packDigit(
  integers: FixedVector,
  bounds: Bounds,
  { descending, nullsFirst }: Ordering,
  startsWord: boolean,
  words: Pointer,
  { kernels }: Arena,
): void {
  const { type, values, validity, length } = integers;
  const radix = radixOf(bounds);
  // The values are the digits from 1 on, which leaves 0 and the highest for NULL.
  const base = (descending ? ~bounds.max : bounds.min) - 1n;
  const nullDigit = nullsFirst ? 0n : radix - 1n;
  kernels.packWords(
    byteWidth(type),
    values,
    validity,
    descending ? -1n : 0n,
    base,
    radix - 1n,
    nullDigit,
    startsWord ? 0n : radix,
    length,
    words,
  );
}

function* orderedIntegers(vector: Vector, arena: Arena): Steps<FixedVector | undefined> {
  if (vector.layout === "dictionary" && vector.dictionary.length <= vector.length)
    return yield* rankEntries(vector, arena);
  return fitsWord(vector.type) ? asIntegers(vector, arena) : undefined;
}

function* rankEntries({ dictionary, codes, length, validity }: DictionaryVector, arena: Arena): Steps<FixedVector> {
  const order = yield* sortRowsHere([{ vector: dictionary, ...ASCENDING }], dictionary.length, Infinity, arena);
  const ranks = arena.allocate(dictionary.length * 4);
  arena.kernels.invertOrder(order, dictionary.length, ranks);
  return {
    layout: "fixed",
    type: INT,
    length,
    validity,
    values: takeFixed(4, ranks, { rows: codes, count: length }, arena),
  };
}
