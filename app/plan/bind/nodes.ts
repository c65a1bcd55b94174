import { INT } from "../../columns/types";
import type { ColumnId, Expression } from "../expression";
import { reference, referencedColumns } from "../expression-tree";
import type { Assignment, Plan, SortKey, WindowFrame } from "../plan";
import { expressionsOf } from "../plan-expressions";
import { nodesOf, project, withNewColumns } from "../plan-nodes";
import { type Context, newColumn } from "./context";
import { countRelations } from "./limits";

const ROWS_SO_FAR: WindowFrame = { unit: "rows", start: { kind: "unbounded" }, end: { kind: "current" } };

export function distinct(input: Plan, keys: readonly Assignment[]): Plan {
  if (keys.length === 0) return { kind: "limit", input: project(input, []), count: 1, offset: 0 };
  return { kind: "aggregate", input, keys, aggregates: [] };
}

/** Numbers the rows of each partition from 1. */
export function numberRows(
  context: Context,
  input: Plan,
  partitionBy: readonly Expression[],
  orderBy: readonly SortKey[],
): { plan: Plan; rowNumber: Expression } {
  const column = newColumn(context, "row_number", INT);
  const calls = [{ column, name: "row_number", args: [], frame: ROWS_SO_FAR }];
  return { plan: { kind: "window", input, partitionBy, orderBy, calls }, rowNumber: reference(column) };
}

export function copyPlan(
  context: Context,
  plan: Plan,
  expressions: readonly Expression[],
): ReturnType<typeof withNewColumns> {
  countRelations(context.statement, nodesOf(plan).length);
  return withNewColumns(plan, expressions, ({ name, type }) => newColumn(context, name, type));
}

/** Every column that some expression in the plan reads. */
export function columnsUsedIn(plan: Plan): Set<ColumnId> {
  return referencedColumns(nodesOf(plan).flatMap(expressionsOf));
}
