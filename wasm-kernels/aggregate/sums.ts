// INT and DOUBLE sums have states of 16 bytes: the count, then an i64 or f64 sum.
// BIGINT and DECIMAL sums have 32: the count, then 192 bits, so that only the final sum can overflow.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { addCount, stateOf, updateStates } from "./states";

function addTo<Sum extends number>(state: usize, count: i64, value: Sum): void {
  addCount(state, count);
  store<Sum>(state, <Sum>(load<Sum>(state, 8) + value), 8);
}

@unmanaged
class SumStep<Value extends number, Sum extends number> {
  @inline add(state: usize, values: usize, _ys: usize, row: i32): void {
    addTo<Sum>(state, 1, <Sum>get<Value>(values, row));
  }
}

function valueOrZero<Value extends number, Sum extends number>(values: usize, row: i32, valid: i64): Sum {
  if (isFloat<Value>()) return <Sum>reinterpret<f64>(get<i64>(values, row) & -valid);
  return <Sum>(<i64>get<Value>(values, row) & -valid);
}

function update<Value extends number, Sum extends number>(
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  if (groups === 0) {
    // One group: keep its state in registers.
    let sum = load<Sum>(states, 8);
    let seen: i64 = 0;
    for (let row = 0; row < count; row++) {
      const valid = i64(isValid(validity, row));
      sum = <Sum>(sum + valueOrZero<Value, Sum>(values, row, valid));
      seen += valid;
    }
    addCount(states, seen);
    store<Sum>(states, sum, 8);
  } else inline.always(updateStates<SumStep<Value, Sum>>(states, 16, groups, values, 0, validity, count));
}

/** `groups` may be 0 where there is only one group. */
export function updateSums(
  doubles: bool,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  if (doubles) update<f64, f64>(states, groups, values, validity, count);
  else update<i32, i64>(states, groups, values, validity, count);
}

export function mergeSums(doubles: bool, states: usize, groups: usize, others: usize, count: i32): void {
  for (let i = 0; i < count; i++, others += 16) {
    if (doubles) addTo<f64>(stateOf(states, groups, i, 16), load<i64>(others), load<f64>(others, 8));
    else addTo<i64>(stateOf(states, groups, i, 16), load<i64>(others), load<i64>(others, 8));
  }
}

@unmanaged
class BareSumStep<Value extends number, Sum extends number> {
  @inline add(state: usize, values: usize, _ys: usize, row: i32): void {
    store<Sum>(state, <Sum>(load<Sum>(state) + <Sum>get<Value>(values, row)));
  }
}

/** For values that are never NULL, whose states are the i64 or f64 sums alone. With integers of 8 bytes it merges. */
export function updateBareSums(doubles: bool, width: i32, sums: usize, groups: usize, values: usize, count: i32): void {
  if (doubles) inline.always(updateStates<BareSumStep<f64, f64>>(sums, 8, groups, values, 0, 0, count));
  else if (width === 4) inline.always(updateStates<BareSumStep<i32, i64>>(sums, 8, groups, values, 0, 0, count));
  else inline.always(updateStates<BareSumStep<i64, i64>>(sums, 8, groups, values, 0, 0, count));
}

export function finishAverages(doubles: bool, states: usize, count: i32, out: usize): void {
  for (let group = 0; group < count; group++, states += 16) {
    put<f64>(out, group, (doubles ? load<f64>(states, 8) : <f64>load<i64>(states, 8)) / <f64>load<i64>(states));
  }
}

function addWide(state: usize, count: i64, low: u64, middle: u64, high: u64): void {
  addCount(state, count);
  const lowSum = load<u64>(state, 8) + low;
  const partial = load<u64>(state, 16) + middle;
  const middleSum = partial + u64(lowSum < low);
  store<u64>(state, lowSum, 8);
  store<u64>(state, middleSum, 16);
  store<u64>(state, load<u64>(state, 24) + high + u64(partial < middle) + u64(middleSum < partial), 24);
}

export function updateWideSums(
  width: i32,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, values += width) {
    const valid = i64(isValid(validity, row));
    const low = load<i64>(values) & -valid;
    const middle = width === 8 ? low >> 63 : load<i64>(values, 8) & -valid;
    inline.always(addWide(stateOf(states, groups, row, 32), valid, low, middle, middle >> 63));
  }
}

export function mergeWideSums(states: usize, groups: usize, others: usize, count: i32): void {
  for (let i = 0; i < count; i++, others += 32) {
    addWide(
      stateOf(states, groups, i, 32),
      load<i64>(others),
      load<u64>(others, 8),
      load<u64>(others, 16),
      load<u64>(others, 24),
    );
  }
}

/** Whether each sum lies between two 128-bit limits, the first negative. */
export function wideSumsFit(states: usize, count: i32, minLow: u64, minHigh: i64, maxLow: u64, maxHigh: i64): bool {
  for (let group = 0; group < count; group++, states += 32) {
    const low = load<u64>(states, 8);
    const middle = load<i64>(states, 16);
    if (load<i64>(states, 24) !== middle >> 63) return false;
    if (middle < minHigh || (middle === minHigh && low < minLow)) return false;
    if (middle > maxHigh || (middle === maxHigh && low > maxLow)) return false;
  }
  return true;
}

/** Of BIGINT values, whose sum always fits 128 bits. */
export function finishWideAverages(states: usize, count: i32, out: usize): void {
  for (let group = 0; group < count; group++, states += 32) {
    const low = load<i64>(states, 8);
    const sum = <f64>(load<i64>(states, 16) - (low >> 63)) * 18446744073709551616.0 + <f64>low;
    put<f64>(out, group, sum / <f64>load<i64>(states));
  }
}
