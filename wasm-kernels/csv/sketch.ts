// HyperLogLog over texts. Threads share a sketch without locks: a lost update only nudges an estimate.
import { cellLength, cellStart } from "./cells";
import { keyOf, wideHash } from "./text-keys";

const SKETCH_BITS: u64 = 11;

export function addToSketch(sketch: usize, key: v128): void {
  const hash = wideHash(key);
  const register = sketch + <usize>(hash >> (64 - SKETCH_BITS));
  const rank = <u8>clz((hash << SKETCH_BITS) | 1) + 1;
  if (rank > load<u8>(register)) store<u8>(register, rank);
}

export function sketchTextCells(cells: usize, count: u32, sketch: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const length = cellLength(cells, row);
    if (length !== 0) inline.always(addToSketch(sketch, keyOf(cellStart(cells, row), length)));
  }
}
