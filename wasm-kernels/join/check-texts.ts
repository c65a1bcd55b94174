import { get, put } from "../columns/access";
import { sameBytes } from "../columns/hash";

/** Sets to -1 the row numbers at whose place two columns of text differ. */
export function markUnequalTextsMissing(
  rows: usize,
  offsets: usize,
  bytes: usize,
  otherOffsets: usize,
  otherBytes: usize,
  count: i32,
): void {
  for (let i = 0; i < count; i++) {
    const start = get<u32>(offsets, i);
    const otherStart = get<u32>(otherOffsets, i);
    const length = get<u32>(offsets, i + 1) - start;
    const sameLength = get<u32>(otherOffsets, i + 1) - otherStart === length;
    const same = inline.always(sameBytes(bytes + start, otherBytes + otherStart, select(length, 0, sameLength)));
    put<i32>(rows, i, select(get<i32>(rows, i), -1, i32(same) & i32(sameLength)));
  }
}
