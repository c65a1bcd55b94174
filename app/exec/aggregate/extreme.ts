import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import type { Bounds } from "../../columns/table";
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

export function fitsScore({ min, max }: Bounds): boolean {
  return max - min < 2n ** 32n - 1n;
}

/** The same for integers whose bounds fit a score. Its states are a quarter of the size, and need no branch. */
export function createBoundedExtreme(
  { name, column: { type } }: AggregateCall,
  bounds: Bounds,
  space: StateSpace,
): Accumulator<Vector> {
  const { kernels } = space.arena;
  const scores = new States(4, space);
  const scale = [byteWidth(type), name === "min", name === "min" ? bounds.max + 1n : bounds.min - 1n] as const;
  const offer = ({ groups, count, groupCount }: GroupNumbers, vector: Vector): void => {
    const { values, validity } = vector as FixedVector;
    kernels.updateBoundedExtremes(...scale, scores.of(groupCount), groups, values, validity, count);
  };
  const finish = (groupCount: number, target: Arena): Vector => {
    const result = allocateFixed(type, groupCount, target);
    const flags = space.arena.allocate(groupCount);
    kernels.finishBoundedExtremes(...scale, scores.of(groupCount), groupCount, result.values, flags);
    return { ...result, validity: validityFromFlags(flags, groupCount, target) };
  };
  return {
    update: (rows, [arg]): void => offer(rows, arg),
    partial: (groupCount): Vector => finish(groupCount, space.arena),
    merge: offer,
    finish,
  };
}
