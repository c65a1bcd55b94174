import { byteWidth, type DecimalType, typeName } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { AggregateCall } from "../../plan/plan";
import type { Accumulator } from "./accumulator";
import { type StateSpace, States } from "./states";

const SUM_OFFSET = 8;

/** sum and avg of INT or DOUBLE. */
export function createSum(call: AggregateCall, space: StateSpace): Accumulator<Pointer> {
  const { kernels } = space.arena;
  const { type } = call.column;
  const doubles = call.args[0].type.kind === "double";
  const states = new States(16, space);
  return {
    update: ({ groups, count, groupCount }, [arg]): void => {
      const { values, validity } = arg as FixedVector;
      kernels.updateSums(doubles, states.of(groupCount), groupCount > 1 ? groups : 0, values, validity, count);
    },
    partial: (groupCount): Pointer => states.of(groupCount),
    merge: ({ groups, count, groupCount }, other): void =>
      kernels.mergeSums(doubles, states.of(groupCount), groups, other, count),
    finish: (groupCount, arena): Vector => {
      if (call.name === "sum") return states.field(SUM_OFFSET, type, 1, groupCount, arena);
      const averages = states.result(type, 1, groupCount, arena);
      kernels.finishAverages(doubles, states.of(groupCount), groupCount, averages.values);
      return averages;
    },
  };
}

/** sum of INT or DOUBLE where every group has a value. Without counts, twice as many groups fit the cache. */
export function createBareSum({ column: { type } }: AggregateCall, space: StateSpace): Accumulator<Pointer> {
  const { kernels } = space.arena;
  const doubles = type.kind === "double";
  const sums = new States(8, space);
  return {
    update: ({ groups, count, groupCount }, [arg]): void => {
      const { values } = arg as FixedVector;
      kernels.updateBareSums(doubles, byteWidth(arg.type), sums.of(groupCount), groups, values, count);
    },
    partial: (groupCount): Pointer => sums.of(groupCount),
    merge: ({ groups, count, groupCount }, other): void =>
      kernels.updateBareSums(doubles, 8, sums.of(groupCount), groups, other, count),
    finish: (length, arena): Vector => {
      const values = arena.copyOf(sums.of(length), length * 8);
      return { layout: "fixed", type, length, validity: ALL_VALID, values };
    },
  };
}

/** sum and avg of BIGINT or DECIMAL. */
export function createWideSum(call: AggregateCall, space: StateSpace): Accumulator<Pointer> {
  const { kernels } = space.arena;
  const { type } = call.column;
  const states = new States(32, space);
  return {
    update: ({ groups, count, groupCount }, [arg]): void => {
      const { values, validity } = arg as FixedVector;
      kernels.updateWideSums(byteWidth(arg.type), states.of(groupCount), groups, values, validity, count);
    },
    partial: (groupCount): Pointer => states.of(groupCount),
    merge: ({ groups, count, groupCount }, other): void =>
      kernels.mergeWideSums(states.of(groupCount), groups, other, count),
    finish: (groupCount, arena): Vector => {
      if (type.kind === "double") {
        const averages = states.result(type, 1, groupCount, arena);
        kernels.finishWideAverages(states.of(groupCount), groupCount, averages.values);
        return averages;
      }
      if (call.name === "avg") {
        const addedDigits = (type as DecimalType).scale - (call.args[0].type as DecimalType).scale;
        kernels.divideWideSums(states.of(groupCount), 10 ** addedDigits, groupCount);
      }
      const max = type.kind === "decimal" ? 10n ** BigInt(type.precision) - 1n : 2n ** 63n - 1n;
      const min = type.kind === "decimal" ? -max : -max - 1n;
      if (!kernels.wideSumsFit(states.of(groupCount), groupCount, min, min >> 64n, max, max >> 64n))
        throw overflow(call);
      return states.field(SUM_OFFSET, type, 1, groupCount, arena);
    },
  };
}

function overflow({ name, column, span }: AggregateCall): MortiseError {
  const message = `The ${name} overflows ${typeName(column.type)}. Cast the values to DOUBLE for a rounded result.`;
  return new MortiseError("OVERFLOW", message, { span });
}
