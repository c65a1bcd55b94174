import { MICROS_PER_DAY } from "../../columns/text/calendar";
import { BIGINT, type DataType, isNumeric, typeName, type Value } from "../../columns/types";
import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { quoteName } from "../../sql/quote";
import type { Expression } from "../expression";

import { castTo, functionKind, intervalParts } from "../functions";
import type { FrameBound, SortKey, WindowFrame } from "../plan";
import { bindInvocation, refuseAliases } from "./bind-call";
import { bindExpression } from "./bind-expression";
import { bindWholeNumber, constantScope, foldWholeNumber } from "./constants";
import { type Context, invalidQuery } from "./context";
import { windowPlaceholder } from "./placeholders";
import type { Scope } from "./scope";

const MAX_ROW_OFFSET = 2n ** 31n - 1n;

export function bindWindow(node: ast.Call, over: ast.WindowSpec, scope: Scope): Expression {
  const { name, span } = node;
  if (!scope.windows) {
    const advice = ["WHERE", "HAVING"].includes(scope.clause)
      ? "To filter on it, use QUALIFY."
      : "Compute it in a select list and use its name.";
    throw invalidQuery(`The window function ${name} cannot be used in ${scope.clause}. ${advice}`, span);
  }
  if (node.distinct) {
    const message =
      "As in Spark, a window function cannot take DISTINCT. For a count, use size(collect_set(x) OVER (...)).";
    throw invalidQuery(message, span);
  }
  const window = findWindow(over, scope.windows);
  if (functionKind(name) === "window") checkRanking(node, window);
  if (name === "median" && (window.orderBy || window.frame)) {
    throw invalidQuery("As in Spark, median takes a window without ORDER BY or a frame. Use percentile(x, 0.5).", span);
  }

  const partitionBy = (window.partitionBy ?? []).map((key) => bindExpression(key, scope));
  const orderBy = (window.orderBy ?? []).map((item) => sortKey(item, bindExpression(item.expression, scope)));
  const frame = window.frame ? bindFrame(window.frame, orderBy, scope.context) : defaultFrame(orderBy.length > 0);
  const placeholder = windowPlaceholder(bindInvocation(node, scope), partitionBy, orderBy, frame);
  if (scope.clause !== "QUALIFY") refuseAliases(placeholder, scope, node);
  return placeholder;
}

export function sortKey(
  { descending = false, nulls }: Omit<ast.OrderItem, "expression">,
  expression: Expression,
): SortKey {
  return { expression, descending, nullsFirst: nulls ? nulls === "first" : !descending };
}

export function findWindow(over: ast.WindowSpec, windows: readonly ast.NamedWindow[]): ast.WindowDefinition {
  if (over.kind === "window") return over;
  const named = windows.find(({ name }) => name === over.name);
  if (!named)
    throw invalidQuery(
      `No WINDOW clause defines ${quoteName(over.name)}. In a window's name, letter case counts.`,
      over.span,
    );
  return findWindow(
    named.window,
    windows.filter((window) => window !== named),
  );
}

function defaultFrame(ordered: boolean): WindowFrame {
  return {
    unit: ordered ? "range" : "rows",
    start: { kind: "unbounded" },
    end: { kind: ordered ? "current" : "unbounded" },
  };
}

/** Ranks and offsets need an order, and have a frame of their own. */
function checkRanking({ name, filter, span }: ast.Call, { orderBy, frame }: ast.WindowDefinition): void {
  if (filter) throw invalidQuery(`${name} is not an aggregate, so it does not take FILTER.`, span);
  if (!orderBy) throw invalidQuery(`${name} needs an ORDER BY in its window.`, span);
  if (!frame || name === "nth_value") return;
  const isOwnFrame =
    frame.start.kind === "unbounded" &&
    frame.end.kind === "current" &&
    frame.unit === (name === "cume_dist" ? "range" : "rows");
  if (!isOwnFrame || name === "lag" || name === "lead") {
    throw invalidQuery(`${name} does not take a ROWS or RANGE frame.`, frame.span);
  }
}

function bindFrame(node: ast.WindowFrame, orderBy: readonly SortKey[], context: Context): WindowFrame {
  const { unit, span } = node;
  const bindBound = (bound: ast.FrameBound): FrameBound => {
    if (!("offset" in bound)) return { kind: bound.kind };
    if (unit === "rows") return { kind: bound.kind, offset: rowOffset(bound.offset, context) };
    if (orderBy.length !== 1) throw invalidQuery("A RANGE frame with a distance needs exactly one ORDER BY key.", span);
    return { kind: bound.kind, ...rangeOffset(bound.offset, orderBy[0].expression.type, context) };
  };
  const [start, end] = [bindBound(node.start), bindBound(node.end)];
  if (unit === "range" && orderBy.length === 0 && (start.kind !== "unbounded" || end.kind !== "unbounded")) {
    throw invalidQuery("A RANGE frame needs an ORDER BY in its window.", span);
  }
  const fields = [node.start, node.end].flatMap((bound) =>
    "offset" in bound ? [intervalFieldOf(bound.offset, context)] : [],
  );
  if (new Set(fields).size > 1) {
    throw new MortiseError("TYPE_MISMATCH", "As in Spark, both ends of a frame must be given in the same unit.", {
      span,
    });
  }
  if ("offset" in start && "offset" in end && signed(start) > signed(end)) {
    throw invalidQuery("This frame starts after it ends.", span);
  }
  return { unit, start, end };
}

function intervalFieldOf(node: ast.Expression, { statement }: Context): string | undefined {
  return intervalParts(statement.values.get(node) as Expression)?.field;
}

function signed({ kind, offset }: Extract<FrameBound, { offset: Value }>): number | bigint {
  const distance = offset as number | bigint;
  return kind === "preceding" ? -distance : distance;
}

function rowOffset(node: ast.Expression, context: Context): number {
  const offset = bindWholeNumber(node, context, "A ROWS frame");
  if (offset <= MAX_ROW_OFFSET && offset >= -MAX_ROW_OFFSET) return Number(offset);
  throw invalidQuery(`A ROWS frame can reach at most ${MAX_ROW_OFFSET} rows.`, node.span);
}

function rangeOffset(node: ast.Expression, key: DataType, context: Context): { offset: Value; months?: boolean } {
  const distance = bindExpression(node, constantScope(context, "a RANGE frame"));
  const interval = intervalParts(distance);
  const isTime = key.kind === "date" || key.kind === "timestamp";
  const fits = interval ? isTime : isNumeric(key) || (key.kind === "date" && distance.type.kind === "int");
  if (!fits) {
    const takes = isTime ? "an INTERVAL" : isNumeric(key) ? "a number" : "no distance";
    throw new MortiseError("TYPE_MISMATCH", `A RANGE frame over ${typeName(key)} takes ${takes}.`, { span: node.span });
  }
  if (!interval) return { offset: constantOf(distance, key.kind === "date" ? distance.type : key, node) };
  const amount = constantOf(interval.amount, BIGINT, node) as bigint;
  if (interval.unit === "month") return { offset: Number(amount), months: true };
  if (key.kind === "timestamp") return { offset: amount };
  if (amount % MICROS_PER_DAY === 0n) return { offset: Number(amount / MICROS_PER_DAY) };
  throw new MortiseError("TYPE_MISMATCH", "A RANGE frame over DATE takes whole days.", { span: node.span });
}

function constantOf(expression: Expression, type: DataType, { span }: ast.Expression): Value {
  const constant = castTo(foldWholeNumber(expression), type, "strict", span);
  if (constant.kind === "literal" && constant.value !== null) return constant.value;
  throw invalidQuery("The distance in a RANGE frame must be a number or an INTERVAL, written out.", span);
}
