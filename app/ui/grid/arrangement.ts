/** Sorting and filtering in the grid are queries over the result. */
import { type DataType, isNested, isNumeric, typeName } from "../../columns/types";
import type { QueryResult } from "../../database/session";
import { heldColumnName } from "../../match/query-runner";
import { quoteName, quoteString } from "../../sql/quote";

export const FILTER_TESTS = {
  contains: "contains",
  "=": "is",
  "<>": "is not",
  ">": "is more than",
  ">=": "is at least",
  "<": "is less than",
  "<=": "is at most",
  null: "is NULL",
  present: "is not NULL",
} as const;

type FilterTest = keyof typeof FILTER_TESTS;

interface ColumnFilter {
  readonly column: number;
  readonly test: FilterTest;
  readonly text: string;
}

export interface Arrangement {
  readonly sorts: readonly { readonly column: number; readonly descending: boolean }[];
  readonly filters: readonly ColumnFilter[];
}

export const AS_QUERIED: Arrangement = { sorts: [], filters: [] };

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function needsText(test: FilterTest): boolean {
  return test !== "null" && test !== "present";
}

/** The usual one first. */
export function testsFor(type: DataType): FilterTest[] {
  if (isNested(type) || type.kind === "void") return ["contains", "null", "present"];
  if (type.kind === "boolean") return ["=", "null", "present"];
  const comparisons = ["=", "<>", ">", ">=", "<", "<="] as const;
  const tests: FilterTest[] = type.kind === "string" ? ["contains", ...comparisons] : [...comparisons, "contains"];
  return [...tests, "null", "present"];
}

function condition({ column, test, text }: ColumnFilter, type: DataType): string {
  const name = `r.${heldColumnName(column)}`;
  if (test === "null") return `${name} IS NULL`;
  if (test === "present") return `${name} IS NOT NULL`;
  if (test === "contains") {
    return `CAST(${name} AS STRING) ILIKE ${quoteString(`%${text.replace(/[\\%_]/g, "\\$&")}%`)}`;
  }
  // A number stays a literal, so that 2.5 compares rightly with a column of integers.
  const isLiteral = isNumeric(type) && NUMBER.test(text.trim());
  const value = isLiteral ? text.trim() : `CAST(${quoteString(text)} AS ${typeName(type)})`;
  // To a person, NULL "is not" any given value.
  return test === "<>" ? `NOT (${name} <=> ${value})` : `${name} ${test} ${value}`;
}

export function arrangedSql({ handle, columns }: QueryResult, { sorts, filters }: Arrangement): string {
  const items = columns.map(({ name }, column) => `r.${heldColumnName(column)} AS ${quoteName(name)}`);
  const conditions = filters.map((filter) => condition(filter, columns[filter.column].type));
  const keys = sorts.map(
    ({ column, descending }) => `r.${heldColumnName(column)} ${descending ? "DESC" : "ASC"} NULLS LAST`,
  );
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  const orderBy = keys.length > 0 ? ` ORDER BY ${keys.join(", ")}` : "";
  return `SELECT ${items.join(", ")} FROM ${handle} AS r${where}${orderBy}`;
}
