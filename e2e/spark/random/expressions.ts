// Whether a row's error is raised depends on the plan, so no expression here can fail on any row.
import type { Dice } from "./dice";
import { type Kind, LITERALS } from "./tables";

export interface Typed {
  readonly sql: string;
  readonly kind: Kind;
}

export const KINDS: readonly Kind[] = [
  "int",
  "int",
  "int",
  "string",
  "string",
  "double",
  "decimal",
  "date",
  "timestamp",
  "boolean",
];
export const NUMERIC_KINDS: readonly Kind[] = ["int", "int", "double", "decimal"];
export const COMPARISONS: readonly string[] = ["=", "<>", "<", "<=", ">", ">=", "<=>"];

/** `{kind}` is an operand of that kind, and `{same}` one of the result's. */
const ANY_KIND = [
  "coalesce({same}, {same})",
  "CASE WHEN {boolean} THEN {same} ELSE {same} END",
  "CASE WHEN {boolean} THEN {same} END",
  "CASE {int} WHEN 1 THEN {same} WHEN 2 THEN {same} END",
  "if({boolean}, {same}, {same})",
  "nullif({same}, {same})",
  "greatest({same}, {same})",
  "least({same}, {same})",
];

const TEMPLATES: Readonly<Record<Kind, readonly string[]>> = {
  int: [
    "({int} + {int})",
    "({int} - {int})",
    "({int} * 2)",
    "({int} % 3)",
    "({int} div nullif({int}, 0))",
    "abs({int})",
    "(- {int})",
    "length({string})",
    "month({date})",
    "CAST({boolean} AS INT)",
    "try_cast({string} AS INT)",
    "CAST({decimal} AS BIGINT)",
    "(datediff({date}, {date}) % 100)",
    "pmod({int}, 4)",
    "hour({timestamp})",
  ],
  double: [
    "({double} + {double})",
    "({double} * {int})",
    "({int} / 2)",
    "({double} - {int})",
    "CAST({int} AS DOUBLE)",
    "abs({double})",
    "round({double})",
    "coalesce({double}, {int})",
  ],
  decimal: [
    "({decimal} + {decimal})",
    "({decimal} * {decimal})",
    "({decimal} - {int})",
    "({decimal} / nullif({int}, 0))",
    "round({decimal}, 1)",
    "bround({decimal}, 1)",
    "({decimal} % 1.5)",
    "coalesce({decimal}, {int})",
    "floor({decimal})",
    "CAST({int} AS DECIMAL(12,1))",
  ],
  string: [
    "({string} || {string})",
    "upper({string})",
    "lower({string})",
    "trim({string})",
    "substring({string}, {int}, 2)",
    "CAST({int} AS STRING)",
    "CAST({decimal} AS STRING)",
    "CAST({date} AS STRING)",
    "replace({string}, 'a', {string})",
    "concat_ws('-', {string}, {string})",
    "lpad({string}, 3, '0')",
    "split({string}, ' ')[0]",
  ],
  date: [
    "date_add({date}, 1)",
    "CAST({timestamp} AS DATE)",
    "last_day({date})",
    "({date} + INTERVAL 1 MONTH)",
    "trunc({date}, 'YEAR')",
  ],
  timestamp: [
    "CAST({date} AS TIMESTAMP)",
    "date_trunc('DAY', {timestamp})",
    "({timestamp} - INTERVAL 12 HOURS)",
    "coalesce({timestamp}, {date})",
  ],
  boolean: [
    "({boolean} AND {boolean})",
    "({boolean} OR {boolean})",
    "({boolean} OR {boolean})",
    "(NOT {boolean})",
    "({boolean} IS NOT TRUE)",
    "({string} LIKE 'a%')",
    "({string} NOT ILIKE '_')",
    "({string} RLIKE '^a.*t')",
    "array_contains(array({int}, {int}), 1)",
  ],
};

/** A kind that can be compared with the given one, now and then a different one. */
export function comparableKind(dice: Dice, kind: Kind): Kind {
  if (dice.chance(80)) return kind;
  if (NUMERIC_KINDS.includes(kind)) return dice.pick(NUMERIC_KINDS);
  return kind === "date" || kind === "timestamp" ? dice.pick(["date", "timestamp"]) : kind;
}

export function predicate(dice: Dice, columns: readonly Typed[], depth: number): string {
  const { kind, sql } = depth > 1 ? anyExpression(dice, columns, depth - 1) : dice.pick(columns);
  const others = columns.length > 1 ? columns.filter((column) => column.sql !== sql) : [];
  const other = (): string => expression(dice, others, comparableKind(dice, kind), depth - 1);
  const literal = (): string => (dice.chance(6) ? "NULL" : dice.pick(LITERALS[kind]));
  const not = dice.chance(35) ? "NOT " : "";
  return dice.oneOf(
    () => `(${sql} ${dice.pick(COMPARISONS)} ${other()})`,
    () => `(${sql} ${dice.pick(COMPARISONS)} ${literal()})`,
    () => `(${sql} IS ${dice.pick(["", "NOT "])}NULL)`,
    () => `(${sql} ${not}IN (${dice.several(1, 4, literal).join(", ")}))`,
    () => dice.pick([`(${sql} ${not}BETWEEN ${other()} AND ${other()})`, `(${sql} IS ${not}DISTINCT FROM ${other()})`]),
    () => `(${predicate(dice, columns, depth - 1)} ${dice.pick(["OR", "OR", "AND"])} ${predicate(dice, columns, 0)})`,
  );
}

export function expression(dice: Dice, columns: readonly Typed[], kind: Kind, depth: number): string {
  if (columns.length === 0) return dice.pick(LITERALS[kind]);
  if (kind === "boolean" && depth >= 0 && dice.chance(60)) return predicate(dice, columns, depth);
  if (depth <= 0 || dice.chance(40)) {
    const fitting = columns.filter((column) => column.kind === kind);
    return fitting.length > 0 && dice.chance(88) ? dice.pick(fitting).sql : dice.pick(LITERALS[kind]);
  }
  return dice
    .pick(dice.chance(35) ? ANY_KIND : TEMPLATES[kind])
    .replace(/\{(\w+)\}/g, (_, name) => expression(dice, columns, name === "same" ? kind : name, depth - 1));
}

export function anyExpression(dice: Dice, columns: readonly Typed[], depth: number): Typed {
  if (dice.chance(50)) return dice.pick(columns);
  const { kind } = dice.pick(columns);
  return { kind, sql: expression(dice, columns, kind, depth) };
}
