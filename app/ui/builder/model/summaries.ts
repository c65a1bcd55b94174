/** The aggregates that the builder offers by name. Any other is drawn as a formula. */
import type { Expression } from "../../../sql/ast";
import { call } from "../../../sql/build";
import { ROW_COUNT, same } from "./expressions";

interface SummaryKind {
  readonly label: string;
  readonly function: string;
  readonly distinct?: true;
  readonly needsNumbers?: true;
  /** Begins the name of the new column. */
  readonly prefix: string;
}

export const SUMMARY_KINDS = {
  rows: { label: "Number of rows", function: "count", prefix: "row" },
  sum: { label: "Sum", function: "sum", needsNumbers: true, prefix: "total" },
  average: { label: "Average", function: "avg", needsNumbers: true, prefix: "average" },
  median: { label: "Median", function: "median", needsNumbers: true, prefix: "median" },
  lowest: { label: "Lowest", function: "min", prefix: "lowest" },
  highest: { label: "Highest", function: "max", prefix: "highest" },
  filled: { label: "Count of values", function: "count", prefix: "count" },
  different: { label: "Count of different", function: "count", distinct: true, prefix: "different" },
  list: { label: "List of values", function: "collect_list", prefix: "all" },
} satisfies Record<string, SummaryKind>;

export type SummaryName = keyof typeof SUMMARY_KINDS;

export interface Summary {
  readonly kind: SummaryName;
  /** Absent for `rows`. */
  readonly value?: Expression;
}

export function summaryKind(name: SummaryName): SummaryKind {
  return SUMMARY_KINDS[name];
}

export function writeSummary({ kind, value }: Summary): Expression {
  if (kind === "rows" || !value) return ROW_COUNT;
  const { function: name, distinct } = summaryKind(kind);
  return { ...call(name, value), distinct };
}

export function readSummary(expression: Expression): Summary | undefined {
  if (same(expression, ROW_COUNT)) return { kind: "rows" };
  if (expression.kind !== "call" || expression.args.length !== 1) return undefined;
  const kinds = Object.keys(SUMMARY_KINDS) as SummaryName[];
  return kinds
    .map((kind) => ({ kind, value: expression.args[0] }))
    .find((each) => same(writeSummary(each), expression));
}

/** A computed value has no name but the one that its column had. */
export function summaryName({ kind, value }: Summary, computedName: string = "value"): string {
  if (kind === "rows") return "row_count";
  return `${summaryKind(kind).prefix}_${value?.kind === "column" ? value.parts[value.parts.length - 1] : computedName}`;
}
