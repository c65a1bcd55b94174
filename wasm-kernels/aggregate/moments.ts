// Welford's running moments, which stay accurate where sums of squares would cancel.
// One variable, 24 bytes: the count, the mean, and the sum of squared deviations.
// Two variables, 48 bytes: the count, both means, both sums of squared deviations, and the sum of joint deviations.
import { get, put } from "../columns/access";
import { addCount, stateOf, updateStates } from "./states";

function addAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

@unmanaged
class MomentStep {
  @inline add(state: usize, xs: usize, _ys: usize, row: i32): void {
    addCount(state, 1);
    const delta = get<f64>(xs, row) - load<f64>(state, 8);
    const step = delta / <f64>load<i64>(state);
    addAt(state + 8, step);
    addAt(state + 16, delta * (delta - step));
  }
}

@unmanaged
class JointMomentStep {
  /** The two variables go side by side, each in a lane. */
  @inline add(state: usize, xs: usize, ys: usize, row: i32): void {
    const seen = load<i64>(state) + 1;
    const values = v128.load64_lane(ys + ((<usize>row) << 3), v128.load64_zero(xs + ((<usize>row) << 3)), 1);
    const deltas = f64x2.sub(values, v128.load(state, 8));
    const means = f64x2.add(v128.load(state, 8), f64x2.div(deltas, f64x2.splat(<f64>seen)));
    const deviations = f64x2.sub(values, means);
    store<i64>(state, seen);
    v128.store(state, means, 8);
    v128.store(state, f64x2.add(v128.load(state, 24), f64x2.mul(deltas, deviations)), 24);
    addAt(state + 40, f64x2.extract_lane(deltas, 0) * f64x2.extract_lane(deviations, 1));
  }
}

export function updateMoments(states: usize, groups: usize, values: usize, validity: usize, count: i32): void {
  inline.always(updateStates<MomentStep>(states, 24, groups, values, 0, validity, count));
}

export function updateJointMoments(
  states: usize,
  groups: usize,
  xs: usize,
  ys: usize,
  validity: usize,
  count: i32,
): void {
  inline.always(updateStates<JointMomentStep>(states, 48, groups, xs, ys, validity, count));
}

export function mergeMoments(stateBytes: usize, states: usize, groups: usize, others: usize, count: i32): void {
  for (let i = 0; i < count; i++, others += stateBytes) {
    if (load<i64>(others) === 0) continue;
    const state = stateOf(states, groups, i, stateBytes);
    const before = <f64>load<i64>(state);
    addCount(state, load<i64>(others));
    const weight = <f64>load<i64>(others) / <f64>load<i64>(state);
    const variables: usize = stateBytes === 24 ? 1 : 2;
    const deltaX = load<f64>(others, 8) - load<f64>(state, 8);
    const deltaY = load<f64>(others + 8 * variables) - load<f64>(state + 8 * variables);
    for (let variable: usize = 0; variable < variables; variable++) {
      const delta = variable === 0 ? deltaX : deltaY;
      const squares: usize = 8 + 8 * (variables + variable);
      addAt(state + 8 + 8 * variable, delta * weight);
      addAt(state + squares, load<f64>(others + squares) + before * delta * delta * weight);
    }
    if (variables === 2) addAt(state + 40, load<f64>(others, 40) + before * deltaX * deltaY * weight);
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
    const spread = sqrt(load<f64>(states, 24) * load<f64>(states, 32));
    put<u8>(defined, group, u8(spread !== 0 && load<i64>(states) > 1));
    put<f64>(out, group, load<f64>(states, 40) / spread);
  }
}
