import type { Arena } from "../../columns/arena";
import { type Selection, take, takeFixed } from "../../columns/take";
import type { Pointer, Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import { type Batch, lazyBatch } from "../batch";
import type { Candidates } from "./candidates";
import type { JoinTable } from "./join-table";

/** Rows of a probe batch beside rows of the build side. Without `probeRows`, each probe row stands once, in order. */
export interface Pairs {
  readonly probeRows?: Pointer;
  readonly buildRows: Pointer;
  readonly count: number;
  /** Set if a build row may be -1. */
  readonly hasMissing?: boolean;
}

export interface Pairing {
  readonly capacity: number;
  readonly perRow?: number;
  /** Pairs a row without candidates with -1. Not where candidates have floors. */
  readonly keepEmpty?: boolean;
}

/** The joined rows. No column is gathered until it is read. */
export function joinedBatch(probe: Batch, build: ReadonlyMap<ColumnId, Vector>, pairs: Pairs, scratch: Arena): Batch {
  const { probeRows, buildRows, count, hasMissing } = pairs;
  return lazyBatch(count, (id) => {
    const vector = build.get(id);
    if (vector) return take(vector, { rows: buildRows, count, hasMissing }, scratch);
    return probeRows === undefined ? probe.column(id) : take(probe.column(id), { rows: probeRows, count }, scratch);
  });
}

export function selectPairs(pairs: Pairs, selection: Selection, scratch: Arena): Pairs {
  if (selection.count === pairs.count) return pairs;
  return {
    probeRows: pairs.probeRows === undefined ? selection.rows : takeFixed(4, pairs.probeRows, selection, scratch),
    buildRows: takeFixed(4, pairs.buildRows, selection, scratch),
    count: selection.count,
  };
}

/** With unique keys a row's leader is its only candidate. */
export function pairWithLeaders(leaders: Pointer, rowCount: number, keepEmpty: boolean, scratch: Arena): Pairs {
  const everyRow = { buildRows: leaders, count: rowCount };
  if (scratch.kernels.countNonNegative(leaders, rowCount) === rowCount) return everyRow;
  if (keepEmpty) return { ...everyRow, hasMissing: true };
  const probeRows = scratch.allocate(rowCount * 4);
  const buildRows = scratch.allocate(rowCount * 4);
  return { probeRows, buildRows, count: scratch.kernels.pairLeaders(leaders, rowCount, probeRows, buildRows) };
}

/** One pass over the rows, which uses up their candidates. `scratch` is reset before each lot of pairs. */
export function* pairWithCandidates(
  { grouped, tree }: JoinTable,
  { starts, ends, floors }: Candidates,
  rowCount: number,
  pairing: Pairing,
  scratch: Arena,
): Generator<Pairs> {
  const { kernels, heap } = scratch;
  const { capacity, perRow = 2 ** 31 - 1, keepEmpty = false } = pairing;
  for (let row = 0; row < rowCount; ) {
    scratch.reset();
    const cursor = scratch.allocate(4);
    heap.int32s(cursor, 1)[0] = row;
    const probeRows = scratch.allocate(capacity * 4);
    const buildRows = scratch.allocate(capacity * 4);
    const count =
      tree && floors
        ? kernels.pairRangesAboveFloors(
            starts,
            ends,
            rowCount,
            cursor,
            perRow,
            tree.nodes,
            tree.leaves,
            floors,
            capacity,
            probeRows,
            buildRows,
          )
        : kernels.pairRanges(starts, ends, rowCount, cursor, perRow, keepEmpty, capacity, probeRows, buildRows);
    row = heap.int32s(cursor, 1)[0];
    if (grouped) kernels.positionsToRows(grouped.members, buildRows, count);
    if (count > 0) yield { probeRows, buildRows, count, hasMissing: keepEmpty };
  }
}
