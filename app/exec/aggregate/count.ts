import { intersectValidity } from "../../columns/bitmap";
import { BIGINT } from "../../columns/types";
import { ALL_VALID, type Pointer, type Vector } from "../../columns/vector";
import type { Accumulator } from "./accumulator";
import { type StateSpace, States } from "./states";

/** Counts the rows in which no argument is NULL. */
export function createCount(space: StateSpace): Accumulator<Pointer> {
  const { kernels, heap } = space.arena;
  const states = new States(8, space);
  return {
    update: ({ groups, count, groupCount }, args, scratch): void => {
      const validity = intersectValidity(
        args.map((arg) => arg.validity),
        count,
        scratch,
      );
      if (groupCount > 1) kernels.updateCounts(states.of(groupCount), groups, validity, count);
      else
        heap.int64s(states.of(1), 1)[0] += BigInt(
          validity === ALL_VALID ? count : kernels.countSetBits(validity, count),
        );
    },
    partial: (groupCount): Pointer => states.of(groupCount),
    merge: ({ groups, count, groupCount }, other): void =>
      kernels.mergeCounts(states.of(groupCount), groups, other, count),
    finish: (groupCount, arena): Vector => states.field(0, BIGINT, 0, groupCount, arena),
  };
}
