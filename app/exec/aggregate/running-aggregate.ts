import type { Arena } from "../../columns/arena";
import { selectTrue, takeFixed } from "../../columns/take";
import type { AggregateCall } from "../../plan/plan";
import { type Batch, selectRows } from "../batch";
import { compileExpression } from "../expressions/compile";
import type { KeyColumn } from "../keys/key-layout";
import type { Accumulator, GroupNumbers } from "./accumulator";
import { createAccumulator } from "./create-accumulator";
import { createDistinct, type DistinctLimits } from "./distinct";
import type { StateSpace } from "./states";

export interface AggregateSpec {
  readonly call: AggregateCall;
  readonly args: readonly KeyColumn[];
}

/** An accumulator with its call's arguments, DISTINCT and FILTER in front of it. */
export interface RunningAggregate {
  readonly accumulator: Accumulator;
  add(batch: Batch, numbers: GroupNumbers, scratch: Arena): void;
}

export function startAggregate(
  { call, args }: AggregateSpec,
  space: StateSpace,
  limits: DistinctLimits,
): RunningAggregate {
  const { arena } = space;
  const plain = createAccumulator(call, args, space);
  const accumulator: Accumulator = call.distinct ? createDistinct(plain, args, limits, arena) : plain;
  const evaluators = call.args.map((arg) => compileExpression(arg, arena));
  const filter = call.filter && compileExpression(call.filter, arena);
  return {
    accumulator,
    add(batch: Batch, numbers: GroupNumbers, scratch: Arena): void {
      const kept = filter && selectTrue(filter(batch, scratch), scratch);
      if (kept?.count === 0) return;
      const input = kept ? selectRows(batch, kept, scratch) : batch;
      const rows = kept
        ? { ...numbers, groups: takeFixed(4, numbers.groups, kept, scratch), count: kept.count }
        : numbers;
      const values = evaluators.map((evaluate) => evaluate(input, scratch));
      accumulator.update(rows, values, scratch);
    },
  };
}
