import { type Heap, PAGE_BYTES, type Region } from "../columns/heap";
import { offsetRange } from "../columns/slice";
import { byteWidth } from "../columns/types";
import { ALL_VALID, bitmapBytes, type Pointer, type Vector } from "../columns/vector";

const ALIGNMENT = 16;

/**
 * Copies one chunk's fixed and text vectors into a single run of pages. A buffer apiece would waste
 * half a page each, which is a fifth of a table.
 */
export function packVectors<Part extends Vector | undefined>(
  vectors: readonly Part[],
  heap: Heap,
  region: Region,
): Part[] {
  let total = 0;
  for (const vector of vectors) {
    moveBuffers(vector, heap, (pointer, bytes) => {
      total += paddedSize(bytes);
      return pointer;
    });
  }
  let next = total === 0 ? 0 : heap.allocatePages(region, Math.ceil(total / PAGE_BYTES));
  function place(pointer: Pointer, bytes: number): Pointer {
    heap.kernels.copyBytes(next, pointer, bytes);
    next += paddedSize(bytes);
    return next - paddedSize(bytes);
  }
  return vectors.map((vector) => moveBuffers(vector, heap, place) as Part);
}

function paddedSize(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT + 1) * ALIGNMENT;
}

function moveBuffers(
  vector: Vector | undefined,
  heap: Heap,
  move: (pointer: Pointer, bytes: number) => Pointer,
): Vector | undefined {
  if (!vector) return undefined;
  const { length } = vector;
  const validity = vector.validity === ALL_VALID ? ALL_VALID : move(vector.validity, bitmapBytes(length));
  if (vector.layout === "fixed")
    return { ...vector, validity, values: move(vector.values, length * byteWidth(vector.type)) };
  if (vector.layout !== "text") throw new Error(`A vector in the ${vector.layout} layout cannot be packed.`);
  const range = offsetRange(vector, heap);
  const bytes = move(vector.bytes, range.start + range.length);
  return { ...vector, validity, offsets: move(vector.offsets, (length + 1) * 4), bytes };
}
