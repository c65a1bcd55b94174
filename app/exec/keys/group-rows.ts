import type { Arena } from "../../columns/arena";
import type { FixedVector, Pointer } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { STEP_ROWS, spansOf } from "../spans";

/**
 * Row numbers laid out group by group: those of group g are `members` from `starts[g]` up to `starts[g + 1]`.
 * The groups 1, 0, 1, -1 give the members 1, 0, 2, 3 and the starts 0, 1, 3: rows without a group come last.
 */
export interface GroupedRows {
  readonly starts: Pointer;
  readonly members: Pointer;
}

/** `groups` holds each row's group; a row that is NULL or -1 has none. Rows keep their order within a group. */
export function* groupRows(groups: FixedVector, groupCount: number, arena: Arena): Steps<GroupedRows> {
  const { kernels } = arena;
  const { values, validity, length } = groups;
  const starts = arena.allocateZeroed((groupCount + 2) * 4);
  // Counted one place up, so that placing the rows moves each group's cursor to where the next group starts.
  const cursors = starts + 4;
  for (const { start, count } of spansOf({ start: 0, count: length }, STEP_ROWS)) {
    kernels.countGroupRows(values, validity, start, count, cursors);
    yield;
  }
  kernels.lengthsToOffsets(cursors, groupCount);
  const members = arena.allocate(length * 4);
  for (const { start, count } of spansOf({ start: 0, count: length }, STEP_ROWS)) {
    kernels.placeGroupRows(values, validity, start, count, groupCount, cursors, members);
    yield;
  }
  return { starts, members };
}
