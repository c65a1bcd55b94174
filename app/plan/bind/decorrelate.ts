/**
 * Rewrites a subquery that has parameters into a plan that has none, and conditions that pick from its rows those
 * that belong to one value of the parameters. Joining on those conditions answers it for all outer rows at once.
 *
 * Conditions are pulled up from the leaves. An equality passes a GROUP BY, a window or a LIMIT by becoming one of
 * its keys. Where that is not enough, the plan is joined with the domain, which is the distinct values of the
 * parameters, and reads them from there (Neumann and Kemper, "Unnesting Arbitrary Queries").
 */
import type { Span } from "../../errors";
import type { Expression } from "../expression";
import { call, conjunction, conjuncts, literal, reference, referencedColumns } from "../expression-tree";
import type { Aggregate, AggregateCall, Join, Limit, Plan, PlanColumn, Union } from "../plan";
import { expressionsOf, mapExpressions } from "../plan-expressions";
import { extend, filter, passThrough, project } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { assign, type Context, newColumn, unsupported } from "./context";
import { numberRows } from "./nodes";
import { type Decorrelated, type OuterValues, ParameterSet } from "./parameters";

/** What an aggregate gives for no rows, in place of the NULL that an outer join leaves. */
export function valueWithoutRows({ name }: AggregateCall, value: Expression): Expression {
  const empty = name === "count" ? 0n : name.startsWith("collect_") ? [] : undefined;
  return empty === undefined ? value : call("coalesce", [value, literal(empty, value.type)], value.type);
}

export class Decorrelator {
  private readonly context: Context;
  private readonly parameters: ParameterSet;

  constructor(
    private readonly outer: OuterValues,
    private readonly span: Span | undefined,
  ) {
    this.context = outer.context;
    this.parameters = new ParameterSet(outer);
  }

  decorrelate(plan: Plan): Decorrelated {
    if (!this.parameters.isCorrelated(plan)) return { plan, conditions: [] };
    switch (plan.kind) {
      case "filter": {
        const input = this.decorrelate(plan.input);
        return this.parameters.filtered(input.plan, [...input.conditions, ...conjuncts(plan.condition)]);
      }
      case "sort":
      case "explode": {
        const { node, input } = this.overInput(plan);
        return { plan: { ...node, input: input.plan }, conditions: input.conditions };
      }
      case "project": {
        const { node, input } = this.overInput(plan);
        const assignments = [...node.assignments, ...this.droppedColumns(node, input).map(passThrough)];
        return { plan: project(input.plan, assignments), conditions: input.conditions };
      }
      case "expand": {
        const { node, input } = this.overInput(plan);
        const dropped = this.droppedColumns(node, input);
        const projections = node.projections.map((projection) => [...projection, ...dropped.map(reference)]);
        const columns = [...node.columns, ...dropped];
        return { plan: { ...node, input: input.plan, columns, projections }, conditions: input.conditions };
      }
      case "window": {
        const { node, input } = this.overInput(plan);
        const { plan: rows, keys, conditions } = this.parameters.keyed(input);
        return { plan: { ...node, input: rows, partitionBy: [...keys, ...node.partitionBy] }, conditions };
      }
      case "aggregate":
        return plan.keys.length > 0 ? this.groupByParameters(plan) : this.oneRowEach(plan);
      case "limit":
        return this.limitEach(plan);
      case "join":
        return this.join(plan);
      case "union":
        return this.union(plan);
      default:
        throw unsupported(
          `${plan.kind === "values" ? "VALUES" : "A recursive query"} cannot read the query around it.`,
          this.span,
        );
    }
  }

  /** Parameters for which the input has no rows get no row, even if the aggregate has no keys. */
  groupByParameters(plan: Aggregate): Decorrelated {
    const { node, input } = this.overInput(plan);
    const keyed = this.parameters.keyed(input);
    const keys = keyed.keys.map((key) => assign(this.context, "key", key));
    return {
      plan: { ...node, input: keyed.plan, keys: [...node.keys, ...keys] },
      conditions: keyed.conditionsOn(keys.map(({ column }) => reference(column))),
    };
  }

  /** Decorrelates a node's input, and has the node read any parameters from there. */
  private overInput<Node extends Plan & { input: Plan }>(node: Node): { node: Node; input: Decorrelated } {
    const input = this.decorrelate(node.input);
    if (!this.parameters.readsParameters(expressionsOf(node))) return { node, input };
    const closed = this.parameters.close(input);
    return {
      node: mapExpressions(node, (part) => this.parameters.reading(closed.carried, part)) as Node,
      input: closed,
    };
  }

  private droppedColumns(node: Plan, input: Decorrelated): PlanColumn[] {
    const [needed, kept] = [referencedColumns(input.conditions), outputIds(node)];
    return outputColumns(input.plan).filter(({ id }) => needed.has(id) && !kept.has(id));
  }

  /** An aggregate without keys gives a row even where there is nothing to aggregate. */
  private oneRowEach(plan: Aggregate): Decorrelated {
    const aggregates = plan.aggregates.map((aggregate) => ({
      ...aggregate,
      column: newColumn(this.context, aggregate.column.name, aggregate.column.type),
    }));
    const groups = this.groupByParameters({ ...plan, aggregates });
    const { plan: domain, carried } = this.parameters.domain();
    const condition = conjunction(groups.conditions.map((part) => this.parameters.reading(carried, part)));
    const results = plan.aggregates.map((aggregate, index) => ({
      column: aggregate.column,
      expression: valueWithoutRows(aggregate, reference(aggregates[index].column)),
    }));
    return this.parameters.carrying(
      extend({ kind: "join", type: "left", left: domain, right: groups.plan, condition }, results),
      carried,
    );
  }

  private limitEach({ input, count, offset }: Limit): Decorrelated {
    const sort = input.kind === "sort" ? input : { kind: "sort" as const, input, keys: [] };
    const { node, input: unsorted } = this.overInput(sort);
    const { plan: rows, keys, conditions } = this.parameters.keyed(unsorted);
    const { plan, rowNumber } = numberRows(this.context, rows, keys, node.keys);
    const compare = (operator: string, bound: number): Expression =>
      call(operator, [rowNumber, literal(Math.min(bound, 2 ** 31 - 1), rowNumber.type)]);
    return {
      plan: filter(plan, [compare("<=", offset + count), ...(offset > 0 ? [compare(">", offset)] : [])]),
      conditions,
    };
  }

  private join(plan: Join): Decorrelated {
    const [left, right] = [this.decorrelate(plan.left), this.decorrelate(plan.right)];
    const on = conjuncts(plan.condition);
    const joined = (a: Plan, b: Plan, parts: readonly Expression[]): Join => ({
      ...plan,
      left: a,
      right: b,
      condition: conjunction(parts),
    });
    if (plan.type === "inner") {
      const pulled = on.filter((part) => this.parameters.readsParameters([part]));
      const rows = joined(
        left.plan,
        right.plan,
        on.filter((part) => !pulled.includes(part)),
      );
      return { plan: rows, conditions: [...left.conditions, ...right.conditions, ...pulled] };
    }
    const [preserved, optional] = plan.type === "right" ? [right, left] : [left, right];
    const parts = [...optional.conditions, ...on];
    const closed = this.parameters.readsParameters(parts) ? this.parameters.close(preserved) : undefined;
    const { plan: kept, conditions } = closed ?? preserved;
    const matching = closed ? parts.map((part) => this.parameters.reading(closed.carried, part)) : parts;
    const sides: [Plan, Plan] = plan.type === "right" ? [optional.plan, kept] : [kept, optional.plan];
    return { plan: joined(...sides, matching), conditions };
  }

  private union(plan: Union): Decorrelated {
    const inputs = plan.inputs.map((input) => {
      const { plan: rows, carried } = this.parameters.close(this.decorrelate(input));
      return project(rows, [
        ...outputColumns(input).map(passThrough),
        ...carried.map((value) => assign(this.context, "key", value)),
      ]);
    });
    const added = this.outer.parameters.map(({ column }) => newColumn(this.context, column.name, column.type));
    return this.parameters.carrying(
      { kind: "union", inputs, columns: [...plan.columns, ...added] },
      added.map(reference),
    );
  }
}
