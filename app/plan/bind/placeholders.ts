/**
 * Aggregates, window functions and subqueries need plan nodes of their own, but where those go is known only once a
 * whole SELECT is bound. Until then each is a call with a name that no function has. Everything that it reads from
 * the row is among its `args`, so expressions that hold placeholders are searched, compared and rewritten like any other.
 */
import type { DataType } from "../../columns/types";
import type { Call, Expression } from "../expression";
import { operandsOf } from "../expression-tree";
import type { AggregateCall, Plan, PlanColumn, SortKey, WindowFrame } from "../plan";

/** An aggregate or window function, apart from its column. */
export type Invocation = Omit<AggregateCall, "column"> & { readonly type: DataType };

interface FunctionPlaceholder extends Call {
  readonly function: string;
  readonly argumentCount: number;
  readonly distinct: boolean;
  readonly filtered: boolean;
  readonly ignoreNulls: boolean;
}

/** `args` are the function's arguments, then its filter. */
export interface AggregatePlaceholder extends FunctionPlaceholder {
  readonly name: "#aggregate";
}

/** `args` are the function's arguments, its filter, the partition keys, then the sort keys. */
export interface WindowPlaceholder extends FunctionPlaceholder {
  readonly name: "#window";
  readonly directions: readonly Omit<SortKey, "expression">[];
  readonly frame: WindowFrame;
}

/** `args` are the values of the parameters, then what IN looks for. */
export interface SubqueryPlaceholder extends Call {
  readonly name: "#subquery";
  /** `maybeIn` is also true where a NULL leaves the answer unknown, so NOT IN is its negation. */
  readonly form: "scalar" | "exists" | "in" | "maybeIn";
  /** Tells subqueries apart. The plan is behind a function, so that comparing expressions does not walk it. */
  readonly serial: number;
  readonly plan: () => Plan;
  /** The select list, over the plan's columns. */
  readonly outputs: readonly Expression[];
  readonly parameters: readonly PlanColumn[];
}

/** `grouping_id(args)`, of which `grouping(x)` is the case of one argument. */
export interface GroupingPlaceholder extends Call {
  readonly name: "#grouping";
  readonly function: "grouping" | "grouping_id";
}

type Placeholder = AggregatePlaceholder | WindowPlaceholder | SubqueryPlaceholder | GroupingPlaceholder;
type Named<Name> = Extract<Placeholder, { name: Name }>;

export function isPlaceholder<Name extends Placeholder["name"]>(
  expression: Expression,
  name: Name,
): expression is Named<Name> {
  return expression.kind === "call" && expression.name === name;
}

/** The outermost placeholders of one sort. */
export function findPlaceholders<Name extends Placeholder["name"]>(
  expressions: readonly Expression[],
  name: Name,
): Named<Name>[] {
  return expressions.flatMap((expression) =>
    isPlaceholder(expression, name) ? [expression] : findPlaceholders(operandsOf(expression), name),
  );
}

export function hasAggregate(expressions: readonly Expression[]): boolean {
  return findPlaceholders(expressions, "#aggregate").length + findPlaceholders(expressions, "#grouping").length > 0;
}

export function aggregatePlaceholder(invocation: Invocation): AggregatePlaceholder {
  const { name, args, filter, type, distinct = false, ignoreNulls = false, span } = invocation;
  return {
    kind: "call",
    name: "#aggregate",
    type,
    args: filter ? [...args, filter] : args,
    function: name,
    argumentCount: args.length,
    distinct,
    filtered: filter !== undefined,
    ignoreNulls,
    span,
  };
}

export function windowPlaceholder(
  invocation: Invocation,
  partitionBy: readonly Expression[],
  orderBy: readonly SortKey[],
  frame: WindowFrame,
): WindowPlaceholder {
  const base = aggregatePlaceholder(invocation);
  return {
    ...base,
    name: "#window",
    args: [...base.args, ...partitionBy, ...orderBy.map(({ expression }) => expression)],
    directions: orderBy.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
    frame,
  };
}

export function callOf(placeholder: FunctionPlaceholder, column: PlanColumn): AggregateCall {
  const { args, argumentCount, distinct, filtered, ignoreNulls, span } = placeholder;
  return {
    column,
    name: placeholder.function,
    args: args.slice(0, argumentCount),
    ...(distinct && { distinct }),
    ...(filtered && { filter: args[argumentCount] }),
    ...(ignoreNulls && { ignoreNulls }),
    span,
  };
}

export function keysOf(placeholder: WindowPlaceholder): { partitionBy: Expression[]; orderBy: SortKey[] } {
  const { args, argumentCount, filtered, directions } = placeholder;
  const firstSortKey = args.length - directions.length;
  return {
    partitionBy: args.slice(argumentCount + Number(filtered), firstSortKey),
    orderBy: directions.map((direction, index) => ({ ...direction, expression: args[firstSortKey + index] })),
  };
}
