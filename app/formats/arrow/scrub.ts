// Vectors share buffers, so they hold values that are in no row: unused dictionary entries, and whatever was
// under a NULL. Arrow's buffers go into a file as they are, and such values must not leave with them.
import { rowSequence } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import type { Heap } from "../../columns/heap";
import { offsetRange, sliceVector } from "../../columns/slice";
import { flatten, take } from "../../columns/take";
import { byteWidth } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type DictionaryVector, type TextVector, type Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";

/** The entries that some row uses, and the new code of each old one. */
export interface UsedEntries {
  readonly dictionary: TextVector;
  readonly codes: Int32Array;
}

function validityTest({ validity, length }: Vector, heap: Heap): (row: number) => boolean {
  if (validity === ALL_VALID) return () => true;
  const bits = heap.bytes(validity, bitmapBytes(length));
  return (row) => ((bits[row >>> 3] >>> (row & 7)) & 1) !== 0;
}

/** Undefined if every row is NULL. */
export function* findUsedEntries(vectors: readonly DictionaryVector[], arena: Arena): Steps<UsedEntries | undefined> {
  const { heap } = arena;
  const [{ dictionary }] = vectors;
  const codes = new Int32Array(dictionary.length);
  for (const vector of vectors) {
    const isValid = validityTest(vector, heap);
    const old = heap.int32s(vector.codes, vector.length);
    for (let row = 0; row < old.length; row++) if (isValid(row)) codes[old[row]] = 1;
    yield;
  }
  const rows = arena.allocate(codes.length * 4);
  const used = heap.int32s(rows, codes.length);
  let count = 0;
  for (let code = 0; code < codes.length; code++) {
    if (codes[code] === 0) continue;
    used[count] = code;
    codes[code] = count++;
  }
  return count === 0 ? undefined : { dictionary: take(dictionary, { rows, count }, arena) as TextVector, codes };
}

/** The same values, with zeros or nothing under each NULL. */
export function scrub(given: Vector, scratch: Arena, entries?: UsedEntries): Vector {
  const { heap } = scratch;
  const { length } = given;
  const isValid = validityTest(given, heap);
  if (entries && given.layout === "dictionary") {
    const codes = scratch.allocate(length * 4);
    const [old, fresh] = [heap.int32s(given.codes, length), heap.int32s(codes, length)];
    for (let row = 0; row < length; row++) fresh[row] = isValid(row) ? entries.codes[old[row]] : 0;
    return { ...given, codes, dictionary: entries.dictionary };
  }
  if (given.layout === "struct") return { ...given, fields: given.fields.map((field) => scrub(field, scratch)) };
  let vector = flatten(given, scratch);
  if (vector.validity !== ALL_VALID && vector.layout === "fixed") {
    const width = byteWidth(vector.type);
    vector = { ...vector, values: scratch.copyOf(vector.values, length * width) };
    const bytes = heap.bytes(vector.values, length * width);
    for (let row = 0; row < length; row++) if (!isValid(row)) bytes.fill(0, row * width, (row + 1) * width);
  } else if (vector.validity !== ALL_VALID) {
    const rows = rowSequence(0, length, scratch);
    const view = heap.int32s(rows, length);
    for (let row = 0; row < length; row++) if (!isValid(row)) view[row] = -1;
    vector = take(vector, { rows, count: length, hasMissing: true }, scratch);
  }
  if (vector.layout !== "list") return vector;
  const range = offsetRange(vector, heap);
  const offsets = scratch.allocate((length + 1) * 4);
  scratch.kernels.addToInt32s(vector.offsets, -range.start, length + 1, offsets);
  return {
    ...vector,
    offsets,
    elements: scrub(sliceVector(vector.elements, range.start, range.length, scratch), scratch),
  };
}
