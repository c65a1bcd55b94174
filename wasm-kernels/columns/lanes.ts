/** For each mask of four lanes, the numbers of the lanes that are set, moved to the front. */
// biome-ignore format: a row for each mask
const SET_LANES = memory.data<i32>([
  0, 0, 0, 0,  0, 0, 0, 0,  1, 0, 0, 0,  0, 1, 0, 0,  2, 0, 0, 0,  0, 2, 0, 0,  1, 2, 0, 0,  0, 1, 2, 0,
  3, 0, 0, 0,  0, 3, 0, 0,  1, 3, 0, 0,  0, 1, 3, 0,  2, 3, 0, 0,  0, 2, 3, 0,  1, 2, 3, 0,  0, 1, 2, 3,
], 16);

/** Appends those of the four rows from `row` on whose bits are set in `lanes`, and returns the list's new end. */
export function listLanes(end: usize, row: i32, lanes: i32): usize {
  v128.store(end, i32x4.add(v128.load(SET_LANES + (lanes << 4)), i32x4.splat(row)));
  return end + ((<usize>popcnt(lanes)) << 2);
}
