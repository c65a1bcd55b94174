// Each aggregate keeps an array of states, one a group, all zeros at first. A state begins with the i64 number of
// values that it has seen. An update adds row i to the state of `groups[i]`; a merge adds another thread's state i.
import { get, put } from "../columns/access";

export function stateOf(states: usize, groups: usize, row: i32, stateBytes: usize): usize {
  return states + <usize>get<i32>(groups, row) * stateBytes;
}

export function addCount(state: usize, count: i64): void {
  store<i64>(state, load<i64>(state) + count);
}

/**
 * Calls `Step.add(state, xs, ys, row)` for each valid row. Eight group numbers are read before any state is written,
 * so that the loads of their states overlap.
 */
export function updateStates<Step>(
  states: usize,
  stateBytes: usize,
  groups: usize,
  xs: usize,
  ys: usize,
  validity: usize,
  count: i32,
): void {
  const step = changetype<Step>(0);
  if (validity !== 0) {
    for (let start = 0; start < count; start += 32) {
      let bits = get<u32>(validity, start >>> 5) & (<u32>-1 >> max(0, 32 - (count - start)));
      for (; bits !== 0; bits &= bits - 1)
        step.add(stateOf(states, groups, start + ctz(bits), stateBytes), xs, ys, start + ctz(bits));
    }
    return;
  }
  let row = 0;
  for (; row + 8 <= count; row += 8) {
    const a = load<u64>(groups + ((<usize>row) << 2));
    const b = load<u64>(groups + ((<usize>row) << 2), 8);
    const c = load<u64>(groups + ((<usize>row) << 2), 16);
    const d = load<u64>(groups + ((<usize>row) << 2), 24);
    step.add(states + <usize>a * stateBytes, xs, ys, row);
    step.add(states + <usize>(a >> 32) * stateBytes, xs, ys, row + 1);
    step.add(states + <usize>b * stateBytes, xs, ys, row + 2);
    step.add(states + <usize>(b >> 32) * stateBytes, xs, ys, row + 3);
    step.add(states + <usize>c * stateBytes, xs, ys, row + 4);
    step.add(states + <usize>(c >> 32) * stateBytes, xs, ys, row + 5);
    step.add(states + <usize>d * stateBytes, xs, ys, row + 6);
    step.add(states + <usize>(d >> 32) * stateBytes, xs, ys, row + 7);
  }
  for (; row < count; row++) step.add(stateOf(states, groups, row, stateBytes), xs, ys, row);
}

@unmanaged
class CountStep {
  @inline add(state: usize, _xs: usize, _ys: usize, _row: i32): void {
    addCount(state, 1);
  }
}

/** States of 8 bytes. */
export function updateCounts(states: usize, groups: usize, validity: usize, count: i32): void {
  inline.always(updateStates<CountStep>(states, 8, groups, 0, 0, validity, count));
}

export function mergeCounts(states: usize, groups: usize, others: usize, count: i32): void {
  for (let i = 0; i < count; i++) addCount(stateOf(states, groups, i, 8), get<i64>(others, i));
}

/** Copies one field out of each state. */
export function readStateField(field: usize, stateBytes: usize, width: i32, count: i32, out: usize): void {
  for (let group = 0; group < count; group++, field += stateBytes) {
    if (width === 8) put<u64>(out, group, load<u64>(field));
    else if (width === 4) put<u32>(out, group, load<u32>(field));
    else put<v128>(out, group, v128.load(field));
  }
}

/** Flags the states that have seen at least `least` values. */
export function flagCountsFrom(states: usize, stateBytes: usize, least: i32, count: i32, flags: usize): void {
  for (let group = 0; group < count; group++)
    put<u8>(flags, group, u8(load<i64>(states + <usize>group * stateBytes) >= least));
}
