import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import { flatten, take } from "../../columns/take";
import { DOUBLE } from "../../columns/types";
import { ALL_VALID, type FixedVector, type ListVector, type Vector } from "../../columns/vector";
import type { Literal } from "../../plan/expression";
import type { AggregateCall } from "../../plan/plan";
import type { Steps } from "../../threads/task";
import { groupRows } from "../keys/group-rows";
import type { KeyColumn } from "../keys/key-layout";
import type { Accumulator } from "./accumulator";
import { type GroupedValues, KeptRows, renumber } from "./kept-rows";

/** collect_list and percentile, which both start from each group's values that are not NULL. */
export function createListAggregate(call: AggregateCall, arg: KeyColumn, arena: Arena): Accumulator<GroupedValues> {
  const kept = new KeptRows([arg], arena);
  return {
    update: (rows, [values], scratch): void => kept.append(rows, [values], scratch),
    partial: (): GroupedValues => kept.all(),
    merge: (groups, other, scratch): void => kept.append(renumber(groups, other, scratch), other.args, scratch),
    *finish(groupCount: number, target: Arena): Steps<Vector> {
      const { groups, args } = kept.all();
      const [values] = args;
      const { starts, members } = yield* groupRows({ ...groups, validity: values.validity }, groupCount, arena);
      const selection = { rows: members, count: arena.heap.int32s(starts, groupCount + 1)[groupCount] };
      const lists = { layout: "list", type: call.column.type, length: groupCount, validity: ALL_VALID } as const;
      if (call.name === "percentile") {
        return percentiles({ ...lists, offsets: starts, elements: take(values, selection, arena) }, call, target);
      }
      return {
        ...lists,
        offsets: target.copyOf(starts, (groupCount + 1) * 4),
        elements: flatten(take(values, selection, target), target),
      };
    },
  };
}

/** Overwrites the lists' elements. */
function percentiles({ offsets, elements, length }: ListVector, { args }: AggregateCall, arena: Arena): Vector {
  const { values } = elements as FixedVector;
  arena.kernels.orderDoubles(values, elements.length, values);
  const result = allocateFixed(DOUBLE, length, arena);
  const flags = arena.allocate(length);
  arena.kernels.finishPercentiles(values, offsets, (args[1] as Literal).value as number, length, result.values, flags);
  return { ...result, validity: validityFromFlags(flags, length, arena) };
}
