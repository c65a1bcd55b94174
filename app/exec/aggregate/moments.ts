import { intersectValidity, validityFromFlags } from "../../columns/bitmap";
import { DOUBLE } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { AggregateCall } from "../../plan/plan";
import type { Accumulator } from "./accumulator";
import { type StateSpace, States } from "./states";

/** Variance, standard deviation, covariance and correlation. */
export function createMoments({ name, args }: AggregateCall, space: StateSpace): Accumulator<Pointer> {
  const { kernels } = space.arena;
  const stateBytes = 24 * args.length;
  const states = new States(stateBytes, space);
  return {
    update: ({ groups, count, groupCount }, vectors, scratch): void => {
      const [x, y] = vectors as FixedVector[];
      const validity = intersectValidity(
        vectors.map((vector) => vector.validity),
        count,
        scratch,
      );
      if (y) kernels.updateJointMoments(states.of(groupCount), groups, x.values, y.values, validity, count);
      else kernels.updateMoments(states.of(groupCount), groups, x.values, validity, count);
    },
    partial: (groupCount): Pointer => states.of(groupCount),
    merge: ({ groups, count, groupCount }, other): void =>
      kernels.mergeMoments(stateBytes, states.of(groupCount), groups, other, count),
    finish: (groupCount, arena): Vector => {
      // A sample's statistic gives up one degree of freedom, and so needs two values.
      const lost = name.endsWith("_pop") ? 0 : 1;
      const result = states.result(DOUBLE, lost + 1, groupCount, arena);
      if (name !== "corr") {
        kernels.finishVariances(
          stateBytes,
          states.of(groupCount),
          lost,
          name.startsWith("stddev"),
          groupCount,
          result.values,
        );
        return result;
      }
      const defined = space.arena.allocate(groupCount);
      kernels.finishCorrelations(states.of(groupCount), groupCount, result.values, defined);
      return { ...result, validity: validityFromFlags(defined, groupCount, arena) };
    },
  };
}
