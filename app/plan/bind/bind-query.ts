import type * as ast from "../../sql/ast";
import type { Catalog } from "../catalog";
import { reference } from "../expression-tree";
import type { Plan, PlanColumn } from "../plan";
import { project } from "../plan-nodes";
import { bindSelect } from "./bind-select";
import { bindValues } from "./bind-values";
import { withCommonTables } from "./common-tables";
import { bindWholeNumber } from "./constants";
import { type Context, createContext, invalidQuery, newColumn, type QueryWarning, type Relation } from "./context";
import { checkPlan, descend, LEVELS } from "./limits";
import { bindOrderBy, sorted } from "./order-by";
import { PlanBuilder } from "./plan-builder";
import { bindSetOperation } from "./set-operations";

export interface BoundQuery {
  /** A projection that outputs exactly `columns`. */
  readonly plan: Plan;
  readonly columns: readonly PlanColumn[];
  readonly warnings: readonly QueryWarning[];
}

/** Resolves a query's names and types. It reads no rows, so it is also the cheap way to learn a query's columns. */
export function bindQuery(query: ast.Query, catalog: Catalog): BoundQuery {
  const context = createContext(catalog);
  const relation = bindNestedQuery(query, context);
  const assignments = relation.columns.map((column) => ({
    column: newColumn(context, column.name, column.type, column.table),
    expression: reference(column),
  }));
  return {
    plan: project(relation.plan, assignments),
    columns: assignments.map(({ column }) => column),
    warnings: [...context.statement.warnings.values()],
  };
}

export function bindNestedQuery(query: ast.Query, outer: Context): Relation {
  descend(outer.statement, LEVELS.query, query.span);
  const relation = withCommonTables(query, outer, (context) => {
    const { plan, columns } = bindOrdered(query, context);
    return { plan: limited(plan, query, context), columns };
  });
  descend(outer.statement, -LEVELS.query, query.span);
  checkPlan(relation.plan, query.span);
  return relation;
}

export function bindBody(body: ast.QueryBody, context: Context): Relation {
  switch (body.kind) {
    case "select":
      return bindSelect(body, [], context);
    case "values":
      return bindValues(body, context);
    case "setOperation":
      return bindSetOperation(body, context);
    case "query":
      return bindNestedQuery(body, context);
  }
}

function bindOrdered({ body, orderBy = [] }: ast.Query, context: Context): Relation {
  if (body.kind === "select") return bindSelect(body, orderBy, context);
  const { plan, columns } = bindBody(body, context);
  const keys = bindOrderBy(orderBy, columns, { context, clause: "ORDER BY", input: [] });
  return { plan: sorted(new PlanBuilder(context, plan), keys), columns };
}

function limited(input: Plan, { limit, offset }: ast.Query, context: Context): Plan {
  if (!limit && !offset) return input;
  const rowCount = (node: ast.Expression, clause: string): number => {
    const count = bindWholeNumber(node, context, clause);
    const isInt = context.statement.values.get(node)?.type.kind === "int";
    if (isInt && count >= 0n && count < 2n ** 31n) return Number(count);
    throw invalidQuery(`${clause} must be an INT from 0 to ${2 ** 31 - 1}.`, node.span);
  };
  const [count, skipped] = [limit ? rowCount(limit, "LIMIT") : Infinity, offset ? rowCount(offset, "OFFSET") : 0];
  return { kind: "limit", input: stoppingAfter(input, count + skipped), count, offset: skipped };
}

/** As in Spark, a LIMIT ends a recursion that would not end by itself. This changes the answer, so it is no optimizer rule. */
function stoppingAfter(plan: Plan, wantedRows: number): Plan {
  if (plan.kind === "project") return { ...plan, input: stoppingAfter(plan.input, wantedRows) };
  return plan.kind === "recursion" ? { ...plan, wantedRows } : plan;
}
