import { Arena } from "../columns/arena";
import { tableOfRows } from "../columns/create-table";
import type { Table } from "../columns/table";
import type { Field, Value } from "../columns/types";
import { executePlan } from "../exec/execute";
import { evaluateConstant } from "../exec/expressions/compile";
import type { Tuning } from "../exec/tuning";
import { bindQuery } from "../plan/bind/bind-query";
import { type Explanation, explainPlan } from "../plan/explain";
import type { ColumnId } from "../plan/expression";
import { optimize } from "../plan/optimize";
import type { Plan } from "../plan/plan";
import { outputColumns } from "../plan/plan-tree";
import type { PlanProfile } from "../plan/profile";
import type * as ast from "../sql/ast";
import type { Job } from "../threads/job";
import type { ResultColumn, Warning } from "./session";
import type { Snapshot } from "./snapshot";

/** What one statement works with. */
export interface StatementContext {
  readonly job: Job;
  readonly snapshot: Snapshot;
  /** Collects those of the whole script. */
  readonly warnings: Warning[];
  /** Queries are bound but not run, and give no rows. */
  readonly dryRun?: boolean;
  readonly disabledRules?: readonly string[];
  readonly tuning?: Partial<Tuning>;
}

export interface Rows {
  readonly table: Table;
  readonly columns: readonly ResultColumn[];
}

export function bind(query: ast.Query, { snapshot, warnings }: StatementContext): Plan {
  const bound = bindQuery(query, snapshot);
  warnings.push(...bound.warnings);
  return bound.plan;
}

export function columnsOf(plan: Plan): ResultColumn[] {
  return outputColumns(plan).map(({ name, type, table }) => ({ name, type, table }));
}

/** A few rows made outside the executor. */
export function listedRows(columns: readonly ResultColumn[], rows: readonly (readonly Value[])[], job: Job): Rows {
  return { columns, table: tableOfRows(columns, rows, new Arena(job.heap, job.createRegion())) };
}

/** With `mayShare`, a query that only picks columns gives the stored table's own memory, however large that is. */
export async function runQuery(query: ast.Query, context: StatementContext, mayShare: boolean): Promise<Rows> {
  const { job, snapshot } = context;
  const bound = bind(query, context);
  const columns = columnsOf(bound);
  if (context.dryRun) return listedRows(columns, [], job);
  const { plan } = optimizeFor(bound, context);
  const shared = mayShare ? pickColumns(plan, snapshot) : undefined;
  const table = shared ?? (await execute(plan, context));
  return { columns, table: withFields(table, columns) };
}

export async function explainQuery(
  query: ast.Query,
  context: StatementContext,
  analyze: boolean,
): Promise<Explanation> {
  const optimized = optimizeFor(bind(query, context), context);
  const profile: PlanProfile | undefined = analyze ? new Map() : undefined;
  if (profile) await execute(optimized.plan, context, profile);
  return explainPlan(optimized, context.snapshot, profile);
}

function execute(plan: Plan, { job, snapshot, tuning }: StatementContext, profile?: PlanProfile): Promise<Table> {
  return executePlan(plan, job, { findTable: (name) => snapshot.rowsOf(name), tuning, profile });
}

export function withFields(table: Table, fields: readonly Field[]): Table {
  return { ...table, fields: fields.map(({ name, type }) => ({ name, type })) };
}

function optimizeFor(plan: Plan, { job, snapshot, disabledRules }: StatementContext): ReturnType<typeof optimize> {
  return optimize(plan, snapshot, {
    disabledRules,
    evaluateConstant: (expression) => evaluateConstant(expression, job.arena),
  });
}

function pickColumns(plan: Plan, snapshot: Snapshot): Table | undefined {
  let ids: ColumnId[] = outputColumns(plan).map(({ id }) => id);
  let node = plan;
  for (; node.kind === "project"; node = node.input) {
    const expressions = new Map(node.assignments.map(({ column, expression }) => [column.id, expression]));
    const inputs = ids.map((id) => expressions.get(id));
    if (!inputs.every((input) => input?.kind === "column")) return undefined;
    ids = inputs.map(({ id }) => id);
  }
  if (node.kind !== "scan") return undefined;
  const positions = new Map(node.columns.map(({ id, position }) => [id, position]));
  return selectColumns(
    snapshot.rowsOf(node.table),
    ids.map((id) => positions.get(id) as number),
  );
}

/** A view of some columns, in the same memory. */
export function selectColumns(table: Table, positions: readonly number[]): Table {
  const pick = <Item>(items: readonly Item[]): Item[] => positions.map((position) => items[position]);
  const chunks = table.chunks.map(({ rowCount, vectors }) => ({ rowCount, vectors: pick(vectors) }));
  return { ...table, fields: pick(table.fields), facts: pick(table.facts), chunks };
}
