import { byteWidth } from "../../columns/types";
import type { FixedVector, Vector } from "../../columns/vector";
import type { AggregateCall } from "../../plan/plan";
import type { Accumulator, GroupNumbers } from "./accumulator";
import { type StateSpace, States } from "./states";

const VALUE_OFFSET = 8;

/** min and max of values that are 4 or 8 bytes wide. */
export function createExtreme({ name, column: { type } }: AggregateCall, space: StateSpace): Accumulator<Vector> {
  const { arena } = space;
  const states = new States(16, space);
  const offer = ({ groups, count, groupCount }: GroupNumbers, vector: Vector): void => {
    const { values, validity } = vector as FixedVector;
    const flip = name === "max" ? -1 : 0;
    arena.kernels.updateExtremes(
      byteWidth(type),
      type.kind === "double",
      flip,
      states.of(groupCount),
      groups,
      values,
      validity,
      count,
    );
  };
  return {
    update: (rows, [arg]): void => offer(rows, arg),
    partial: (groupCount): Vector => states.field(VALUE_OFFSET, type, 1, groupCount, arena),
    merge: offer,
    finish: (groupCount, target): Vector => states.field(VALUE_OFFSET, type, 1, groupCount, target),
  };
}
