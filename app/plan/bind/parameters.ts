import type { ColumnId, Expression } from "../expression";
import { call, conjunction, reference, referencedColumns, substitute, usesOnly } from "../expression-tree";
import type { Assignment, Plan } from "../plan";
import { filter } from "../plan-nodes";
import { assign, type Context } from "./context";
import { columnsUsedIn, copyPlan, distinct } from "./nodes";

export interface OuterValues {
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

/** Relates a subquery's rows to the values of its parameters. */
export class ParameterSet {
  private readonly ids: ReadonlySet<ColumnId>;

  constructor(private readonly outer: OuterValues) {
    this.ids = new Set(outer.parameters.map(({ column }) => column.id));
  }

  isCorrelated(plan: Plan): boolean {
    if (this.ids.size === 0) return false;
    const used = columnsUsedIn(plan);
    return [...this.ids].some((id) => used.has(id));
  }

  readsParameters(expressions: readonly Expression[]): boolean {
    return [...referencedColumns(expressions)].some((id) => this.ids.has(id));
  }

  /** Applies the conditions that read no parameter, and keeps the others for later. */
  filtered(plan: Plan, all: readonly Expression[]): Decorrelated {
    const conditions = all.filter((condition) => this.readsParameters([condition]));
    return {
      plan: filter(
        plan,
        all.filter((condition) => !conditions.includes(condition)),
      ),
      conditions,
    };
  }

  /** The expression with `carried` in place of the parameters. */
  reading(carried: readonly Expression[], expression: Expression): Expression {
    return substitute(expression, new Map([...this.ids].map((id, index) => [id, carried[index]])));
  }

  carrying(plan: Plan, carried: readonly Expression[]): Closed {
    const conditions = this.outer.parameters.map(({ column }, index) =>
      call("<=>", [carried[index], reference(column)]),
    );
    return { plan, conditions, carried };
  }

  /** One row for each value that the parameters take. */
  domain(): Closed {
    const { source, parameters } = this.outer;
    const copy = copyPlan(
      this.outer.context,
      source,
      parameters.map(({ expression }) => expression),
    );
    const keys = copy.expressions.map((value, index) =>
      assign(this.outer.context, parameters[index].column.name, value),
    );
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

  /** Makes each row carry its parameters, by a join with the domain unless it already does. */
  close(rows: Decorrelated): Closed {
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

  keyed(rows: Decorrelated): Keyed {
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
}
