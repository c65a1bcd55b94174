import type { Arena } from "./arena";
import { countNulls } from "./bitmap";
import type { Heap } from "./heap";
import type { Bounds, ColumnFacts } from "./table";
import { flatten, take } from "./take";
import { byteWidth, type DataType, isNested } from "./types";
import { ALL_VALID, bitmapBytes, type FixedVector, type TextVector, type Vector } from "./vector";

const BOUNDED_KINDS: ReadonlySet<DataType["kind"]> = new Set(["boolean", "int", "bigint", "date", "timestamp"]);
const MIN_SAMPLE_ROWS = 1024;
const MAX_SAMPLE_ROWS = 4096;
const SAMPLED_CHUNKS = 32;

export function sameDictionary(a: TextVector, b: TextVector): boolean {
  return a.offsets === b.offsets && a.bytes === b.bytes && a.length === b.length;
}

/** Measures a column. If all its vectors share a dictionary, the entries of that must all be different. */
export function measureColumn(vectors: readonly Vector[], type: DataType, scratch: Arena): ColumnFacts {
  const rowCount = vectors.reduce((total, vector) => total + vector.length, 0);
  const nullCount = vectors.reduce((total, vector) => total + countNulls(vector, scratch.heap), 0);
  const valueCount = rowCount - nullCount;
  const dictionary = sharedDictionary(vectors);
  if (valueCount === 0 || isNested(type)) return { nullCount, distinctCount: valueCount, dictionary };
  const sample = summarizeSample(sampleHashes(vectors, rowCount, scratch).sort(), valueCount);
  const bounds = BOUNDED_KINDS.has(type.kind) ? measureBounds(vectors as FixedVector[], scratch) : undefined;
  const possible = bounds ? Number(bounds.max - bounds.min) + 1 : Infinity;
  const distinctCount = Math.min(valueCount, possible, dictionary?.length ?? sample.distinctCount);
  return { nullCount, distinctCount, commonestShare: sample.commonestShare, bounds, dictionary };
}

function sharedDictionary(vectors: readonly Vector[]): TextVector | undefined {
  const [first] = vectors;
  if (first?.layout !== "dictionary") return undefined;
  const shared = vectors.every(
    (vector) => vector.layout === "dictionary" && sameDictionary(vector.dictionary, first.dictionary),
  );
  return shared ? first.dictionary : undefined;
}

/** Of integers, dates or booleans. Where all are NULL, any bounds hold. */
export function measureBounds(vectors: readonly FixedVector[], scratch: Arena): Bounds {
  const pointer = scratch.allocate(48);
  const bounds = scratch.heap.int64s(pointer, 2);
  bounds.set([2n ** 63n - 1n, -(2n ** 63n)]);
  for (const { type, values, validity, length } of vectors) {
    scratch.kernels.widenBounds(byteWidth(type), values, validity, length, pointer);
  }
  return bounds[0] <= bounds[1] ? { min: bounds[0], max: bounds[1] } : { min: 0n, max: 0n };
}

/** Chao's estimator: the more values a sample holds only once, compared with twice, the more it has missed. */
function summarizeSample(hashes: Uint32Array, valueCount: number): { distinctCount: number; commonestShare: number } {
  let seen = 0;
  let longestRun = 0;
  const seenTimes = [0, 0, 0];
  for (let start = 0, end = 0; start < hashes.length; start = end, seen++) {
    while (end < hashes.length && hashes[end] === hashes[start]) end++;
    if (end - start <= 2) seenTimes[end - start]++;
    longestRun = Math.max(longestRun, end - start);
  }
  const [, once, twice] = seenTimes;
  const commonestShare = longestRun >= 3 ? longestRun / hashes.length : 0;
  if (hashes.length === valueCount) return { distinctCount: seen, commonestShare };
  const missed = once === hashes.length ? valueCount : Math.round((once * (once - 1)) / (2 * (twice + 1)));
  return { distinctCount: seen + missed, commonestShare };
}

/** Hashes a row from each of many equal stretches, at a place that varies so that periodic data does not mislead. */
function sampleHashes(vectors: readonly Vector[], rowCount: number, scratch: Arena): Uint32Array {
  const { heap, kernels } = scratch;
  const step = Math.ceil(vectors.length / SAMPLED_CHUNKS);
  const chosen = vectors.filter((_, index) => index % step === 0);
  const share = Math.ceil(Math.min(MAX_SAMPLE_ROWS, MIN_SAMPLE_ROWS + rowCount / 256) / chosen.length);
  const hashes = scratch.allocate(share * chosen.length * 4);
  let total = 0;
  let seed = 1;
  for (const vector of chosen) {
    const count = Math.min(share, vector.length);
    const stretch = Math.floor(vector.length / count);
    const rows = scratch.allocate(count * 4);
    const view = heap.int32s(rows, count);
    for (let index = 0; index < count; index++) {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      view[index] = index * stretch + ((seed >>> 8) % stretch);
    }
    const sample = flatten(take(vector, { rows, count }, scratch), scratch);
    if (sample.layout === "text") kernels.hashTexts(sample.offsets, sample.bytes, count, hashes + total * 4);
    else kernels.hashFixed(byteWidth(sample.type), (sample as FixedVector).values, count, hashes + total * 4);
    total += dropNulls(heap.uint32s(hashes + total * 4, count), sample, heap);
  }
  return heap.uint32s(hashes, total).slice();
}

/** Moves the hashes of valid rows to the front, and returns how many they are. */
function dropNulls(hashes: Uint32Array, { validity, length }: Vector, heap: Heap): number {
  if (validity === ALL_VALID) return length;
  const bitmap = heap.bytes(validity, bitmapBytes(length));
  const valid = hashes.filter((_, row) => (bitmap[row >>> 3] >>> (row & 7)) & 1);
  hashes.set(valid);
  return valid.length;
}
