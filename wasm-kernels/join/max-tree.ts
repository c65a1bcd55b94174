// A binary tree of u64 words in an array: node n has the children 2n and 2n + 1 and holds the larger of them.
// The leaves, a power of two, start at `leaves`. It finds the next large word without visiting the small ones between.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

export function buildMaxTree(tree: usize, leaves: i32): void {
  for (let node = leaves - 1; node > 0; node--)
    put<u64>(tree, node, max(get<u64>(tree, 2 * node), get<u64>(tree, 2 * node + 1)));
}

/** The first position from `start` up to `end` whose word is at least `floor`, or `end`. */
export function nextAtLeast(tree: usize, leaves: i32, start: i32, end: i32, floor: u64): i32 {
  if (start >= end) return end;
  let node = leaves + start;
  let height = 0;
  while (get<u64>(tree, node) < floor) {
    node++;
    const climb = ctz(node);
    node >>= climb;
    height += climb;
    if ((node << height) - leaves >= end) return end;
  }
  while (node < leaves) node = 2 * node + i32(get<u64>(tree, 2 * node) < floor);
  return min(end, node - leaves);
}

/** Turns the rows' words into floors in place, and moves each range's start to the first position that reaches it. */
export function startAtFloors(
  tree: usize,
  leaves: i32,
  floors: usize,
  validity: usize,
  strict: bool,
  count: i32,
  starts: usize,
  ends: usize,
): void {
  for (let row = 0; row < count; row++) {
    const word = get<u64>(floors, row);
    const end = get<i32>(ends, row);
    const reachable = isValid(validity, row) && !(strict && word === u64.MAX_VALUE);
    put<u64>(floors, row, word + u64(strict));
    put<i32>(starts, row, reachable ? nextAtLeast(tree, leaves, get<i32>(starts, row), end, word + u64(strict)) : end);
  }
}
