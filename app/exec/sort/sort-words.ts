import { rowSequence } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import type { Bounds } from "../../columns/table";
import { fitsWord } from "../../columns/types";
import type { Pointer, TextVector, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import type { Execution } from "../execution";
import { radixOf, WORD_VALUES, widest } from "../keys/digits";
import { ASCENDING, type Ordering, serialize } from "../keys/serialize";
import { shareOf } from "../spans";
import { type DigitWork, type IntegerKey, measureDigitsTask, packDigitsTask, type SortDigit } from "./sort-digits";
import { type SortWords, sortRange } from "./sort-ranges";

/** A dictionary's entries must all be different. */
export interface SortColumn extends Ordering {
  readonly vector: Vector;
}

/** Packs the leading keys into as few words as their values allow, and serializes those from the first that does not fit. */
export function* encodeSortKeys(keys: readonly SortColumn[], rowCount: number, arena: Arena): Steps<SortWords> {
  const place = { rows: { start: 0, count: rowCount }, region: arena.region };
  const leading = yield* leadingIntegerKeys(keys, arena);
  const bounds = yield* measureDigitsTask.run({ ...place, keys: leading }, arena.heap);
  const digits = layOutDigits(leading, [bounds], rowCount, arena);
  yield* packDigitsTask.run({ ...place, keys: digits }, arena.heap);
  return withRemainingKeys(digits, keys, rowCount, arena);
}

export async function encodeSortKeysOnThreads(
  keys: readonly SortColumn[],
  rowCount: number,
  arena: Arena,
  execution: Execution,
): Promise<SortWords> {
  const { job } = execution;
  const shares = <Key>(shared: readonly Key[]): DigitWork<Key>[] =>
    execution.perThread(shared.length > 0 ? rowCount : -1, (thread, threads) => ({
      keys: shared,
      rows: shareOf(rowCount, thread, threads),
      region: arena.region,
    }));
  const leading = await job.perform(leadingIntegerKeys(keys, arena));
  const digits = layOutDigits(leading, await job.parallel(measureDigitsTask, shares(leading)), rowCount, arena);
  await job.parallel(packDigitsTask, shares(digits));
  return withRemainingKeys(digits, keys, rowCount, arena);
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

function* leadingIntegerKeys(keys: readonly SortColumn[], arena: Arena): Steps<IntegerKey[]> {
  const leading: IntegerKey[] = [];
  for (const { vector, descending, nullsFirst } of keys) {
    const isRanked = vector.layout === "dictionary" && vector.dictionary.length <= vector.length;
    if (!isRanked && !fitsWord(vector.type)) break;
    const ranks = isRanked ? yield* rankEntries(vector.dictionary, arena) : undefined;
    leading.push({ vector, descending, nullsFirst, ranks });
  }
  return leading;
}

function* rankEntries(dictionary: TextVector, arena: Arena): Steps<Pointer> {
  const order = yield* sortRowsHere([{ vector: dictionary, ...ASCENDING }], dictionary.length, Infinity, arena);
  const ranks = arena.allocate(dictionary.length * 4);
  arena.kernels.invertOrder(order, dictionary.length, ranks);
  return ranks;
}

/** `measured` holds each thread's bounds for each key. The digits end before a key that is wider than a word. */
function layOutDigits(
  keys: readonly IntegerKey[],
  measured: readonly (readonly (Bounds | undefined)[])[],
  rowCount: number,
  arena: Arena,
): SortDigit[] {
  const digits: SortDigit[] = [];
  let possible = WORD_VALUES;
  for (const [index, key] of keys.entries()) {
    const [first = { min: 0n, max: 0n }, ...others] = measured.flatMap((all) => all[index] ?? []);
    const bounds = others.reduce(widest, first);
    if (radixOf(bounds) > WORD_VALUES) break;
    const startsWord = possible * radixOf(bounds) > WORD_VALUES;
    possible = (startsWord ? 1n : possible) * radixOf(bounds);
    digits.push({
      ...key,
      bounds,
      startsWord,
      words: startsWord ? arena.allocate(rowCount * 8) : digits[index - 1].words,
    });
  }
  return digits;
}

function withRemainingKeys(
  digits: readonly SortDigit[],
  keys: readonly SortColumn[],
  rowCount: number,
  arena: Arena,
): SortWords {
  const columns = digits.filter(({ startsWord }) => startsWord).map(({ words }) => words);
  const rest = keys.slice(digits.length);
  const vectors = rest.map(({ vector }) => vector);
  return { columns, text: rest.length > 0 ? serialize(vectors, rowCount, arena, rest) : undefined };
}
