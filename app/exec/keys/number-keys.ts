// Two ids of 64 bits do not fit a word, and serializing them is slow. If each has few values, each gets a small table of
// its own, and the numbers from those tables do fit.
import type { Arena } from "../../columns/arena";
import { INT } from "../../columns/types";
import { ALL_VALID, type Vector } from "../../columns/vector";
import { encodeKeys } from "./encode-keys";
import { createGroupTable, MAX_GROUPS } from "./group-table";
import { chooseGroupLayout, chooseKeyLayout, type KeyColumn, type KeyLayout } from "./key-layout";

/** A table of this many values stays in the cache. */
const MAX_NUMBERED_VALUES = 2 ** 15;

const NUMBERS: KeyColumn = {
  type: INT,
  facts: { nullCount: 0, distinctCount: MAX_GROUPS, bounds: { min: 0n, max: BigInt(MAX_GROUPS - 1) } },
};

export interface NumberedLayout {
  readonly layout: KeyLayout;
  /** By key column: how it is encoded for its own table, if `layout` takes its numbers instead. */
  readonly numbered: readonly (KeyLayout | undefined)[];
}

export function chooseNumberedLayout(columns: readonly KeyColumn[], plain: KeyLayout): NumberedLayout {
  if (plain.kind !== "bytes" || columns.length === 1) return { layout: plain, numbered: [] };
  const numbered = columns.map((column) => {
    const hasFewValues = (column.facts?.distinctCount ?? Infinity) <= MAX_NUMBERED_VALUES;
    const own = chooseGroupLayout([column], Infinity);
    return hasFewValues && own.kind !== "slots" ? own : undefined;
  });
  const layout = chooseKeyLayout(
    columns.map((column, index) => (numbered[index] ? NUMBERS : column)),
    0,
  );
  return layout.kind === "word" ? { layout, numbered } : { layout: plain, numbered: [] };
}

export type Numbering = (vector: Vector, scratch: Arena) => Vector;

/** The numbers mean nothing to another thread. NULL gets one too. */
export function createNumbering(layout: KeyLayout, arena: Arena): Numbering {
  const table = createGroupTable(layout, 0, arena);
  return (vector: Vector, scratch: Arena): Vector => {
    const { length } = vector;
    const { groups } = table.intern(encodeKeys(layout, [vector], length, scratch), scratch);
    return { layout: "fixed", type: INT, length, validity: ALL_VALID, values: groups };
  };
}
