import { rowSequence } from "../../columns/allocate";
import { Arena } from "../../columns/arena";
import { concatenate, copyVector } from "../../columns/concatenate";
import type { Chunk } from "../../columns/table";
import { type Selection, take } from "../../columns/take";
import { INT } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { Steps } from "../../threads/task";
import { type Batch, MAX_BATCH_ROWS } from "../batch";
import type { Execution } from "../execution";
import { encodeKeys } from "../keys/encode-keys";
import { createGroupTable, type GroupTable, MAX_GROUPS } from "../keys/group-table";
import type { KeyColumn, KeyLayout } from "../keys/key-layout";
import { type InternColumns, internNumbered, type NumberedLayout } from "../keys/number-keys";
import { finishSteps, type GroupNumbers, partialSteps } from "./accumulator";
import { type AggregateSpec, type RunningAggregate, startAggregate } from "./running-aggregate";

export interface GroupKey extends KeyColumn {
  readonly id: ColumnId;
}

/** What to compute, as plain data. */
export interface Aggregation {
  readonly keys: readonly GroupKey[];
  readonly layout: KeyLayout;
  readonly calls: readonly AggregateSpec[];
  readonly maxSlots: number;
}

/** How one thread computes it. */
export interface GroupingSpec extends Aggregation, NumberedLayout {
  readonly expectedGroups: number;
  /**
   * Set where most slots will be used, to the number of keys that can occur. A key's slot then numbers its states,
   * and once all have appeared, rows need no look-up at all.
   */
  readonly denseKeys?: number;
}

/** One thread's groups so far, for another to merge. */
export interface PartialGroups {
  readonly groupCount: number;
  readonly keys: readonly Vector[];
  readonly stateCount: number;
  readonly states: readonly unknown[];
}

/** One thread's aggregation: keys become dense group numbers, and each aggregate then runs one loop over the batch. */
export class Grouper {
  private readonly table: GroupTable;
  private readonly internColumns: InternColumns;
  private readonly keyParts: Vector[][];
  /** With dense keys, each group's slot. */
  private readonly slotParts: Vector[] = [];
  private readonly aggregates: readonly RunningAggregate[];
  private readonly scratch: Arena;
  /** Without keys, every row is in group 0. */
  private readonly zeros?: Pointer;

  constructor(
    private readonly spec: GroupingSpec,
    private readonly arena: Arena,
  ) {
    const { keys, layout, expectedGroups, maxSlots } = spec;
    this.table = createGroupTable(layout, expectedGroups, arena);
    this.internColumns = internNumbered(spec, this.table, arena);
    this.keyParts = keys.map(() => []);
    this.scratch = new Arena(arena.heap, arena.region);
    if (keys.length === 0) this.zeros = arena.allocateZeroed(MAX_BATCH_ROWS * 4);
    const limits = { maxGroups: layout.kind === "slots" ? layout.slotCount : MAX_GROUPS, maxSlots };
    const space = { arena, expectedGroups, hasNoEmptyGroups: keys.length > 0 };
    this.aggregates = spec.calls.map((call) => startAggregate(call, space, limits));
  }

  private get groupCount(): number {
    return this.zeros === undefined ? this.table.groupCount : 1;
  }

  private get stateCount(): number {
    const { layout, denseKeys } = this.spec;
    return denseKeys !== undefined && layout.kind === "slots" ? layout.slotCount : this.groupCount;
  }

  add(batch: Batch): void {
    const { scratch } = this;
    scratch.reset();
    const numbers = this.number(
      this.spec.keys.map(({ id }) => batch.column(id)),
      batch.rowCount,
    );
    for (const aggregate of this.aggregates) aggregate.add(batch, numbers, scratch);
  }

  *partial(): Steps<PartialGroups> {
    const { groupCount, stateCount } = this;
    const states: unknown[] = [];
    for (const { accumulator } of this.aggregates) states.push(yield* partialSteps(accumulator, stateCount));
    return { groupCount, keys: this.keys(this.arena), stateCount, states };
  }

  *merge({ groupCount, keys, stateCount, states }: PartialGroups): Steps<void> {
    if (groupCount === 0) return;
    this.scratch.reset();
    let numbers = this.number(keys, groupCount);
    if (this.spec.denseKeys !== undefined)
      numbers = { ...numbers, groups: rowSequence(0, stateCount, this.scratch), count: stateCount };
    for (const [index, { accumulator }] of this.aggregates.entries()) {
      accumulator.merge(numbers, states[index], this.scratch);
      yield;
    }
  }

  /** Must follow the last merge. */
  async settle(execution: Execution): Promise<void> {
    for (const { accumulator } of this.aggregates) await accumulator.settle?.(this.stateCount, execution);
  }

  /** The keys, then the aggregates. */
  *finish(target: Arena): Steps<Chunk> {
    const { arena, groupCount, stateCount } = this;
    const vectors = this.keys(target);
    const slots = this.spec.denseKeys !== undefined && (concatenate(this.slotParts, INT, arena) as FixedVector);
    for (const { accumulator } of this.aggregates) {
      const values = yield* finishSteps(accumulator, stateCount, slots ? arena : target);
      vectors.push(slots ? take(values, { rows: slots.values, count: groupCount }, target) : values);
      yield;
    }
    return { rowCount: groupCount, vectors };
  }

  private number(keys: readonly Vector[], count: number): GroupNumbers {
    const { scratch, spec } = this;
    if (this.zeros !== undefined) return { groups: this.zeros, count, groupCount: 1 };
    if (spec.denseKeys === undefined) {
      const { groups, newRows } = this.internColumns(keys, count, scratch);
      this.keepNewKeys(keys, newRows);
      return { groups, count, groupCount: this.groupCount };
    }
    const slots = encodeKeys(spec.layout, keys, count, scratch) as FixedVector;
    if (this.groupCount < spec.denseKeys) {
      const { newRows } = this.table.intern(slots, scratch);
      this.keepNewKeys(keys, newRows);
      if (newRows.count > 0) this.slotParts.push(take(slots, newRows, this.arena));
    }
    return { groups: slots.values, count, groupCount: this.stateCount };
  }

  private keepNewKeys(keys: readonly Vector[], newRows: Selection): void {
    if (newRows.count === 0) return;
    for (const [index, key] of keys.entries()) {
      const values = newRows.count === key.length ? key : take(key, newRows, this.scratch);
      this.keyParts[index].push(copyVector(values, this.arena, this.spec.keys[index].facts?.dictionary));
    }
  }

  private keys(target: Arena): Vector[] {
    return this.spec.keys.map(({ type, facts }, index) =>
      concatenate(this.keyParts[index], type, target, facts?.dictionary),
    );
  }
}
