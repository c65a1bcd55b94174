import type { Arena } from "../../columns/arena";
import { concatenate } from "../../columns/concatenate";
import { sliceVector } from "../../columns/slice";
import { take } from "../../columns/take";
import type { FixedVector, Vector } from "../../columns/vector";
import type { ColumnId, Literal } from "../../plan/expression";
import type { WindowCall } from "../../plan/plan";
import { type Batch, lazyBatch } from "../batch";
import type { NewArena, Operator } from "../pipeline/operator";
import { columnIn } from "../pipeline/stream";
import { spansOf } from "../spans";
import { compileFrame, type RangeKey } from "./frames";
import { Places } from "./places";
import { aggregateRanges, pickRows, type RangeAggregate } from "./range-aggregate";
import { RANKINGS } from "./ranks";
import type { Peers, Runs, SortedRows } from "./runs";

export interface PreparedCall {
  readonly call: WindowCall;
  /** Absent for a ranking. */
  readonly aggregate?: RangeAggregate;
  /** For lag and lead, in sorted order: the value of a row that has no such neighbour, unless that is NULL. */
  readonly defaults?: Vector;
}

/** Turns batches of consecutive positions into the sorted rows at them, with the window functions' values. */
export interface WindowSpec {
  readonly kind: "window";
  readonly position: ColumnId;
  readonly rows: SortedRows;
  readonly partitions: Runs;
  readonly peers?: Peers;
  readonly rangeKey?: RangeKey;
  readonly calls: readonly PreparedCall[];
}

/** A row of collect_list holds its whole frame, so batches with one are kept short. */
const LIST_BATCH_ROWS = 64;

export function isShift({ name }: WindowCall): boolean {
  return name === "lag" || name === "lead";
}

export function createWindow(spec: WindowSpec, newArena: NewArena): Operator {
  const { rows, calls } = spec;
  const arena = newArena();
  const scratch = newArena();
  const functions = new Map(calls.map((prepared) => [prepared.call.column.id, compileCall(prepared, spec, arena)]));
  const makesLists = calls.some(({ call }) => call.name.startsWith("collect_") || call.distinct);
  return function* (input: Batch): Iterable<Batch> {
    const [first] = arena.heap.int32s((input.column(spec.position) as FixedVector).values, 1);
    for (const span of spansOf(
      { start: first, count: input.rowCount },
      makesLists ? LIST_BATCH_ROWS : input.rowCount,
    )) {
      scratch.reset();
      const places = new Places(span, spec.partitions, spec.peers, scratch);
      const selection = { rows: rows.order + span.start * 4, count: span.count };
      yield lazyBatch(
        span.count,
        (id) => functions.get(id)?.(places) ?? take(columnIn(rows.vectors, id), selection, scratch),
      );
    }
  };
}

function compileCall(
  { call, aggregate, defaults }: PreparedCall,
  { rangeKey }: WindowSpec,
  arena: Arena,
): (places: Places) => Vector {
  const ranking = RANKINGS.get(call.name);
  if (ranking) return (places) => ranking.compute(places, call);
  const prepared = aggregate as RangeAggregate;
  if (isShift(call)) return (places) => shift(prepared, defaults, places);
  const frameOf = compileFrame(call.frame, rangeKey, arena);
  return (places) => {
    const { starts, ends } = frameOf(places);
    return aggregateRanges(prepared, starts, ends, places.count, places.scratch);
  };
}

/** lag counts back through the rows before the current one, and lead on through those after it. */
function shift(prepared: RangeAggregate, defaults: Vector | undefined, places: Places): Vector {
  const { first, count, positions, partitions, scratch } = places;
  const { call, values } = prepared;
  const offset = Number((call.args[1] as Literal).value) * (call.name === "lag" ? -1 : 1);
  const ranges =
    offset < 0
      ? { starts: partitions.starts, ends: positions }
      : offset > 0
        ? { starts: places.shifted(1), ends: partitions.ends }
        : { starts: positions, ends: places.shifted(1) };
  const picked = pickRows(prepared, ranges, count, Math.max(0, Math.abs(offset) - 1), offset < 0, scratch);
  const found = take(values[0], picked, scratch);
  if (!defaults) return found;
  const both = concatenate([found, sliceVector(defaults, first, count, scratch)], found.type, scratch);
  const rows = scratch.allocate(count * 4);
  scratch.kernels.pickedOrDefault(picked.rows, count, rows);
  return take(both, { rows, count }, scratch);
}
