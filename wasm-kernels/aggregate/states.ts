// Each aggregate keeps an array of states, one a group, all zeros at first. A state begins with the i64 number of
// values that it has seen. An update adds row i to the state of `groups[i]`; a merge adds another thread's state i.
import { get, put } from "../columns/access";
import { bitAt } from "../columns/bitmap";

export function stateOf(states: usize, groups: usize, row: i32, stateBytes: usize): usize {
  return states + <usize>get<i32>(groups, row) * stateBytes;
}

export function addCount(state: usize, count: i64): void {
  store<i64>(state, load<i64>(state) + count);
}

/** States of 8 bytes. */
export function updateCounts(states: usize, groups: usize, validity: usize, count: i32): void {
  if (validity === 0) for (let row = 0; row < count; row++) addCount(stateOf(states, groups, row, 8), 1);
  else for (let row = 0; row < count; row++) addCount(stateOf(states, groups, row, 8), bitAt(validity, row));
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
