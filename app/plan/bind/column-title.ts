/** The name that Spark gives to an unaliased column: its expression, printed in Spark's own way. */

import { formatValue } from "../../columns/text/format-value";
import { isNested, typeName, type Value } from "../../columns/types";
import type * as ast from "../../sql/ast";
import type { Expression } from "../expression";
import { callTitle, intervalParts } from "../functions";
import { inheritedName } from "./bind-expression";
import { findWindow } from "./bind-window";
import { intervalTitle } from "./interval-title";
import type { Scope } from "./scope";

const RANKS = ["row_number", "rank", "dense_rank", "percent_rank", "ntile"];

/** `node` must have been bound in `scope`. */
export function columnTitle(node: ast.Expression, scope: Scope): string {
  const title = titleOf(node, scope);
  if (node.kind === "column") return title.endsWith("()") ? title : (inheritedName(node) ?? title);
  const isCastColumn =
    node.kind === "cast" &&
    node.operand.kind === "column" &&
    titleOf(node.operand, scope) === node.operand.parts.at(-1);
  return isCastColumn ? titleOf(node.operand, scope) : title;
}

function titleOf(node: ast.Expression, scope: Scope): string {
  const title = (operand: ast.Expression): string => titleOf(operand, scope);
  const recorded = scope.context.statement.titles.get(node);
  switch (node.kind) {
    case "null":
      return "NULL";
    case "boolean":
      return String(node.value);
    case "string":
      return node.value;
    case "number":
      return literalText(node, scope);
    case "typedLiteral":
      return `${node.type.toUpperCase()} '${literalText(node, scope)}'`;
    case "interval":
      return intervalTitle(node);
    case "column":
      return recorded ?? node.parts.join(".");
    case "star":
      return recorded ?? "1";
    case "field":
      return `${title(node.operand)}.${node.name}`;
    case "subscript":
      return title(node.operand) + (node.index.kind === "string" ? `.${node.index.value}` : `[${title(node.index)}]`);
    case "unary":
      return node.operator === "~"
        ? `~${title(node.operand)}`
        : `(${node.operator.toUpperCase()} ${title(node.operand)})`;
    case "binary":
      return binaryTitle(node, scope);
    case "logical":
      return balancedTitle(node.operands.map(title), node.operator.toUpperCase());
    case "is":
      if (node.test === "null") return `(${title(node.operand)} IS ${node.negated ? "NOT " : ""}NULL)`;
      return negatedIf(node.negated, `(${title(node.operand)} <=> ${node.test})`);
    case "between":
      return negatedIf(node.negated, `between(${[node.operand, node.low, node.high].map(title).join(", ")})`);
    case "inList":
      return negatedIf(node.negated, `(${title(node.operand)} IN (${node.list.map(title).join(", ")}))`);
    case "inQuery":
      return negatedIf(node.negated, `(${soughtTitle(node.operand, scope)} IN (listquery(${recorded})))`);
    case "like":
      return negatedIf(node.negated, likeTitle(node, title(node.operand), title(node.pattern)));
    case "exists":
      return `exists(${recorded})`;
    case "subquery":
      return `scalarsubquery(${recorded})`;
    case "case":
      return caseTitle(node, title);
    case "cast":
      if (isNested(node.type)) return title(node.operand);
      return `${node.orNull ? "TRY_CAST" : "CAST"}(${title(node.operand)} AS ${typeName(node.type)})`;
    case "extract":
      return `extract(${node.field} FROM ${title(node.operand)})`;
    case "struct":
      return structTitle(node, title);
    case "call":
      return functionTitle(node, scope);
  }
}

function literalText(node: ast.NumberLiteral | ast.TypedLiteral, scope: Scope): string {
  const bound = scope.context.statement.values.get(node) as Expression;
  const value: Value = bound.kind === "literal" ? bound.value : null;
  return formatValue(value, bound.type);
}

function negatedIf(negated: boolean | undefined, title: string): string {
  return negated ? `(NOT ${title})` : title;
}

function binaryTitle(node: ast.Binary, scope: Scope): string {
  const { operator } = node;
  const [a, b] = [titleOf(node.left, scope), titleOf(node.right, scope)];
  const shifted = operator === "+" || operator === "-" ? shiftTitle(node, a, b, scope) : undefined;
  if (shifted) return shifted;
  if (operator === "||") return `concat(${a}, ${b})`;
  return operator === "<>" ? `(NOT (${a} = ${b}))` : `(${a} ${operator} ${b})`;
}

/** Spark rewrites a date or timestamp plus or minus an amount before it names it. */
function shiftTitle(
  { operator, left, right }: ast.Binary,
  leftTitle: string,
  rightTitle: string,
  scope: Scope,
): string | undefined {
  const { values } = scope.context.statement;
  const [a, b] = [left, right].map((node) => values.get(node) as Expression);
  const isTime = ({ type }: Expression): boolean => ["date", "timestamp"].includes(type.kind);
  const swapped = operator === "+" && (isTime(b) || (intervalParts(a) !== undefined && !intervalParts(b)));
  const [start, amount] = swapped ? [b, a] : [a, b];
  const [startTitle, amountTitle] = swapped ? [rightTitle, leftTitle] : [leftTitle, rightTitle];
  const interval = intervalParts(amount);
  if (intervalParts(start)) return undefined;
  if (!interval) {
    const addsDays = start.type.kind === "date" && amount.type.kind === "int";
    return addsDays ? `${operator === "+" ? "date_add" : "date_sub"}(${startTitle}, ${amountTitle})` : undefined;
  }
  if (start.type.kind !== "date" || interval.field !== "day") return `${startTitle} ${operator} ${amountTitle}`;
  const days = `extractansiintervaldays(${amountTitle})`;
  return `date_add(${startTitle}, ${operator === "+" ? days : `(- ${days})`})`;
}

/** Spark turns a chain of AND or OR into a balanced tree. */
function balancedTitle(operands: readonly string[], operator: string): string {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  return `(${balancedTitle(operands.slice(0, middle), operator)} ${operator} ${balancedTitle(operands.slice(middle), operator)})`;
}

function soughtTitle(operand: ast.Expression, scope: Scope): string {
  if (operand.kind !== "struct") return titleOf(operand, scope);
  const values = operand.fields.map(({ expression }) => titleOf(expression, scope));
  return values.length === 1 ? values[0] : `named_struct(${values.map((value) => `'${value}', ${value}`).join(", ")})`;
}

function likeTitle({ operator, escape: escapeCharacter }: ast.Like, text: string, pattern: string): string {
  if (operator !== "like") return `${operator === "rlike" ? "RLIKE" : "ilike"}(${text}, ${pattern})`;
  return `${text} LIKE ${pattern}${escapeCharacter === undefined ? "" : ` ESCAPE '${escapeCharacter}'`}`;
}

function caseTitle({ operand, branches, otherwise }: ast.Case, title: (node: ast.Expression) => string): string {
  const subject = operand && title(operand);
  const whens = branches.map(({ when, result }) => {
    return ` WHEN ${subject === undefined ? title(when) : `(${subject} = ${title(when)})`} THEN ${title(result)}`;
  });
  return `CASE${whens.join("")}${otherwise ? ` ELSE ${title(otherwise)}` : ""} END`;
}

function structTitle({ fields, bare }: ast.Struct, title: (node: ast.Expression) => string): string {
  const parts = fields.map(({ expression, alias }, index) => {
    const value = alias === undefined ? title(expression) : `${title(expression)} AS ${alias}`;
    return bare ? `${alias ?? inheritedName(expression) ?? `col${index + 1}`}, ${value}` : value;
  });
  return `${bare ? "named_struct" : "struct"}(${parts.join(", ")})`;
}

function functionTitle(node: ast.Call, scope: Scope): string {
  const args = [...(node.unit ? [node.unit] : []), ...node.args.map((arg) => titleOf(arg, scope))];
  const name = node.ignoreNulls ? node.name.replace(/^(first|last)_value$/, "$1") : node.name;
  let title = callTitle(name, args);
  if (node.distinct) title = title.replace("(", "(DISTINCT ");
  if (node.filter) title += ` FILTER (WHERE ${titleOf(node.filter, scope)})`;
  if (!node.over) return title;
  const window = findWindow(node.over, scope.windows ?? []);
  const partitionBy = window.partitionBy?.map((key) => titleOf(key, scope));
  const orderBy = window.orderBy?.map(({ expression, descending, nulls = descending ? "last" : "first" }) => {
    return `${titleOf(expression, scope)} ${descending ? "DESC" : "ASC"} NULLS ${nulls.toUpperCase()}`;
  });
  const keys =
    (partitionBy ? `PARTITION BY ${partitionBy.join(", ")} ` : "") + (orderBy ? `ORDER BY ${orderBy.join(", ")} ` : "");
  return `${title} OVER (${keys}${frameTitle(node, window, scope)})`;
}

function frameTitle({ name, args }: ast.Call, { frame, orderBy }: ast.WindowDefinition, scope: Scope): string {
  if (name === "lag" || name === "lead") {
    const offset = Number(args.length > 1 ? titleOf(args[1], scope) : 1) * (name === "lag" ? -1 : 1);
    return `ROWS BETWEEN ${offset} FOLLOWING AND ${offset} FOLLOWING`;
  }
  if (!frame && !orderBy) return "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
  if (!frame) return `${RANKS.includes(name) ? "ROWS" : "RANGE"} BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW`;
  const boundTitle = (bound: ast.FrameBound, direction: string): string => {
    if ("offset" in bound) return `${titleOf(bound.offset, scope)} ${bound.kind.toUpperCase()}`;
    return bound.kind === "current" ? "CURRENT ROW" : `UNBOUNDED ${direction}`;
  };
  return `${frame.unit.toUpperCase()} BETWEEN ${boundTitle(frame.start, "PRECEDING")} AND ${boundTitle(frame.end, "FOLLOWING")}`;
}
