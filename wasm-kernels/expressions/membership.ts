// `x IN (a, b, ...)` for a long list: an open-addressed table whose slots hold a member's number plus one.
import { get, put } from "../columns/access";
import { hashBytes, sameBytes } from "../columns/hash";
import { markRow } from "./operands";
import { sliceLength, sliceStart } from "./slices";

/** The slot that holds these bytes, or the empty one where they would go. */
function findSlot(start: usize, length: usize, members: usize, slots: usize, slotMask: i32): i32 {
  let slot = <i32>inline.always(hashBytes(start, length)) & slotMask;
  for (let member = get<i32>(slots, slot); member !== 0; member = get<i32>(slots, slot)) {
    if (sliceLength(members, member - 1) === length && sameBytes(sliceStart(members, member - 1), start, length)) break;
    slot = (slot + 1) & slotMask;
  }
  return slot;
}

export function indexMembers(members: usize, count: i32, slots: usize, slotMask: i32): void {
  for (let i = 0; i < count; i++) {
    put<i32>(slots, findSlot(sliceStart(members, i), sliceLength(members, i), members, slots, slotMask), i + 1);
  }
}

/** Sets bits in `out`, which starts cleared. */
export function findMembers(slices: usize, count: i32, members: usize, slots: usize, slotMask: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const slot = inline.always(findSlot(sliceStart(slices, row), sliceLength(slices, row), members, slots, slotMask));
    if (get<i32>(slots, slot) !== 0) markRow(out, row);
  }
}
