// Text as the kernels take it: see wasm-kernels/expressions/slices.ts.
import { allocateText } from "../../columns/allocate";
import type { DictionaryVector, Pointer, TextVector } from "../../columns/vector";
import type { Operand, Rows } from "./step";

export const SLICE_BYTES = 8;

/** A new array of slices, which a kernel may narrow in place. Rows that are not live are empty. */
export function slicesOf({ count, scratch, live }: Omit<Rows, "batch">, { vector, mask }: Operand): Pointer {
  const source = vector as TextVector | DictionaryVector;
  const [{ offsets, bytes }, codes] = source.layout === "text" ? [source, 0] : [source.dictionary, source.codes];
  const slices = scratch.allocate(count * SLICE_BYTES);
  scratch.kernels.sliceTexts(offsets, bytes, codes, mask, live, count, slices);
  return slices;
}

/** The text in which each row is its slices from all the parts, joined. */
export function joinSlices({ count, scratch }: Pick<Rows, "count" | "scratch">, parts: readonly Pointer[]): TextVector {
  const byteCount = parts.reduce((total, part) => total + scratch.kernels.totalSliceBytes(part, count), 0);
  const result = allocateText(count, byteCount, scratch);
  const list = scratch.allocate(parts.length * 4);
  scratch.heap.uint32s(list, parts.length).set(parts);
  scratch.kernels.joinSlices(list, parts.length, count, result.offsets, result.bytes);
  return result;
}
