// Two ids of 64 bits do not fit a word, and serializing them is slow. If each has few values, each gets a small table of
// its own, and the numbers from those tables do fit.
import type { Arena } from "../../columns/arena";
import { take } from "../../columns/take";
import { INT } from "../../columns/types";
import { ALL_VALID, type Vector } from "../../columns/vector";
import { encodeKeys } from "./encode-keys";
import { createGroupTable, type Grouping, type GroupTable, MAX_GROUPS } from "./group-table";
import { chooseGroupLayout, chooseKeyLayout, type KeyColumn, type KeyLayout } from "./key-layout";

/** A table of this many values stays in the cache. */
const MAX_NUMBERED_VALUES = 2 ** 15;
/** Room for this many times the estimated number of values. */
const SPARE_ROOM = 1.5;
const MAX_SHORTCUT_SLOTS = 2 ** 18;

export interface NumberedLayout {
  readonly layout: KeyLayout;
  /** By key column: how it is encoded for its own table, if `layout` takes its numbers instead. */
  readonly numbered: readonly (KeyLayout | undefined)[];
  /** Slots that serve in place of `layout` while no column has more values than its `room`. */
  readonly shortcut?: { readonly layout: KeyLayout; readonly room: readonly number[] };
}

export function chooseNumberedLayout(columns: readonly KeyColumn[], plain: KeyLayout): NumberedLayout {
  if (plain.kind !== "bytes" || columns.length === 1) return { layout: plain, numbered: [] };
  const numbered = columns.map((column) => {
    const own = chooseGroupLayout([column], Infinity);
    return valuesOf(column) <= MAX_NUMBERED_VALUES && own.kind !== "slots" ? own : undefined;
  });
  const layoutWith = (room: readonly number[], maxSlots: number): KeyLayout =>
    chooseKeyLayout(
      columns.map((column, index) => (numbered[index] ? numbersBelow(room[index]) : column)),
      maxSlots,
    );
  const layout = layoutWith(Array(columns.length).fill(MAX_GROUPS), 0);
  if (layout.kind !== "word") return { layout: plain, numbered: [] };
  const room = columns.map((column) => Math.ceil(SPARE_ROOM * valuesOf(column)) + 1);
  const slots = layoutWith(room, MAX_SHORTCUT_SLOTS);
  return { layout, numbered, shortcut: slots.kind === "slots" ? { layout: slots, room } : undefined };
}

function valuesOf({ facts }: KeyColumn): number {
  return facts?.distinctCount ?? Infinity;
}

function numbersBelow(limit: number): KeyColumn {
  return { type: INT, facts: { nullCount: 0, distinctCount: limit, bounds: { min: 0n, max: BigInt(limit - 1) } } };
}

export type InternColumns = (columns: readonly Vector[], length: number, scratch: Arena) => Grouping;

/** Enters keys in `table`, which is for `layout`. A column's numbers mean nothing to another thread. NULL gets one too. */
export function internNumbered(
  { layout, numbered, shortcut }: NumberedLayout,
  table: GroupTable,
  arena: Arena,
): InternColumns {
  const numberings = numbered.map((own) => own && { layout: own, table: createGroupTable(own, 0, arena) });
  const slots = shortcut && { ...shortcut, table: createGroupTable(shortcut.layout, 0, arena) };
  return (columns: readonly Vector[], length: number, scratch: Arena): Grouping => {
    const keys = columns.map((column, index): Vector => {
      const own = numberings[index];
      if (!own) return column;
      const { groups } = own.table.intern(encodeKeys(own.layout, [column], length, scratch), scratch);
      return { layout: "fixed", type: INT, length, validity: ALL_VALID, values: groups };
    });
    if (!slots || numberings.some((own, index) => own && own.table.groupCount > slots.room[index]))
      return table.intern(encodeKeys(layout, keys, length, scratch), scratch);
    const grouping = slots.table.intern(encodeKeys(slots.layout, keys, length, scratch), scratch);
    const { newRows } = grouping;
    if (newRows.count === 0) return grouping;
    // The table gives the new keys the same numbers, and so can take over if an estimate was too low.
    const newKeys = keys.map((key) => take(key, newRows, scratch));
    table.intern(encodeKeys(layout, newKeys, newRows.count, scratch), scratch);
    return grouping;
  };
}
