/** Aggregates over any ranges of stored rows, in time that does not grow with a range's length. */
import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { intersectValidity } from "../../columns/bitmap";
import { type Selection, take, takeFixed } from "../../columns/take";
import { BIGINT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type Vector } from "../../columns/vector";
import type { Literal } from "../../plan/expression";
import type { AggregateCall } from "../../plan/plan";
import type { Steps } from "../../threads/task";
import type { Ranges } from "./places";
import { collectRanges, countDistinct, indexOccurrences } from "./range-lists";
import { buildWavelet, percentilesOfRanges, type Wavelet } from "./range-percentile";
import { buildExtremeTree, buildSumTree, extremeRows, foldSums, type StateTree } from "./state-tree";

/** Plain data, which any thread can use. */
export interface RangeAggregate {
  readonly call: AggregateCall;
  /** The arguments in the rows that count, which are mostly those without a NULL. */
  readonly values: readonly Vector[];
  /** For each row and the end, how many rows before it count (i32). Absent if all do. */
  readonly countedBefore?: Pointer;
  readonly tree?: StateTree;
  readonly wavelet?: Wavelet;
}

const POSITIONAL = ["first", "last", "nth_value", "lag", "lead"];

/** `args` have a value for every row. With a FILTER, one more follows, which is NULL in the rows that it leaves out. */
export function* prepareRangeAggregate(
  call: AggregateCall,
  args: readonly Vector[],
  arena: Arena,
): Steps<RangeAggregate> {
  const counted = yield* keepCountedRows(call, args, arena);
  const { name, distinct } = call;
  const [value, key = value] = counted.values;
  if (distinct || name === "collect_set") return { ...counted, tree: yield* indexOccurrences(value, arena) };
  if (name === "count" || name === "collect_list" || POSITIONAL.includes(name)) return counted;
  if (name === "percentile") return { ...counted, wavelet: yield* buildWavelet(value as FixedVector, arena) };
  if (isExtreme(name)) return { ...counted, tree: yield* buildExtremeTree(key, name.startsWith("max"), arena) };
  return { ...counted, tree: yield* buildSumTree(name, counted.values as FixedVector[], arena) };
}

/** One value for each range of rows (i32) from `starts[i]` up to `ends[i]`. One that ends before it starts is empty. */
export function aggregateRanges(
  prepared: RangeAggregate,
  starts: Pointer,
  ends: Pointer,
  count: number,
  arena: Arena,
): Vector {
  const { call, values, tree, wavelet } = prepared;
  const { name, args } = call;
  if (POSITIONAL.includes(name)) {
    const skipped = name === "nth_value" ? Number((args[1] as Literal).value) - 1 : 0;
    return take(values[0], pickRows(prepared, { starts, ends }, count, skipped, name === "last", arena), arena);
  }
  const ranges = amongCounted(prepared, { starts, ends }, count, arena);
  if (wavelet) return percentilesOfRanges(wavelet, Number((args[1] as Literal).value), ranges, count, arena);
  if (name.startsWith("collect_")) return collectRanges(values[0], tree, ranges, count, arena);
  if (!tree) {
    const counts = allocateFixed(BIGINT, count, arena);
    arena.kernels.measureRanges(8, ranges.starts, ranges.ends, count, counts.values);
    return counts;
  }
  if (name === "count") return countDistinct(tree, ranges, count, arena);
  if (isExtreme(name)) return take(values[0], extremeRows(tree, ranges, count, arena), arena);
  return foldSums(call, tree, ranges, count, arena);
}

/** In each range, the row of `values` that lies `skipped` rows from its start or its end. */
export function pickRows(
  prepared: RangeAggregate,
  ranges: Ranges,
  count: number,
  skipped: number,
  fromEnd: boolean,
  arena: Arena,
): Selection {
  const { starts, ends } = amongCounted(prepared, ranges, count, arena);
  const rows = arena.allocate(count * 4);
  arena.kernels.pickInRanges(starts, ends, skipped, fromEnd, count, rows);
  return { rows, count, hasMissing: true };
}

function isExtreme(name: string): boolean {
  return name.startsWith("min") || name.startsWith("max");
}

/** Leaving out the rows that do not count, once, spares every later step from looking at validity. */
function* keepCountedRows(call: AggregateCall, args: readonly Vector[], arena: Arena): Steps<RangeAggregate> {
  const { name, filter, ignoreNulls, distinct } = call;
  const length = args[0]?.length ?? 0;
  const keepsNullValue = name.endsWith("_by") || (POSITIONAL.includes(name) && !ignoreNulls);
  const validity = intersectValidity(
    args.slice(keepsNullValue ? 1 : 0).map((arg) => arg.validity),
    length,
    arena,
  );
  const read = name === "count" && !distinct ? [] : args.slice(0, filter ? -1 : undefined);
  if (validity === ALL_VALID) return { call, values: read };
  const rows = arena.allocate((length + 1) * 4);
  const countedBefore = arena.allocate((length + 1) * 4);
  const count = arena.kernels.listValidRows(validity, length, rows, countedBefore);
  const values: Vector[] = [];
  for (const arg of read) {
    yield;
    values.push(take(arg, { rows, count }, arena));
  }
  arena.free(rows);
  return { call, values, countedBefore };
}

function amongCounted({ countedBefore }: RangeAggregate, ranges: Ranges, count: number, arena: Arena): Ranges {
  if (countedBefore === undefined) return ranges;
  const [starts, ends] = [ranges.starts, ranges.ends].map((rows) =>
    takeFixed(4, countedBefore, { rows, count }, arena),
  );
  return { starts, ends };
}
