import type { DataType, Value } from "../../columns/types";
import { canFail } from "../analysis/can-fail";
import { Estimates } from "../analysis/estimates";
import type { Catalog } from "../catalog";
import type { ColumnId, Expression } from "../expression";
import type { Assignment, Plan, PlanColumn } from "../plan";
import { nodesOf, withNewColumns } from "../plan-nodes";
import { outputColumns } from "../plan-tree";

/**
 * A rewrite of a whole plan. It keeps the rows and the root's columns, raises no error that the plan would not have
 * raised, and is right whichever other rules are switched off.
 */
export interface Rule {
  readonly name: string;
  /** One line, for EXPLAIN. */
  readonly summary: string;
  apply(plan: Plan, context: RuleContext): Plan;
}

/** What the rules of one query share. */
export class RuleContext {
  readonly estimates: Estimates;
  private readonly names: Map<ColumnId, string> = new Map();
  private nextId = 0;

  constructor(
    plan: Plan,
    catalog: Catalog,
    readonly evaluateConstant?: (expression: Expression) => Value,
  ) {
    this.estimates = new Estimates(catalog);
    // Filters and joins would list their inputs' columns over again.
    for (const node of nodesOf(plan)) {
      if (node.kind === "filter" || (node.kind === "join" && !node.markColumn)) continue;
      for (const { id, name } of outputColumns(node)) {
        this.names.set(id, name);
        this.nextId = Math.max(this.nextId, id + 1);
      }
    }
  }

  canFail(expression: Expression): boolean {
    return canFail(expression, this.estimates);
  }

  newColumn(name: string, type: DataType): PlanColumn {
    this.names.set(this.nextId, name);
    return { id: this.nextId++, name, type };
  }

  /** A name for a column that holds the expression, for EXPLAIN to show. */
  nameOf(expression: Expression): string {
    return (expression.kind === "column" && this.names.get(expression.id)) || "key";
  }

  assign(name: string, expression: Expression): Assignment {
    return { column: this.newColumn(name, expression.type), expression };
  }

  /** For reading a plan a second time. Check `isRepeatable` first. */
  copy(plan: Plan, expressions: readonly Expression[]): { plan: Plan; expressions: readonly Expression[] } {
    return withNewColumns(plan, expressions, ({ name, type }) => this.newColumn(name, type));
  }
}
