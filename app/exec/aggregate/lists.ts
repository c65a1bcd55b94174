import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import { flatten, take } from "../../columns/take";
import { DOUBLE } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Vector } from "../../columns/vector";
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
    finish: (groupCount, target): Steps<Vector> =>
      (call.name === "percentile" ? percentiles : lists)(call, kept, groupCount, arena, target),
  };
}

function* lists({ column }: AggregateCall, kept: KeptRows, length: number, arena: Arena, target: Arena): Steps<Vector> {
  const { groups, args } = kept.all();
  const [values] = args;
  const { starts, members } = yield* groupRows({ ...groups, validity: values.validity }, length, arena);
  const selection = { rows: members, count: arena.heap.int32s(starts, length + 1)[length] };
  const elements = flatten(take(values, selection, target), target);
  const offsets = target.copyOf(starts, (length + 1) * 4);
  return { layout: "list", type: column.type, length, validity: ALL_VALID, offsets, elements };
}

/** A counting sort of the values themselves, which spares gathering them by row. */
function* percentiles(
  { args }: AggregateCall,
  kept: KeptRows,
  length: number,
  arena: Arena,
  target: Arena,
): Steps<Vector> {
  const { kernels } = arena;
  const parts = kept
    .parts()
    .map(({ groups, args: [values] }) => ({ groups: groups.values, ...(values as FixedVector) }));
  const starts = arena.allocateZeroed((length + 2) * 4);
  const cursors = starts + 4;
  for (const part of parts) kernels.countGroupRows(part.groups, part.validity, 0, part.length, cursors);
  const words = arena.allocate(kernels.lengthsToOffsets(cursors, length) * 8);
  for (const part of parts) {
    kernels.placeGroupDoubles(part.groups, part.values, part.validity, part.length, cursors, words);
    yield;
  }
  const result = allocateFixed(DOUBLE, length, target);
  const flags = arena.allocate(length);
  kernels.finishPercentiles(words, starts, (args[1] as Literal).value as number, length, result.values, flags);
  return { ...result, validity: validityFromFlags(flags, length, target) };
}
