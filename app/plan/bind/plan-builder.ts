import type { ColumnId, Expression } from "../expression";
import {
  conjuncts,
  expressionKey,
  isCall,
  mapOperands,
  reference,
  referencedColumns,
  usesOnly,
} from "../expression-tree";
import type { Assignment, Plan, Window } from "../plan";
import { extend, filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { type Context, newColumn } from "./context";
import { callOf, findPlaceholders, isPlaceholder, keysOf, type SubqueryPlaceholder } from "./placeholders";
import { filterBySubquery, joinSubquery, type OuterRows } from "./subquery-joins";

/** Grows a plan by whatever nodes it takes to evaluate expressions on its rows. */
export class PlanBuilder {
  plan: Plan;
  /** The plan before any subquery was joined to it. */
  private source: Plan;
  private readonly definitions = new Map<ColumnId, Assignment>();
  /** What became of each placeholder, by `expressionKey`. */
  private readonly lowered = new Map<string, Expression>();

  constructor(
    private readonly context: Context,
    input: Plan,
  ) {
    this.plan = this.source = input;
  }

  /** Declares columns that are computed when an expression first reads them. */
  define(assignments: readonly Assignment[]): void {
    for (const assignment of assignments) this.definitions.set(assignment.column.id, assignment);
  }

  /** The same expressions without placeholders, over the columns that `plan` has afterwards. */
  lower(expressions: readonly Expression[]): Expression[] {
    this.computeDefinitions(expressions);
    this.computeWindows(expressions);
    return expressions.map((expression) => this.replacePlaceholders(expression));
  }

  filter(condition: Expression): void {
    const parts = conjuncts(condition);
    const hasSubquery = (part: Expression): boolean => findPlaceholders([part], "#subquery").length > 0;
    // Windows see the rows from before the filter. Plain conditions go first, to leave less for the joins.
    this.computeDefinitions(parts);
    this.computeWindows(parts);
    this.keepRows(parts.filter((part) => !hasSubquery(part)));
    this.source = this.plan;
    for (const part of parts.filter(hasSubquery)) {
      const negated = part.kind === "call" && isCall(part, "not");
      const test = negated ? part.args[0] : part;
      if (!isPlaceholder(test, "#subquery") || test.form === "scalar" || (test.form === "maybeIn" && !negated)) {
        this.keepRows([part]);
        continue;
      }
      const subquery = this.lowerArguments(test);
      this.plan = filterBySubquery(this.outerRows(subquery), subquery, negated ? "anti" : "semi");
    }
  }

  private keepRows(conditions: readonly Expression[]): void {
    const lowered = this.lower(conditions);
    this.plan = filter(this.plan, lowered);
  }

  private computeDefinitions(expressions: readonly Expression[]): void {
    const needed = [...referencedColumns(expressions)].flatMap((id) => this.definitions.get(id) ?? []);
    if (needed.length === 0) return;
    // Those that others are built on get computed by this call, in a projection of their own.
    const values = this.lower(needed.map(({ expression }) => expression));
    const assignments = needed.map(({ column }, index) => ({ column, expression: values[index] }));
    this.plan = extend(
      this.plan,
      assignments.filter(({ column }) => this.definitions.delete(column.id)),
    );
  }

  /** Calls that share a partitioning and an order share a node, and so a sort. */
  private computeWindows(expressions: readonly Expression[]): void {
    const nodes = new Map<string, Omit<Window, "kind" | "input">>();
    const placeholders = findPlaceholders(expressions, "#window");
    if (placeholders.length > 0) this.computeWindows(placeholders.flatMap(({ args }) => args));
    for (const placeholder of placeholders) {
      const key = expressionKey(placeholder);
      if (this.lowered.has(key)) continue;
      const window = { ...placeholder, args: placeholder.args.map((arg) => this.replacePlaceholders(arg)) };
      const column = newColumn(this.context, window.function, window.type);
      const keys = keysOf(window);
      const nodeKey = JSON.stringify([
        keys.partitionBy.map(expressionKey).sort(),
        keys.orderBy.map(({ expression }) => expressionKey(expression)),
        window.directions,
      ]);
      const calls = [...(nodes.get(nodeKey)?.calls ?? []), { ...callOf(window, column), frame: window.frame }];
      nodes.set(nodeKey, { ...keys, calls });
      this.lowered.set(key, reference(column));
    }
    for (const node of nodes.values()) this.plan = { kind: "window", input: this.plan, ...node };
  }

  private replacePlaceholders(expression: Expression): Expression {
    if (!isPlaceholder(expression, "#subquery") && !isPlaceholder(expression, "#window")) {
      return mapOperands(expression, (operand) => this.replacePlaceholders(operand));
    }
    const key = expressionKey(expression);
    const known = this.lowered.get(key);
    if (known) return known;
    const subquery = this.lowerArguments(expression as SubqueryPlaceholder);
    const { plan, value } = joinSubquery(this.outerRows(subquery), subquery);
    this.plan = plan;
    this.lowered.set(key, value);
    return value;
  }

  private lowerArguments(subquery: SubqueryPlaceholder): SubqueryPlaceholder {
    return { ...subquery, args: this.lower(subquery.args) };
  }

  private outerRows({ parameters, args }: SubqueryPlaceholder): OuterRows {
    const values = parameters.map((column, index) => ({ column, expression: args[index] }));
    const sourceIds = outputIds(this.source);
    const source = values.every(({ expression }) => usesOnly(expression, sourceIds)) ? this.source : this.plan;
    return { context: this.context, plan: this.plan, source, parameters: values };
  }
}
