import { BIGINT, INT } from "../../columns/types";
import type { MortiseError, Span } from "../../errors";
import type { ColumnId, ColumnReference, Expression } from "../expression";
import { expressionKey, literal, mapOperands, reference, referencedColumns, substitute } from "../expression-tree";
import type { AggregateCall, Assignment, Plan, PlanColumn } from "../plan";
import { valuesOf } from "../plan-nodes";
import { outputColumns } from "../plan-tree";
import { assign, invalidQuery, type NamedColumn, newColumn } from "./context";
import { type AggregatePlaceholder, callOf, type GroupingPlaceholder, isPlaceholder } from "./placeholders";
import { PlanBuilder } from "./plan-builder";
import { qualifiedName, type Scope } from "./scope";

export interface Grouping {
  /** All different. */
  readonly keys: readonly Expression[];
  /** For ROLLUP, CUBE and GROUPING SETS: the positions of the keys in each set. */
  readonly sets?: readonly (readonly number[])[];
}

const COMMUTATIVE = ["+", "*", "=", "<=>", "<>", "and", "or"];

/** Equal for expressions that count as the same grouping key: `a + b` is `b + a`. */
export function groupingKey(expression: Expression): string {
  return expressionKey(inCanonicalOrder(expression));
}

function inCanonicalOrder(expression: Expression): Expression {
  const ordered = mapOperands(expression, inCanonicalOrder);
  if (ordered.kind !== "call" || !COMMUTATIVE.includes(ordered.name)) return ordered;
  const keyed = ordered.args.map((arg) => ({ arg, key: expressionKey(arg) }));
  return { ...ordered, args: keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ arg }) => arg) };
}

/** Gathers the aggregates of one SELECT while its expressions are restated over the groups, then plans them. */
export class Aggregation {
  private readonly inputs: ReadonlyMap<ColumnId, NamedColumn>;
  private readonly keys: readonly Assignment[];
  private readonly keyPositions: ReadonlyMap<string, number>;
  private readonly aggregates = new Map<string, { column: PlanColumn; placeholder: AggregatePlaceholder }>();
  /** Each `grouping(...)` in use, with its value in each set. It is one more key. */
  private readonly indicators = new Map<string, { column: PlanColumn; values: readonly Expression[] }>();

  constructor(
    private readonly scope: Scope,
    readonly grouping: Grouping,
  ) {
    this.inputs = new Map(scope.input.map((column) => [column.id, column]));
    this.keys = grouping.keys.map((key) => {
      const source = key.kind === "column" ? this.inputs.get(key.id) : undefined;
      return { column: newColumn(scope.context, source?.name ?? "key", key.type, source?.table), expression: key };
    });
    this.keyPositions = new Map(grouping.keys.map((key, position) => [groupingKey(key), position]));
  }

  isKey(expression: Expression): boolean {
    return this.keyPositions.has(groupingKey(expression));
  }

  /** `span` is blamed for a column whose own place is not known. */
  overGroups(expression: Expression, span: Span | undefined): Expression {
    if (isPlaceholder(expression, "#aggregate")) return this.addAggregate(expression);
    if (isPlaceholder(expression, "#grouping")) return this.addIndicator(expression);
    const mayBeKey = this.keys.some((key) => key.expression.kind === expression.kind);
    const position = mayBeKey ? this.keyPositions.get(groupingKey(expression)) : undefined;
    if (position !== undefined) return reference(this.keys[position].column);
    if (expression.kind === "column" && this.inputs.has(expression.id)) throw this.notGrouped(expression, span);
    // A literal operand stays one even if it is a key too: some functions take nothing else.
    return mapOperands(expression, (operand) =>
      operand.kind === "literal" ? operand : this.overGroups(operand, span),
    );
  }

  plan(input: Plan): Plan {
    const builder = new PlanBuilder(this.scope.context, input);
    const keyValues = builder.lower(this.grouping.keys);
    const keys = this.keys.map(({ column }, position) => ({ column, expression: keyValues[position] }));
    const calls = [...this.aggregates.values()].map(({ column, placeholder }) => ({
      column,
      placeholder: { ...placeholder, args: builder.lower(placeholder.args) },
    }));
    if (this.grouping.sets) return this.planSets(builder.plan, keys, calls, this.grouping.sets);
    const aggregates = calls.map(({ column, placeholder }) => callOf(placeholder, column));
    return { kind: "aggregate", input: builder.plan, keys, aggregates };
  }

  /** Repeats each row once per set, with the other keys blanked and the set's number as one more key. */
  private planSets(
    input: Plan,
    keys: readonly Assignment[],
    calls: readonly { column: PlanColumn; placeholder: AggregatePlaceholder }[],
    sets: readonly (readonly number[])[],
  ): Plan {
    const { context } = this.scope;
    const used = referencedColumns(calls.map(({ placeholder }) => placeholder));
    const read = outputColumns(input).filter(({ id }) => used.has(id));
    const copies = read.map((column) => assign(context, column.name, reference(column)));
    const indicators = [...this.indicators.values()];
    const groupColumns = [...keys, ...indicators]
      .map(({ column }) => column)
      .concat(newColumn(context, "grouping_set", INT));
    const expanded = groupColumns.map(({ name, type }) => newColumn(context, name, type));
    const projections = sets.map((set, index) => [
      ...keys.map(({ expression }, position) => (set.includes(position) ? expression : literal(null, expression.type))),
      ...indicators.map(({ values }) => values[index]),
      literal(index, INT),
      ...copies.map(({ expression }) => expression),
    ]);
    const copied = valuesOf(read.map((column, index) => ({ column, expression: reference(copies[index].column) })));
    return {
      kind: "aggregate",
      input: { kind: "expand", input, columns: [...expanded, ...copies.map(({ column }) => column)], projections },
      keys: groupColumns.map((column, index) => ({ column, expression: reference(expanded[index]) })),
      aggregates: calls.map(({ column, placeholder }): AggregateCall => {
        return callOf({ ...placeholder, args: placeholder.args.map((arg) => substitute(arg, copied)) }, column);
      }),
    };
  }

  private addAggregate(placeholder: AggregatePlaceholder): Expression {
    const key = expressionKey(placeholder);
    const column =
      this.aggregates.get(key)?.column ?? newColumn(this.scope.context, placeholder.function, placeholder.type);
    this.aggregates.set(key, { column, placeholder });
    return reference(column);
  }

  private addIndicator(placeholder: GroupingPlaceholder): Expression {
    const { function: name, args, type, span } = placeholder;
    const { sets } = this.grouping;
    if (!sets) throw invalidQuery(`${name} needs ROLLUP, CUBE or GROUPING SETS in GROUP BY.`, span);
    const positions = (args.length > 0 ? args : this.grouping.keys).map(
      (arg) => this.keyPositions.get(groupingKey(arg)) ?? -1,
    );
    if (name === "grouping" && positions[0] < 0) throw invalidQuery("grouping takes one of the GROUP BY keys.", span);
    if (name === "grouping_id" && positions.join() !== [...this.keys.keys()].join()) {
      throw invalidQuery("grouping_id takes no arguments, or all the GROUP BY keys in their order.", span);
    }
    const values = sets.map((set) => {
      const bits = positions.reduce((sum, position) => sum * 2n + (set.includes(position) ? 0n : 1n), 0n);
      return name === "grouping" ? literal(Number(bits), INT) : literal(BigInt.asIntN(64, bits), BIGINT);
    });
    const key = `${name} ${positions}`;
    const column = this.indicators.get(key)?.column ?? newColumn(this.scope.context, name, type);
    this.indicators.set(key, { column, values });
    return reference(column);
  }

  private notGrouped(column: ColumnReference, span: Span | undefined): MortiseError {
    const name = qualifiedName(this.inputs.get(column.id) as NamedColumn);
    const problem =
      this.keys.length > 0
        ? "is neither in GROUP BY nor inside an aggregate"
        : "is outside any aggregate, and there is no GROUP BY";
    const message = `The column ${name} ${problem}. Group by it, or pick one value with first(${name}).`;
    return invalidQuery(message, this.scope.context.statement.origins.get(column)?.span ?? span);
  }
}
