// min and max of integers whose bounds are less than 2 ** 32 apart. A state is a u32 score: 0 until it has seen a value,
// and then how far the best is from `origin`, which lies just beyond the worst.
import { get, put } from "../columns/access";
import { updateStates } from "./states";

/** `Sign` is i32 for min and u32 for max, and so picks a branch at compile time. */
@unmanaged
class ScoreStep<T extends number, Sign> {
  @inline add(state: usize, values: usize, origin: usize, row: i32): void {
    const distance = <u32>get<T>(values, row) - <u32>origin;
    store<u32>(state, max(load<u32>(state), isSigned<Sign>() ? 0 - distance : distance));
  }
}

function update<T extends number>(
  isMin: bool,
  origin: u32,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  if (isMin) inline.always(updateStates<ScoreStep<T, i32>>(states, 4, groups, values, origin, validity, count));
  else inline.always(updateStates<ScoreStep<T, u32>>(states, 4, groups, values, origin, validity, count));
}

export function updateBoundedExtremes(
  width: i32,
  isMin: bool,
  origin: i64,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  if (width === 8) update<i64>(isMin, <u32>origin, states, groups, values, validity, count);
  else update<i32>(isMin, <u32>origin, states, groups, values, validity, count);
}

export function finishBoundedExtremes(
  width: i32,
  isMin: bool,
  origin: i64,
  states: usize,
  count: i32,
  out: usize,
  flags: usize,
): void {
  for (let group = 0; group < count; group++) {
    const score = <i64>get<u32>(states, group);
    const value = isMin ? origin - score : origin + score;
    put<u8>(flags, group, u8(score !== 0));
    if (width === 8) put<i64>(out, group, value);
    else put<i32>(out, group, <i32>value);
  }
}
