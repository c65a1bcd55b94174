// min and max of numbers and dates. A state of 16 bytes holds 1 once it has seen a value, then the best one.
import { get } from "../columns/access";
import { orderOfDouble } from "../keys/pack";
import { updateStates } from "./states";

@unmanaged
class ExtremeStep<T extends number> {
  /** `flip` is 0 for min and -1 for max. */
  @inline add(state: usize, values: usize, flip: usize, row: i32): void {
    const value = get<T>(values, row);
    const best = load<T>(state, 8);
    const order = (isFloat<T>() ? orderOfDouble(<f64>value) : <i64>value) ^ <i64>(<i32>flip);
    const bestOrder = (isFloat<T>() ? orderOfDouble(<f64>best) : <i64>best) ^ <i64>(<i32>flip);
    if (order >= bestOrder && load<i64>(state) !== 0) return;
    store<T>(state, value, 8);
    store<i64>(state, 1);
  }
}

function update<T extends number>(
  flip: i32,
  states: usize,
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
): void {
  inline.always(updateStates<ExtremeStep<T>>(states, 16, groups, values, flip, validity, count));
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
