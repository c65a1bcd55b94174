// The two passes of a counting sort of rows by group. A row that is not valid, or is in group -1, is left out.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

export function countGroupRows(groups: usize, validity: usize, first: i32, count: i32, counts: usize): void {
  for (let row = first; row < first + count; row++) {
    const group = get<i32>(groups, row);
    if (group >= 0 && isValid(validity, row)) put<i32>(counts, group, get<i32>(counts, group) + 1);
  }
}

/** Appends each row at its group's cursor, and those left out at the cursor of group `restGroup`. */
export function placeGroupRows(
  groups: usize,
  validity: usize,
  first: i32,
  count: i32,
  restGroup: i32,
  cursors: usize,
  out: usize,
): void {
  for (let row = first; row < first + count; row++) {
    let group = get<i32>(groups, row);
    if (group < 0 || !isValid(validity, row)) group = restGroup;
    const at = get<i32>(cursors, group);
    put<i32>(cursors, group, at + 1);
    put<i32>(out, at, row);
  }
}

/** Lists the members of groups that have more than one, and returns how many those are. */
export function selectCompanions(starts: usize, groupCount: i32, members: usize, out: usize): i32 {
  let selected = 0;
  for (let group = 0; group < groupCount; group++) {
    const start = get<i32>(starts, group);
    const end = get<i32>(starts, group + 1);
    if (end - start > 1) for (let at = start; at < end; at++) put<i32>(out, selected++, get<i32>(members, at));
  }
  return selected;
}
