import { type DataType, typeName } from "../../columns/types";
import type * as ast from "../ast";
import { words } from "../keywords";
import { BINARY_PRECEDENCE, PRECEDENCE } from "../precedence";
import { quoteName, quoteString } from "../quote";
import { commas, group, indent, type Layout, packed, parentheses, SPACE, separated } from "./layout";
import { orderItemLayout, selectItemLayout, subqueryLayout } from "./query";

/** Keywords that Spark also has as functions. */
const KEYWORD_FUNCTIONS = words("left right if like ilike rlike regexp div window");
/** Bare, these would be read as special forms. */
const SPECIAL_FORMS = words("cast try_cast struct rollup cube");

/** In parentheses if it binds more loosely than `minimum`. */
export function expressionLayout(expression: ast.Expression, minimum: number = 0): Layout {
  const layout = bareLayout(expression);
  return precedenceOf(expression) < minimum ? parentheses(layout) : layout;
}

export function expressionList(expressions: readonly ast.Expression[]): Layout[] {
  return expressions.map((expression) => expressionLayout(expression));
}

export function qualifiedName(parts: readonly string[]): string {
  return parts.map(quoteName).join(".");
}

/** The operands of a comparison or a predicate. `(a = b) IS NULL` needs no parentheses, but reads better with them. */
function valueLayout(expression: ast.Expression): Layout {
  return expressionLayout(expression, PRECEDENCE.comparison + 1);
}

function precedenceOf(expression: ast.Expression): number {
  switch (expression.kind) {
    case "logical":
      return PRECEDENCE[expression.operator];
    case "unary":
      return expression.operator === "not" ? PRECEDENCE.not : PRECEDENCE.sign;
    case "binary":
      return BINARY_PRECEDENCE[expression.operator];
    case "is":
    case "between":
    case "inList":
    case "inQuery":
    case "like":
    case "exists":
      return PRECEDENCE.predicate;
    default:
      return PRECEDENCE.primary;
  }
}

function bareLayout(expression: ast.Expression): Layout {
  switch (expression.kind) {
    case "null":
      return "NULL";
    case "boolean":
      return expression.value ? "TRUE" : "FALSE";
    case "number":
      return expression.text + (expression.suffix ?? "");
    case "string":
      return quoteString(expression.value, expression.doubleQuoted ? '"' : "'");
    case "typedLiteral":
      return `${expression.type.toUpperCase()} ${quoteString(expression.value)}`;
    case "interval":
      return `INTERVAL ${expression.parts.map(intervalPartText).join(" ")}`;
    case "column":
      return qualifiedName(expression.parts);
    case "star":
      return [
        expression.qualifier?.length ? `${qualifiedName(expression.qualifier)}.*` : "*",
        expression.except?.length ? [" EXCEPT ", parentheses(packed(expressionList(expression.except)))] : "",
      ];
    case "field":
      return [fieldOwnerLayout(expression.operand), ".", quoteName(expression.name)];
    case "subscript":
      return [
        fieldOwnerLayout(expression.operand, true),
        "[",
        expressionLayout(expression.index, PRECEDENCE.comparison),
        "]",
      ];
    case "unary":
      return unaryLayout(expression);
    case "binary":
      return binaryLayout(expression);
    case "logical":
      return group(logicalLayout(expression));
    case "exists":
      return ["EXISTS ", subqueryLayout(expression.query)];
    case "subquery":
      return subqueryLayout(expression.query);
    case "case":
      return caseLayout(expression);
    case "cast":
      return [
        expression.orNull ? "TRY_CAST(" : "CAST(",
        expressionLayout(expression.operand),
        ` AS ${typeText(expression.type)})`,
      ];
    case "extract":
      return [`EXTRACT(${quoteName(expression.field)} FROM `, valueLayout(expression.operand), ")"];
    case "struct":
      return [expression.bare ? "" : "struct", parentheses(commas(expression.fields.map(selectItemLayout)))];
    case "call":
      return callLayout(expression);
    default:
      return predicateLayout(expression);
  }
}

function intervalPartText({ amount, unit }: ast.IntervalPart): string {
  return `${amount} ${unit.toUpperCase()}${Math.abs(Number(amount)) === 1 ? "" : "S"}`;
}

function typeText(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${typeText(type.element)}>`;
  if (type.kind !== "struct") return typeName(type);
  return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${typeText(field.type)}`).join(", ")}>`;
}

/** What stands before `.field` or `[index]`. A dot straight after a column would make a longer column name. */
function fieldOwnerLayout(owner: ast.Expression, subscripted: boolean = false): Layout {
  const isSafe =
    ["call", "field", "subscript", "cast", "struct"].includes(owner.kind) || (subscripted && owner.kind === "column");
  return isSafe ? bareLayout(owner) : parentheses(bareLayout(owner));
}

function unaryLayout({ operator, operand }: ast.Unary): Layout {
  if (operator !== "not") {
    // Without parentheses, a minus would join the number after it, and two would start a comment.
    return [
      operator,
      operand.kind === "number" ? parentheses(bareLayout(operand)) : expressionLayout(operand, PRECEDENCE.primary),
    ];
  }
  if (operand.kind === "binary" && operand.operator === "<=>") {
    return [valueLayout(operand.left), " IS DISTINCT FROM ", valueLayout(operand.right)];
  }
  return ["NOT ", operand.kind === "exists" ? bareLayout(operand) : expressionLayout(operand, PRECEDENCE.primary)];
}

function binaryLayout({ operator, left, right }: ast.Binary): Layout {
  const level = BINARY_PRECEDENCE[operator];
  if (level === PRECEDENCE.comparison) return [valueLayout(left), ` ${operator} `, valueLayout(right)];
  return [expressionLayout(left, level), group(indent(SPACE, `${operator} `, expressionLayout(right, level + 1)))];
}

/** AND within OR gets parentheses too, as a careful writer would add them. */
export function logicalLayout({ operator, operands }: ast.Logical): Layout {
  return separated(
    operands.map((operand) => expressionLayout(operand, PRECEDENCE.not)),
    SPACE,
    `${operator.toUpperCase()} `,
  );
}

function predicateLayout(predicate: ast.Is | ast.Between | ast.InList | ast.InQuery | ast.Like): Layout {
  const not = predicate.negated ? " NOT" : "";
  const operand = valueLayout(predicate.operand);
  switch (predicate.kind) {
    case "is":
      return [operand, ` IS${not} ${predicate.test.toUpperCase()}`];
    case "between":
      return [operand, `${not} BETWEEN `, valueLayout(predicate.low), " AND ", valueLayout(predicate.high)];
    case "inList":
      return [operand, `${not} IN `, parentheses(packed(expressionList(predicate.list)))];
    case "inQuery":
      return [operand, `${not} IN `, subqueryLayout(predicate.query)];
    case "like": {
      const escapeClause = predicate.escape === undefined ? "" : ` ESCAPE ${quoteString(predicate.escape)}`;
      return [operand, `${not} ${predicate.operator.toUpperCase()} `, valueLayout(predicate.pattern), escapeClause];
    }
  }
}

function caseLayout({ operand, branches, otherwise }: ast.Case): Layout {
  const lines = branches.map(({ when, result }) => [
    SPACE,
    "WHEN ",
    indent(expressionLayout(when), " THEN ", expressionLayout(result)),
  ]);
  if (otherwise) lines.push([SPACE, "ELSE ", expressionLayout(otherwise)]);
  return group("CASE", operand ? [" ", expressionLayout(operand)] : "", indent(lines), SPACE, "END");
}

function callLayout(call: ast.Call): Layout {
  const args = call.args.map((arg) => expressionLayout(arg, call.name === "position" ? PRECEDENCE.comparison : 0));
  return [
    functionName(call.name),
    parentheses(call.distinct ? "DISTINCT " : "", commas(call.unit ? [call.unit, ...args] : args)),
    call.filter ? [" FILTER ", parentheses("WHERE ", expressionLayout(call.filter))] : "",
    call.ignoreNulls ? " IGNORE NULLS" : "",
    call.over ? [" OVER ", windowLayout(call.over)] : "",
  ];
}

function functionName(name: string): string {
  if (SPECIAL_FORMS.has(name)) return `\`${name}\``;
  return KEYWORD_FUNCTIONS.has(name) ? name : quoteName(name);
}

export function windowLayout(window: ast.WindowSpec): Layout {
  if (window.kind === "windowName") return quoteName(window.name);
  const { partitionBy, orderBy, frame } = window;
  const clauses: Layout[] = [];
  if (partitionBy?.length) clauses.push(["PARTITION BY ", indent(packed(expressionList(partitionBy)))]);
  if (orderBy?.length) clauses.push(["ORDER BY ", indent(packed(orderBy.map(orderItemLayout)))]);
  if (frame) {
    clauses.push([
      `${frame.unit.toUpperCase()} BETWEEN `,
      boundLayout(frame.start, "PRECEDING"),
      " AND ",
      boundLayout(frame.end, "FOLLOWING"),
    ]);
  }
  return parentheses(separated(clauses, SPACE));
}

function boundLayout(bound: ast.FrameBound, unboundedDirection: string): Layout {
  if ("offset" in bound) return [valueLayout(bound.offset), ` ${bound.kind.toUpperCase()}`];
  return bound.kind === "current" ? "CURRENT ROW" : `UNBOUNDED ${unboundedDirection}`;
}
