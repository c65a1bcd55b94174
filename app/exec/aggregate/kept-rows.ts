import type { Arena } from "../../columns/arena";
import { concatenate, copyVector } from "../../columns/concatenate";
import { type Selection, take, takeFixed } from "../../columns/take";
import { INT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type Vector } from "../../columns/vector";
import type { KeyColumn } from "../keys/key-layout";
import type { GroupNumbers } from "./accumulator";

export interface GroupedValues {
  readonly groups: FixedVector;
  readonly args: readonly Vector[];
}

export function groupsVector(values: Pointer, length: number): FixedVector {
  return { layout: "fixed", type: INT, length, validity: ALL_VALID, values };
}

/** Another thread's rows, numbered by this thread's groups. */
export function renumber(
  { groups: mapping, groupCount }: GroupNumbers,
  { groups }: GroupedValues,
  scratch: Arena,
): GroupNumbers {
  const count = groups.length;
  return { groups: takeFixed(4, mapping, { rows: groups.values, count }, scratch), count, groupCount };
}

/** Copies of rows, for the aggregates that cannot be computed as rows stream past. */
export class KeptRows {
  private readonly columns: readonly KeyColumn[];
  private readonly copies: Vector[][];

  constructor(
    args: readonly KeyColumn[],
    private readonly arena: Arena,
  ) {
    this.columns = [{ type: INT }, ...args];
    this.copies = this.columns.map(() => []);
  }

  append({ groups, count }: GroupNumbers, args: readonly Vector[], scratch: Arena, selection?: Selection): void {
    if ((selection?.count ?? count) === 0) return;
    for (const [index, vector] of [groupsVector(groups, count), ...args].entries()) {
      const kept = selection ? take(vector, selection, scratch) : vector;
      this.copies[index].push(copyVector(kept, this.arena, this.columns[index].facts?.dictionary));
    }
  }

  /** As they were appended. */
  parts(): GroupedValues[] {
    const [groups, ...args] = this.copies;
    return groups.map((part, index) => ({ groups: part as FixedVector, args: args.map((arg) => arg[index]) }));
  }

  all(): GroupedValues {
    const [groups, ...args] = this.columns.map(({ type, facts }, index) =>
      concatenate(this.copies[index], type, this.arena, facts?.dictionary),
    );
    return { groups: groups as FixedVector, args };
  }
}
