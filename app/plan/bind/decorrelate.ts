/**
 * Rewrites a subquery that has parameters into a plan that has none, and conditions that pick from its rows those
 * that belong to one value of the parameters. Joining on those conditions answers it for all outer rows at once.
 *
 * Conditions are pulled up from the leaves. An equality passes a GROUP BY, a window or a LIMIT by becoming one of
 * its keys. Where that is not enough, the plan is joined with the domain, which is the distinct values of the
 * parameters, and reads them from there (Neumann and Kemper, "Unnesting Arbitrary Queries").
 */
import type { Span } from "../../errors";
import type { ColumnId, Expression } from "../expression";
import {
  call,
  conjunction,
  conjuncts,
  literal,
  reference,
  referencedColumns,
  substitute,
  usesOnly,
} from "../expression-tree";
import type { Aggregate, AggregateCall, Assignment, Join, Limit, Plan, PlanColumn, Union } from "../plan";
import { expressionsOf, mapExpressions } from "../plan-expressions";
import { extend, filter, passThrough, project } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { assign, type Context, newColumn, unsupported } from "./context";
import { columnsUsedIn, copyPlan, distinct, numberRows } from "./nodes";

export interface Parameters {
  readonly context: Context;
  /** Each parameter, and its value in an outer row. */
  readonly parameters: readonly Assignment[];
  /** Has at least the outer rows. */
  readonly source: Plan;
}

export interface Decorrelated {
  readonly plan: Plan;
  /** Over the plan's columns and the parameters. */
  readonly conditions: readonly Expression[];
}

/** Each row carries the parameters that it belongs to. */
interface Closed extends Decorrelated {
  readonly carried: readonly Expression[];
}

/** Each condition compares a key with the parameters, or reads the parameters alone. */
interface Keyed extends Decorrelated {
  readonly keys: readonly Expression[];
  conditionsOn(keys: readonly Expression[]): Expression[];
}

/** What an aggregate gives for no rows, in place of the NULL that an outer join leaves. */
export function valueWithoutRows({ name }: AggregateCall, value: Expression): Expression {
  const empty = name === "count" ? 0n : name.startsWith("collect_") ? [] : undefined;
  return empty === undefined ? value : call("coalesce", [value, literal(empty, value.type)], value.type);
}

export class Decorrelator {
  private readonly context: Context;
  private readonly ids: ReadonlySet<ColumnId>;

  constructor(
    private readonly outer: Parameters,
    private readonly span: Span | undefined,
  ) {
    this.context = outer.context;
    this.ids = new Set(outer.parameters.map(({ column }) => column.id));
  }

  decorrelate(plan: Plan): Decorrelated {
    if (!this.isCorrelated(plan)) return { plan, conditions: [] };
    switch (plan.kind) {
      case "filter": {
        const input = this.decorrelate(plan.input);
        return this.filtered(input.plan, [...input.conditions, ...conjuncts(plan.condition)]);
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
        const { plan: rows, keys, conditions } = this.keyed(input);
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
    const keyed = this.keyed(input);
    const keys = keyed.keys.map((key) => assign(this.context, "key", key));
    return {
      plan: { ...node, input: keyed.plan, keys: [...node.keys, ...keys] },
      conditions: keyed.conditionsOn(keys.map(({ column }) => reference(column))),
    };
  }

  private isCorrelated(plan: Plan): boolean {
    if (this.ids.size === 0) return false;
    const used = columnsUsedIn(plan);
    return [...this.ids].some((id) => used.has(id));
  }

  private readsParameters(expressions: readonly Expression[]): boolean {
    return [...referencedColumns(expressions)].some((id) => this.ids.has(id));
  }

  private filtered(plan: Plan, all: readonly Expression[]): Decorrelated {
    const conditions = all.filter((condition) => this.readsParameters([condition]));
    return {
      plan: filter(
        plan,
        all.filter((condition) => !conditions.includes(condition)),
      ),
      conditions,
    };
  }

  /** Decorrelates a node's input, and has the node read any parameters from there. */
  private overInput<Node extends Plan & { input: Plan }>(node: Node): { node: Node; input: Decorrelated } {
    const input = this.decorrelate(node.input);
    if (!this.readsParameters(expressionsOf(node))) return { node, input };
    const closed = this.close(input);
    return { node: mapExpressions(node, (part) => this.reading(closed.carried, part)) as Node, input: closed };
  }

  private droppedColumns(node: Plan, input: Decorrelated): PlanColumn[] {
    const [needed, kept] = [referencedColumns(input.conditions), outputIds(node)];
    return outputColumns(input.plan).filter(({ id }) => needed.has(id) && !kept.has(id));
  }

  private reading(carried: readonly Expression[], expression: Expression): Expression {
    return substitute(expression, new Map([...this.ids].map((id, index) => [id, carried[index]])));
  }

  private carrying(plan: Plan, carried: readonly Expression[]): Closed {
    const conditions = this.outer.parameters.map(({ column }, index) =>
      call("<=>", [carried[index], reference(column)]),
    );
    return { plan, conditions, carried };
  }

  private domain(): Closed {
    const { source, parameters } = this.outer;
    const copy = copyPlan(
      this.context,
      source,
      parameters.map(({ expression }) => expression),
    );
    const keys = copy.expressions.map((value, index) => assign(this.context, parameters[index].column.name, value));
    return this.carrying(
      distinct(copy.plan, keys),
      keys.map(({ column }) => reference(column)),
    );
  }

  private joinDomain({ plan, conditions }: Decorrelated): Closed {
    const { plan: domain, carried } = this.domain();
    const condition = conjunction(conditions.map((part) => this.reading(carried, part)));
    return this.carrying({ kind: "join", type: "inner", left: plan, right: domain, condition }, carried);
  }

  private close(rows: Decorrelated): Closed {
    const carriers = [...this.ids].map((id) => rows.conditions.find((condition) => this.carries(condition, id)));
    if (!carriers.every((carrier) => carrier?.kind === "call")) return this.joinDomain(rows);
    const carried = carriers.map(({ args }) => args[0]);
    const others = rows.conditions.filter((condition) => !carriers.some((carrier) => carrier === condition));
    return this.carrying(
      filter(
        rows.plan,
        others.map((condition) => this.reading(carried, condition)),
      ),
      carried,
    );
  }

  private carries(condition: Expression, id: ColumnId): boolean {
    if (condition.kind !== "call" || condition.name !== "<=>") return false;
    const [value, parameter] = condition.args;
    return parameter.kind === "column" && parameter.id === id && !this.readsParameters([value]);
  }

  private keyed(rows: Decorrelated): Keyed {
    const constant = rows.conditions.filter((condition) => usesOnly(condition, this.ids));
    const equalities = rows.conditions
      .filter((condition) => !constant.includes(condition))
      .map((condition) => this.asEquality(condition));
    if (!equalities.every((equality) => equality !== undefined)) return this.keyed(this.close(rows));
    return {
      ...rows,
      keys: equalities.map(({ key }) => key),
      conditionsOn: (keys) => [
        ...constant,
        ...equalities.map(({ name, value }, index) => call(name, [keys[index], value])),
      ],
    };
  }

  private asEquality(condition: Expression): { name: string; key: Expression; value: Expression } | undefined {
    if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return undefined;
    const [key, value] = this.readsParameters([condition.args[0]]) ? condition.args.toReversed() : condition.args;
    return !this.readsParameters([key]) && usesOnly(value, this.ids) ? { name: condition.name, key, value } : undefined;
  }

  /** An aggregate without keys gives a row even where there is nothing to aggregate. */
  private oneRowEach(plan: Aggregate): Decorrelated {
    const aggregates = plan.aggregates.map((aggregate) => ({
      ...aggregate,
      column: newColumn(this.context, aggregate.column.name, aggregate.column.type),
    }));
    const groups = this.groupByParameters({ ...plan, aggregates });
    const { plan: domain, carried } = this.domain();
    const condition = conjunction(groups.conditions.map((part) => this.reading(carried, part)));
    const results = plan.aggregates.map((aggregate, index) => ({
      column: aggregate.column,
      expression: valueWithoutRows(aggregate, reference(aggregates[index].column)),
    }));
    return this.carrying(
      extend({ kind: "join", type: "left", left: domain, right: groups.plan, condition }, results),
      carried,
    );
  }

  private limitEach({ input, count, offset }: Limit): Decorrelated {
    const sort = input.kind === "sort" ? input : { kind: "sort" as const, input, keys: [] };
    const { node, input: unsorted } = this.overInput(sort);
    const { plan: rows, keys, conditions } = this.keyed(unsorted);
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
      const pulled = on.filter((part) => this.readsParameters([part]));
      const rows = joined(
        left.plan,
        right.plan,
        on.filter((part) => !pulled.includes(part)),
      );
      return { plan: rows, conditions: [...left.conditions, ...right.conditions, ...pulled] };
    }
    const [preserved, optional] = plan.type === "right" ? [right, left] : [left, right];
    const parts = [...optional.conditions, ...on];
    const closed = this.readsParameters(parts) ? this.close(preserved) : undefined;
    const { plan: kept, conditions } = closed ?? preserved;
    const matching = closed ? parts.map((part) => this.reading(closed.carried, part)) : parts;
    const sides: [Plan, Plan] = plan.type === "right" ? [optional.plan, kept] : [kept, optional.plan];
    return { plan: joined(...sides, matching), conditions };
  }

  private union(plan: Union): Decorrelated {
    const inputs = plan.inputs.map((input) => {
      const { plan: rows, carried } = this.close(this.decorrelate(input));
      return project(rows, [
        ...outputColumns(input).map(passThrough),
        ...carried.map((value) => assign(this.context, "key", value)),
      ]);
    });
    const added = this.outer.parameters.map(({ column }) => newColumn(this.context, column.name, column.type));
    return this.carrying({ kind: "union", inputs, columns: [...plan.columns, ...added] }, added.map(reference));
  }
}
