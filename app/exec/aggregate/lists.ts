import type { Arena } from "../../columns/arena";
import { flatten, take } from "../../columns/take";
import { ALL_VALID, type Vector } from "../../columns/vector";
import type { AggregateCall } from "../../plan/plan";
import type { Steps } from "../../threads/task";
import { groupRows } from "../keys/group-rows";
import type { KeyColumn } from "../keys/key-layout";
import type { Accumulator } from "./accumulator";
import { type GroupedValues, KeptRows, renumber } from "./kept-rows";

/** collect_list: each group's values that are not NULL. */
export function createList({ column }: AggregateCall, arg: KeyColumn, arena: Arena): Accumulator<GroupedValues> {
  const kept = new KeptRows([arg], arena);
  return {
    update: (rows, [values], scratch): void => kept.append(rows, [values], scratch),
    partial: (): GroupedValues => kept.all(),
    merge: (groups, other, scratch): void => kept.append(renumber(groups, other, scratch), other.args, scratch),
    *finish(length: number, target: Arena): Steps<Vector> {
      const { groups, args } = kept.all();
      const [values] = args;
      const { starts, members } = yield* groupRows({ ...groups, validity: values.validity }, length, arena);
      const selection = { rows: members, count: arena.heap.int32s(starts, length + 1)[length] };
      const elements = flatten(take(values, selection, target), target);
      const offsets = target.copyOf(starts, (length + 1) * 4);
      return { layout: "list", type: column.type, length, validity: ALL_VALID, offsets, elements };
    },
  };
}
