/** Short ways to make plan nodes. Each leaves its input alone when there is nothing to add. */
import { INT } from "../../columns/types";
import type { ColumnId, Expression } from "../expression";
import { conjunction, reference, referencedColumns } from "../expression-tree";
import type { Assignment, Plan, PlanColumn, SortKey, WindowFrame } from "../plan";
import { expressionsOf } from "../plan-expressions";
import { inputsOf, outputColumns } from "../plan-tree";
import { type Context, newColumn } from "./context";

export const ONE_ROW: Plan = { kind: "values", columns: [], rows: [[]] };

export const ROWS_SO_FAR: WindowFrame = { unit: "rows", start: { kind: "unbounded" }, end: { kind: "current" } };

export function passThrough(column: PlanColumn): Assignment {
  return { column, expression: reference(column) };
}

export function project(input: Plan, assignments: readonly Assignment[]): Plan {
  return { kind: "project", input, assignments };
}

/** Keeps the input's columns and adds more. */
export function extend(input: Plan, assignments: readonly Assignment[]): Plan {
  return assignments.length === 0 ? input : project(input, [...outputColumns(input).map(passThrough), ...assignments]);
}

export function filter(input: Plan, conditions: readonly Expression[]): Plan {
  const condition = conjunction(conditions);
  return condition ? { kind: "filter", input, condition } : input;
}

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

/**
 * A plan can stand only once in a tree, since each column has one producer.
 * This gives it new columns, and `expressions` over those.
 */
export function copyPlan(
  context: Context,
  plan: Plan,
  expressions: readonly Expression[],
): { plan: Plan; expressions: readonly Expression[] } {
  const newIds = new Map<ColumnId, ColumnId>();
  const pending = [plan];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const { id, name, type } of outputColumns(node)) {
      if (!newIds.has(id)) newIds.set(id, newColumn(context, name, type).id);
    }
    pending.push(...inputsOf(node));
  }
  return renumber({ plan, expressions }, newIds);
}

/** A plan is plain data in which every `id` is a column's. */
function renumber<Data>(data: Data, newIds: ReadonlyMap<ColumnId, ColumnId>): Data {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item) => renumber(item, newIds)) as Data;
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(data)) {
    copy[key] = key === "id" ? (newIds.get(value) ?? value) : renumber(value, newIds);
  }
  return copy as Data;
}

/** Every column that some expression in the plan reads. */
export function columnsUsedIn(plan: Plan, found = new Set<ColumnId>()): Set<ColumnId> {
  referencedColumns(expressionsOf(plan), found);
  for (const input of inputsOf(plan)) columnsUsedIn(input, found);
  return found;
}

export function valuesOf(assignments: readonly Assignment[]): Map<ColumnId, Expression> {
  return new Map(assignments.map(({ column, expression }) => [column.id, expression]));
}
