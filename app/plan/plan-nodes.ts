/** Short ways to make plan nodes. Each leaves its input alone when there is nothing to add. */
import type { ColumnId, Expression } from "./expression";
import { conjunction, reference } from "./expression-tree";
import type { Assignment, Plan, PlanColumn } from "./plan";
import { inputsOf, outputColumns } from "./plan-tree";

export const ONE_ROW: Plan = { kind: "values", columns: [], rows: [[]] };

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

export function valuesOf(assignments: readonly Assignment[]): Map<ColumnId, Expression> {
  return new Map(assignments.map(({ column, expression }) => [column.id, expression]));
}

/** The plan's nodes, each before its inputs. */
export function nodesOf(plan: Plan): Plan[] {
  const nodes = [plan];
  for (const node of nodes) for (const input of inputsOf(node)) nodes.push(input);
  return nodes;
}

/**
 * A plan can stand only once in a tree, since each column has one producer.
 * This gives it new columns, made by `renew`, and `expressions` over those.
 */
export function withNewColumns(
  plan: Plan,
  expressions: readonly Expression[],
  renew: (column: PlanColumn) => PlanColumn,
): { plan: Plan; expressions: readonly Expression[] } {
  const newIds = new Map<ColumnId, ColumnId>();
  for (const column of nodesOf(plan).flatMap(outputColumns)) {
    if (!newIds.has(column.id)) newIds.set(column.id, renew(column).id);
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
