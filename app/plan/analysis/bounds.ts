import type { Bounds } from "../../columns/table";
import { MICROS_PER_DAY } from "../../columns/text/calendar";
import type { DataType } from "../../columns/types";
import type { Call, Cast, ColumnId, Expression } from "../expression";

export interface KnownBounds {
  boundsOfColumn(id: ColumnId): Bounds | undefined;
}

const BITS_32: Bounds = { min: -(2n ** 31n), max: 2n ** 31n - 1n };
const BITS_64: Bounds = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
const TYPE_BOUNDS: Partial<Record<DataType["kind"], Bounds>> = {
  int: BITS_32,
  date: BITS_32,
  bigint: BITS_64,
  timestamp: BITS_64,
};

const CALENDAR_FIELD: Bounds = { min: 0n, max: 366n };
const FUNCTION_BOUNDS: ReadonlyMap<string, Bounds> = new Map([
  ["year", { min: -6_000_000n, max: 6_000_000n }],
  ["length", { min: 0n, max: 2n ** 30n }],
  ...["quarter", "month", "day", "dayofweek", "dayofyear", "hour", "minute"].map(
    (name) => [name, CALENDAR_FIELD] as const,
  ),
]);

/** Undefined for the other types. */
export function boundsOf(expression: Expression, known: KnownBounds): Bounds | undefined {
  const limits = TYPE_BOUNDS[expression.type.kind];
  return limits && (provenBounds(expression, known) ?? limits);
}

/** Set only if the expression's own step of arithmetic is sure to stay within its type. */
export function provenBounds(expression: Expression, known: KnownBounds): Bounds | undefined {
  const limits = TYPE_BOUNDS[expression.type.kind];
  const bounds = limits && exactBounds(expression, known);
  return bounds && bounds.min >= limits.min && bounds.max <= limits.max ? bounds : undefined;
}

export function magnitude({ min, max }: Bounds): bigint {
  return -min > max ? -min : max;
}

function exactBounds(expression: Expression, known: KnownBounds): Bounds | undefined {
  switch (expression.kind) {
    case "column":
      return known.boundsOfColumn(expression.id);
    case "literal":
      return hull([BigInt((expression.value ?? 0) as number | bigint)]);
    case "cast":
      return castBounds(expression, known);
    case "call":
      return FUNCTION_BOUNDS.get(expression.name) ?? callBounds(expression, known);
    case "case":
      return union([...expression.branches.map(({ result }) => result), expression.otherwise], known);
  }
}

function castBounds({ operand, type }: Cast, known: KnownBounds): Bounds | undefined {
  const from = operand.type.kind;
  if (from === "boolean") return hull([0n, 1n]);
  const bounds = boundsOf(operand, known);
  if (!bounds) return undefined;
  if (from === type.kind) return bounds;
  const { min, max } = bounds;
  const micros = from === "date" || type.kind === "date" ? MICROS_PER_DAY : 1_000_000n;
  if (type.kind === "timestamp") return hull([min * micros, max * micros]);
  return from === "timestamp" ? hull([min / micros - 1n, max / micros]) : bounds;
}

function callBounds({ name, args }: Call, known: KnownBounds): Bounds | undefined {
  if (name === "coalesce" || name === "least" || name === "greatest") return union(args, known);
  const [a, b = a] = args.slice(0, 2).map((arg) => boundsOf(arg, known));
  if (!a || !b) return undefined;
  switch (name) {
    case "unix_date":
    case "unix_micros":
    case "timestamp_micros":
      return a;
    case "negative":
      return hull([-a.min, -a.max]);
    case "abs":
      return hull([0n, magnitude(a)]);
    case "+":
    case "date_add":
    case "add_microseconds":
      return hull([a.min + b.min, a.max + b.max]);
    case "-":
    case "date_sub":
    case "datediff":
      return hull([a.min - b.max, a.max - b.min]);
    case "*":
      return hull([a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max]);
    case "div":
      return b.min > 0n ? hull([a.min / b.min, a.max / b.min, 0n]) : undefined;
    case "%":
    case "pmod":
      return b.min > 0n ? hull([a.min < 0n ? 1n - b.max : 0n, b.max - 1n]) : undefined;
    default:
      return undefined;
  }
}

function union(expressions: readonly Expression[], known: KnownBounds): Bounds | undefined {
  const parts = expressions.map((expression) => boundsOf(expression, known));
  return parts.every((part) => part !== undefined) ? hull(parts.flatMap(({ min, max }) => [min, max])) : undefined;
}

function hull(values: readonly bigint[]): Bounds {
  const sorted = values.toSorted((a, b) => Number(a - b));
  return { min: sorted[0], max: sorted[sorted.length - 1] };
}
