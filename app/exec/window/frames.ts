import type { Arena } from "../../columns/arena";
import { sliceVector } from "../../columns/slice";
import { byteWidth, type DataType, decimalType, INT, MAX_DECIMAL_PRECISION } from "../../columns/types";
import type { FixedVector, Pointer } from "../../columns/vector";
import type { Expression } from "../../plan/expression";
import { literal, reference } from "../../plan/expression-tree";
import { castTo, intervalLiteral, resolveFunction } from "../../plan/functions";
import type { FrameBound, WindowFrame } from "../../plan/plan";
import { compileExpression } from "../expressions/compile";
import type { Ordering } from "../keys/serialize";
import type { Places, Ranges } from "./places";

/** The window's one sort key, in sorted order. */
export interface RangeKey extends Ordering {
  readonly vector: FixedVector;
}

type Distance = Extract<FrameBound, { offset: unknown }>;
type Side = keyof Ranges;
type BoundFinder = (places: Places) => Pointer;

export function usesPeers({ unit, start, end }: WindowFrame): boolean {
  return unit === "range" && (start.kind !== "unbounded" || end.kind !== "unbounded");
}

export function usesRangeKey({ unit, start, end }: WindowFrame): boolean {
  return unit === "range" && ("offset" in start || "offset" in end);
}

export function compileFrame(
  { unit, start, end }: WindowFrame,
  key: RangeKey | undefined,
  arena: Arena,
): (places: Places) => Ranges {
  const compileBound = (bound: FrameBound, side: Side): BoundFinder => {
    if (bound.kind === "unbounded") return (places) => places.partitions[side];
    if (unit === "range")
      return "offset" in bound ? compileSearch(bound, side, key as RangeKey, arena) : (places) => places.peers[side];
    const rows = "offset" in bound ? Number(bound.offset) * (bound.kind === "preceding" ? -1 : 1) : 0;
    return (places) => places.shifted(side === "ends" ? rows + 1 : rows);
  };
  const [starts, ends] = [compileBound(start, "starts"), compileBound(end, "ends")];
  return (places) => ({ starts: starts(places), ends: ends(places) });
}

/** A row whose key is NULL has its peers for a frame. */
function compileSearch(
  bound: Distance,
  side: Side,
  { vector, descending, nullsFirst }: RangeKey,
  arena: Arena,
): BoundFinder {
  const limitOf = compileExpression(limitExpression(bound, vector.type, descending), arena);
  const width = vector.type.kind === "double" ? 0 : byteWidth(vector.type);
  return ({ first, count, partitions, peers, scratch }) => {
    const limits = limitOf(
      { rowCount: count, column: () => sliceVector(vector, first, count, scratch) },
      scratch,
    ) as FixedVector;
    const bounds = scratch.copyOf(peers[side], count * 4);
    scratch.kernels.searchFrameBounds(
      width,
      vector.values,
      vector.validity,
      descending ? -1 : 1,
      nullsFirst ? -1 : 1,
      limits.values,
      side === "ends" ? 1 : 0,
      first,
      partitions.starts,
      partitions.ends,
      count,
      bounds,
    );
    return bounds;
  };
}

/** The key moved by the distance. It is ordinary arithmetic, so it follows the calendar and can overflow as Spark's does. */
function limitExpression({ kind, offset, months }: Distance, type: DataType, descending: boolean): Expression {
  const unit = months ? "month" : type.kind === "timestamp" ? "microsecond" : undefined;
  const distance = unit
    ? intervalLiteral([{ amount: String(offset), unit }])
    : literal(offset, type.kind === "date" ? INT : type);
  const limit = resolveFunction((kind === "preceding") === descending ? "+" : "-", [
    reference({ id: 0, type }),
    distance,
  ]);
  return type.kind === "decimal" ? castTo(limit, decimalType(MAX_DECIMAL_PRECISION, type.scale), "strict") : limit;
}
