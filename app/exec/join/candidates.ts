import type { Arena } from "../../columns/arena";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { Inequality } from "../../plan/join-condition";
import type { Batch } from "../batch";
import { serialize } from "../keys/serialize";
import type { NewArena } from "../pipeline/operator";
import { isUpperBound, type JoinTable, orderWords } from "./join-table";
import { createLeaderFinder } from "./key-lookup";

/** Reads as `the build side's expression, operator, this column of the probe side`. */
export interface ProbeBound {
  readonly operator: Inequality;
  readonly column: ColumnId;
}

/** How probe rows find their candidates among the build rows. */
export interface CandidateSearch {
  readonly table: JoinTable;
  readonly keys: readonly ColumnId[];
  /** In a self-join the probe rows are the build rows, and bring their leaders in this column. */
  readonly leaderColumn?: ColumnId;
  readonly range: readonly ProbeBound[];
  readonly secondBound?: ProbeBound;
}

/** For each row of a batch, a range of positions. With `floors`, only those that the table's tree lets through count. */
export interface Candidates {
  readonly starts: Pointer;
  readonly ends: Pointer;
  readonly floors?: Pointer;
}

export function createLeaderSearch(
  search: CandidateSearch,
  newArena: NewArena,
): (batch: Batch, scratch: Arena) => Pointer {
  const { leaderColumn } = search;
  if (leaderColumn !== undefined) return (batch: Batch): Pointer => (batch.column(leaderColumn) as FixedVector).values;
  const findLeaders = createLeaderFinder(search.table.lookup, newArena);
  return (batch: Batch, scratch: Arena): Pointer =>
    findLeaders(
      search.keys.map((id) => batch.column(id)),
      batch.rowCount,
      scratch,
    );
}

export function findCandidates(
  { table, range, secondBound }: CandidateSearch,
  batch: Batch,
  leaders: Pointer,
  scratch: Arena,
): Candidates {
  const { kernels } = scratch;
  const { rowCount } = batch;
  const starts = scratch.allocate(rowCount * 4);
  const ends = scratch.allocate(rowCount * 4);
  kernels.rangesOfLeaders(leaders, table.grouped?.starts ?? 0, rowCount, starts, ends);
  for (const { operator, column } of range)
    applyBound(table, operator, batch.column(column), { starts, ends }, scratch);
  if (!secondBound || !table.tree) return { starts, ends };
  const { operator, column } = secondBound;
  const vector = batch.column(column);
  const floors = orderWords(vector, isUpperBound(operator), scratch);
  const strict = operator === "<" || operator === ">";
  kernels.startAtFloors(table.tree.nodes, table.tree.leaves, floors, vector.validity, strict, rowCount, starts, ends);
  return { starts, ends, floors };
}

function applyBound(
  { sorted = 0, grouped }: JoinTable,
  operator: Inequality,
  bound: Vector,
  { starts, ends }: Candidates,
  scratch: Arena,
): void {
  const pastEqual = operator === "<=" || operator === ">";
  const cut = [bound.validity, pastEqual, bound.length, starts, ends, isUpperBound(operator) ? ends : starts] as const;
  if (typeof sorted === "number") {
    scratch.kernels.cutRanges(sorted, orderWords(bound, false, scratch), ...cut);
    return;
  }
  const { offsets, bytes } = serialize([bound], bound.length, scratch);
  scratch.kernels.cutRangesByBytes(grouped?.members ?? 0, sorted.offsets, sorted.bytes, offsets, bytes, ...cut);
}
