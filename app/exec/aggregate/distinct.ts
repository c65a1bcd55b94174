import type { Arena } from "../../columns/arena";
import { INT } from "../../columns/types";
import type { Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { encodeKeys } from "../keys/encode-keys";
import { createGroupTable } from "../keys/group-table";
import { chooseKeyLayout, type KeyColumn } from "../keys/key-layout";
import { type Accumulator, finishSteps, type GroupNumbers } from "./accumulator";
import { type GroupedValues, groupsVector, KeptRows, renumber } from "./kept-rows";

export interface DistinctLimits {
  /** No group's number reaches this. */
  readonly maxGroups: number;
  readonly maxSlots: number;
}

/** Keeps each combination of group and arguments once, and hands them to the aggregate at the end. */
export function createDistinct(
  inner: Accumulator,
  args: readonly KeyColumn[],
  { maxGroups, maxSlots }: DistinctLimits,
  arena: Arena,
): Accumulator<GroupedValues> {
  const groupFacts = { nullCount: 0, distinctCount: maxGroups, bounds: { min: 0n, max: BigInt(maxGroups - 1) } };
  const layout = chooseKeyLayout([{ type: INT, facts: groupFacts }, ...args], maxSlots);
  const seen = createGroupTable(layout, 0, arena);
  const kept = new KeptRows(args, arena);

  function update(rows: GroupNumbers, vectors: readonly Vector[], scratch: Arena): void {
    const keys = encodeKeys(layout, [groupsVector(rows.groups, rows.count), ...vectors], rows.count, scratch);
    kept.append(rows, vectors, scratch, seen.intern(keys, scratch).newRows);
  }

  return {
    update,
    partial: (): GroupedValues => kept.all(),
    merge: (groups, other, scratch): void => update(renumber(groups, other, scratch), other.args, scratch),
    finish: (groupCount, target): Steps<Vector> => {
      const { groups, args: vectors } = kept.all();
      inner.update({ groups: groups.values, count: groups.length, groupCount }, vectors, arena);
      return finishSteps(inner, groupCount, target);
    },
  };
}
