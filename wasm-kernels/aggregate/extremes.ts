// min and max of numbers and dates. A state of 16 bytes holds 1 once it has seen a value, then the best one.
import { get } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { orderOfDouble } from "../keys/pack";
import { stateOf } from "./states";

/** `flip` is 0 for min and -1 for max. */
function offer<T extends number>(state: usize, value: T, flip: i64): void {
  const best = load<T>(state, 8);
  const order = isFloat<T>() ? orderOfDouble(<f64>value) : <i64>value;
  const bestOrder = isFloat<T>() ? orderOfDouble(<f64>best) : <i64>best;
  // Chosen without a branch: with few rows a group, a new best is as likely as not.
  store<T>(state, select<T>(value, best, i32((order ^ flip) < (bestOrder ^ flip)) | i32(load<i64>(state) === 0)), 8);
  store<i64>(state, 1);
}

function update<T extends number>(
  flip: i64,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row)) inline.always(offer<T>(stateOf(states, groups, row, 16), get<T>(values, row), flip));
  }
}

export function updateExtremes(
  width: i32,
  doubles: bool,
  flip: i32,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  if (doubles) update<f64>(flip, states, groups, values, validity, count);
  else if (width === 8) update<i64>(flip, states, groups, values, validity, count);
  else update<i32>(flip, states, groups, values, validity, count);
}
