import { type Heap, PAGE_BYTES, type Region } from "../columns/heap";
import { offsetRange } from "../columns/slice";
import { byteWidth, STRING } from "../columns/types";
import { ALL_VALID, bitmapBytes, type FixedVector, type Pointer, type TextVector } from "../columns/vector";
import type { Cells } from "./cells";

const ALIGNMENT = 16;

/** Text that goes straight from where it was read to its place in the table. */
export interface ScatteredText {
  readonly layout: "scattered";
  readonly length: number;
  readonly validity: Pointer;
  readonly cells: Cells;
}

export type Packable = FixedVector | TextVector | ScatteredText;

/**
 * Copies one chunk's vectors into a single run of pages. A buffer apiece would waste half a page each,
 * which is a fifth of a table.
 */
export function packVectors(
  vectors: readonly (Packable | undefined)[],
  heap: Heap,
  region: Region,
): (FixedVector | TextVector | undefined)[] {
  const sizes = vectors.map((vector) => (vector ? bufferSizes(vector, heap) : []));
  const total = sizes.flat().reduce((sum, bytes) => sum + paddedSize(bytes), 0);
  let next = total === 0 ? 0 : heap.allocatePages(region, Math.ceil(total / PAGE_BYTES));
  function place(bytes: number, source?: Pointer): Pointer {
    const pointer = next;
    if (source !== undefined) heap.kernels.copyBytes(pointer, source, bytes);
    next += paddedSize(bytes);
    return pointer;
  }
  return vectors.map((vector, index) => {
    if (!vector) return undefined;
    const [validityBytes, valueBytes, offsetBytes] = sizes[index];
    const validity = validityBytes === 0 ? ALL_VALID : place(validityBytes, vector.validity);
    if (vector.layout === "fixed") return { ...vector, validity, values: place(valueBytes, vector.values) };
    if (vector.layout === "text") {
      return {
        ...vector,
        validity,
        bytes: place(valueBytes, vector.bytes),
        offsets: place(offsetBytes, vector.offsets),
      };
    }
    const [bytes, offsets] = [place(valueBytes), place(offsetBytes)];
    heap.kernels.copyCsvCells(vector.cells.pointer, vector.length, offsets, bytes);
    return { layout: "text", type: STRING, length: vector.length, validity, offsets, bytes };
  });
}

/** Of the validity, the values and any offsets. */
function bufferSizes(vector: Packable, heap: Heap): number[] {
  const { length } = vector;
  const validityBytes = vector.validity === ALL_VALID ? 0 : bitmapBytes(length);
  if (vector.layout === "fixed") return [validityBytes, length * byteWidth(vector.type)];
  if (vector.layout === "scattered") {
    return [validityBytes, heap.kernels.measureCsvCells(vector.cells.pointer, length), (length + 1) * 4];
  }
  const range = offsetRange(vector, heap);
  return [validityBytes, range.start + range.length, (length + 1) * 4];
}

function paddedSize(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT + 1) * ALIGNMENT;
}
