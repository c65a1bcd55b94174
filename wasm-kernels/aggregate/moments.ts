// Welford's running moments, which stay accurate where sums of squares would cancel.
// One variable, 24 bytes: the count, the mean, and the sum of squared deviations.
// Two variables, 48 bytes: those of x, then the mean and squared deviations of y, then the sum of joint deviations.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { addCount, stateOf } from "./states";

function addAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

export function updateMoments(states: usize, groups: usize, values: usize, validity: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const state = stateOf(states, groups, row, 24);
    addCount(state, 1);
    const delta = get<f64>(values, row) - load<f64>(state, 8);
    const step = delta / <f64>load<i64>(state);
    addAt(state + 8, step);
    addAt(state + 16, delta * (delta - step));
  }
}

export function updateJointMoments(
  states: usize,
  groups: usize,
  xs: usize,
  ys: usize,
  validity: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const state = stateOf(states, groups, row, 48);
    addCount(state, 1);
    const seen = <f64>load<i64>(state);
    const x = get<f64>(xs, row);
    const y = get<f64>(ys, row);
    const deltaX = x - load<f64>(state, 8);
    const deltaY = y - load<f64>(state, 24);
    addAt(state + 8, deltaX / seen);
    addAt(state + 24, deltaY / seen);
    addAt(state + 16, deltaX * (x - load<f64>(state, 8)));
    addAt(state + 32, deltaY * (y - load<f64>(state, 24)));
    addAt(state + 40, deltaX * (y - load<f64>(state, 24)));
  }
}

export function mergeMoments(stateBytes: usize, states: usize, groups: usize, others: usize, count: i32): void {
  for (let i = 0; i < count; i++, others += stateBytes) {
    if (load<i64>(others) === 0) continue;
    const state = stateOf(states, groups, i, stateBytes);
    const before = <f64>load<i64>(state);
    addCount(state, load<i64>(others));
    const weight = <f64>load<i64>(others) / <f64>load<i64>(state);
    const deltaX = load<f64>(others, 8) - load<f64>(state, 8);
    addAt(state + 8, deltaX * weight);
    addAt(state + 16, load<f64>(others, 16) + before * deltaX * deltaX * weight);
    if (stateBytes === 24) continue;
    const deltaY = load<f64>(others, 24) - load<f64>(state, 24);
    addAt(state + 24, deltaY * weight);
    addAt(state + 32, load<f64>(others, 32) + before * deltaY * deltaY * weight);
    addAt(state + 40, load<f64>(others, 40) + before * deltaX * deltaY * weight);
  }
}

/** The last field of each state over its count less `lost`: a variance or a covariance. */
export function finishVariances(stateBytes: usize, states: usize, lost: i32, root: bool, count: i32, out: usize): void {
  for (let group = 0; group < count; group++, states += stateBytes) {
    const variance = load<f64>(states + stateBytes - 8) / <f64>(load<i64>(states) - lost);
    put<f64>(out, group, root ? sqrt(variance) : variance);
  }
}

/** A group has no correlation if one of its variables is constant. */
export function finishCorrelations(states: usize, count: i32, out: usize, defined: usize): void {
  for (let group = 0; group < count; group++, states += 48) {
    const spread = sqrt(load<f64>(states, 16) * load<f64>(states, 32));
    put<u8>(defined, group, u8(spread !== 0 && load<i64>(states) > 1));
    put<f64>(out, group, load<f64>(states, 40) / spread);
  }
}
