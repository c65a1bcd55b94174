import { Arena } from "../../columns/arena";
import { readValues } from "../../columns/read-values";
import { createTestRuntime } from "../../columns/testing";
import type { DataType, Value } from "../../columns/types";
import type { TextVector, Vector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import { bindQuery } from "../../plan/bind/bind-query";
import type { Expression } from "../../plan/expression";
import { substitute } from "../../plan/expression-tree";
import type { Plan } from "../../plan/plan";
import { parseQuery } from "../../sql/parser";
import { lazyBatch } from "../batch";
import { compileExpression } from "./compile";

export const { arena } = createTestRuntime();
// Every buffer then lies above 2 GiB, where a pointer that is taken as signed goes wrong.
arena.allocate(2 ** 31);

export function column(type: DataType, values: readonly Value[]): Vector {
  return vectorOf(values, type, arena);
}

/** A dictionary-encoded column. A NULL row has the code 0. */
export function encoded(dictionary: Vector, codes: readonly (number | null)[]): Vector {
  const { validity, values } = column({ kind: "int" }, codes) as Vector & { values: number };
  const base = { type: dictionary.type, length: codes.length, validity };
  return { ...base, layout: "dictionary", codes: values, dictionary: dictionary as TextVector };
}

/** Binds and compiles SQL over columns of these names and types, with no optimizer in between. */
export function prepare(sql: string, sample: Record<string, Vector>): (columns: Record<string, Vector>) => Vector {
  const fields = Object.entries(sample).map(([name, { type }]) => ({ name, type }));
  const table = { name: "t", fields, facts: fields.map(() => ({ nullCount: 1, distinctCount: 1 })), rowCount: 1 };
  const catalog = { findTable: () => table, findView: () => undefined, names: () => ["t"] };
  let plan: Plan = bindQuery(parseQuery(`SELECT ${sql} FROM t`), catalog).plan;
  let expression: Expression | undefined;
  for (; plan.kind === "project"; plan = plan.input) {
    const computed = new Map(plan.assignments.map((assignment) => [assignment.column.id, assignment.expression]));
    expression = expression ? substitute(expression, computed) : plan.assignments[0].expression;
  }
  if (plan.kind !== "scan" || !expression) throw new Error(`${sql} is not a plain expression.`);
  const names = new Map(plan.columns.map(({ id, name }) => [id, name]));
  const evaluate = compileExpression(expression, arena);
  const scratch = new Arena(arena.heap, arena.region);
  return (columns) => {
    scratch.reset();
    const batch = lazyBatch(Object.values(columns)[0]?.length ?? 1, (id) => columns[names.get(id) as string]);
    return evaluate(batch, scratch);
  };
}

export function evaluate(sql: string, columns: Record<string, Vector> = {}): Value[] {
  return readValues(prepare(sql, columns)(columns), arena.heap);
}
