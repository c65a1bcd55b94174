import type { Arena } from "../columns/arena";
import type { Heap } from "../columns/heap";
import { ALL_VALID, bitmapBytes, type Pointer, type TextVector } from "../columns/vector";

export const CELL_BYTES = 8;

/** A column of text that still lies where it was read: for each row a u32 address and a u32 length. */
export interface Cells {
  readonly pointer: Pointer;
  readonly count: number;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function cellText(cells: Cells, row: number, heap: Heap): string {
  const [start, length] = heap.uint32s(cells.pointer + row * CELL_BYTES, 2);
  return length === 0 ? "" : decoder.decode(heap.bytes(start, length).slice());
}

export function cellsOf({ offsets, bytes, length }: TextVector, arena: Arena): Cells {
  const pointer = arena.allocate(length * CELL_BYTES);
  arena.kernels.pointCsvCells(offsets, bytes, length, pointer);
  return { pointer, count: length };
}

/** Empty cells are NULL. */
export function validityOfCells({ pointer, count }: Cells, arena: Arena): { validity: Pointer; nullCount: number } {
  const validity = arena.allocateFilled(bitmapBytes(count), 0xff);
  const nullCount = arena.kernels.markEmptyCsvCells(pointer, count, validity);
  return { validity: nullCount > 0 ? validity : ALL_VALID, nullCount };
}
