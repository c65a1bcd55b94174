// Aggregates that pick one row's value, of any type: first, last, min_by, max_by, and min and max beyond numbers.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { compareBytes } from "../columns/hash";
import { stateOf } from "./states";

@unmanaged
class Pick {
  seen!: i64;
  /** Where the picked value is kept, plus one. */
  kept!: i32;
  /** The best row of the current batch, plus one. */
  row!: i32;
  key!: usize;
  keyLength!: u32;
}

/**
 * Lets each valid row replace its group's pick if its key compares as `direction` (-1 or 1) says, or ties and
 * `laterWins`. Without `offsets` all keys tie. Lists the groups that changed and their rows, and returns how many.
 */
export function offerPicks(
  states: usize,
  groups: usize,
  offsets: usize,
  bytes: usize,
  validity: usize,
  direction: i32,
  laterWins: bool,
  count: i32,
  changedGroups: usize,
  changedRows: usize,
): i32 {
  let changed = 0;
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const pick = changetype<Pick>(stateOf(states, groups, row, offsetof<Pick>()));
    const key: usize = offsets === 0 ? 0 : bytes + get<u32>(offsets, row);
    const keyLength: u32 = offsets === 0 ? 0 : get<u32>(offsets, row + 1) - get<u32>(offsets, row);
    if (pick.seen++ > 0 && compareBytes(key, keyLength, pick.key, pick.keyLength) * direction + i32(laterWins) <= 0)
      continue;
    if (pick.row === 0) put<i32>(changedGroups, changed++, get<i32>(groups, row));
    pick.row = row + 1;
    pick.key = key;
    pick.keyLength = keyLength;
  }
  for (let i = 0; i < changed; i++)
    put<i32>(changedRows, i, changetype<Pick>(stateOf(states, changedGroups, i, offsetof<Pick>())).row - 1);
  return changed;
}

/** Points the changed groups at lasting copies of their values, numbered from `firstKept`, and of their keys. */
export function keepPicks(
  states: usize,
  changedGroups: usize,
  count: i32,
  firstKept: i32,
  offsets: usize,
  bytes: usize,
): void {
  for (let i = 0; i < count; i++) {
    const pick = changetype<Pick>(stateOf(states, changedGroups, i, offsetof<Pick>()));
    pick.kept = firstKept + i + 1;
    pick.row = 0;
    if (offsets !== 0) pick.key = bytes + get<u32>(offsets, i);
  }
}
