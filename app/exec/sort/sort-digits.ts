// The two passes over the rows that turn sort keys into words. Threads take a span of the rows each.
import { Arena } from "../../columns/arena";
import { countNulls } from "../../columns/bitmap";
import { measureBounds } from "../../columns/column-facts";
import type { Heap, Region } from "../../columns/heap";
import { sliceVector } from "../../columns/slice";
import type { Bounds } from "../../columns/table";
import { takeFixed } from "../../columns/take";
import { byteWidth } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import { MAX_BATCH_ROWS } from "../batch";
import { asIntegers, radixOf, widest } from "../keys/digits";
import type { Ordering } from "../keys/serialize";
import { type RowSpan, spansOf } from "../spans";

/** A key whose values have integers in the same order. */
export interface IntegerKey extends Ordering {
  readonly vector: Vector;
  /** For a dictionary, each entry's place in the order. */
  readonly ranks?: Pointer;
}

export interface SortDigit extends IntegerKey {
  readonly bounds: Bounds;
  /** The column of u64 words that it goes into. */
  readonly words: Pointer;
  readonly startsWord: boolean;
}

export interface DigitWork<Key> {
  readonly keys: readonly Key[];
  readonly rows: RowSpan;
  readonly region: Region;
}

function integersOf({ vector, ranks }: IntegerKey, { start, count }: RowSpan, scratch: Arena): FixedVector {
  const integers = asIntegers(sliceVector(vector, start, count, scratch), scratch);
  if (ranks === undefined) return integers;
  return { ...integers, values: takeFixed(4, ranks, { rows: integers.values, count }, scratch) };
}

/** Gives each key's bounds, or nothing where it has only NULL. */
export const measureDigitsTask: Task<DigitWork<IntegerKey>, (Bounds | undefined)[]> = {
  name: "measure sort keys",
  *run({ keys, rows, region }: DigitWork<IntegerKey>, heap: Heap): Steps<(Bounds | undefined)[]> {
    const scratch = new Arena(heap, region);
    const all: (Bounds | undefined)[] = [];
    for (const key of keys) {
      const { vector } = key;
      let bounds = vector.layout === "dictionary" ? { min: 0n, max: BigInt(vector.dictionary.length - 1) } : undefined;
      for (const span of bounds ? [] : spansOf(rows, MAX_BATCH_ROWS)) {
        scratch.reset();
        const integers = integersOf(key, span, scratch);
        if (countNulls(integers, heap) < span.count) {
          const own = measureBounds([integers], scratch);
          bounds = widest(bounds ?? own, own);
        }
        yield;
      }
      all.push(bounds);
    }
    scratch.clear();
    return all;
  },
};

export const packDigitsTask: Task<DigitWork<SortDigit>, void> = {
  name: "pack sort keys",
  *run({ keys, rows, region }: DigitWork<SortDigit>, heap: Heap): Steps<void> {
    const scratch = new Arena(heap, region);
    for (const span of spansOf(rows, MAX_BATCH_ROWS)) {
      scratch.reset();
      for (const digit of keys) packDigit(digit, span, scratch);
      yield;
    }
    scratch.clear();
  },
};

function packDigit(digit: SortDigit, span: RowSpan, scratch: Arena): void {
  const { bounds, descending, nullsFirst, startsWord, words } = digit;
  const { type, values, validity, length } = integersOf(digit, span, scratch);
  const radix = radixOf(bounds);
  // The values are the digits from 1 on, which leaves 0 and the highest for NULL.
  const base = (descending ? ~bounds.max : bounds.min) - 1n;
  const nullDigit = nullsFirst ? 0n : radix - 1n;
  scratch.kernels.packWords(
    byteWidth(type),
    values,
    validity,
    descending ? -1n : 0n,
    base,
    radix - 1n,
    nullDigit,
    startsWord ? 0n : radix,
    length,
    words + span.start * 8,
  );
}
