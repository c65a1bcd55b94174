import { BOOLEAN, DATE, STRING, TIMESTAMP, VOID } from "../../columns/types";
import type { Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { quoteName } from "../../sql/quote";
import { sameName } from "../catalog";
import type { Expression } from "../expression";
import { isCall, literal, mapOperands } from "../expression-tree";
import {
  asCondition,
  castTo,
  getField,
  intervalLiteral,
  numberLiteral,
  resolveCase,
  resolveFunction,
  subscript,
  typedLiteral,
} from "../functions";
import { bindCall } from "./bind-call";
import { bindSubquery } from "./bind-subquery";
import { invalidQuery, warn } from "./context";
import { checkExpression, descend, LEVELS } from "./limits";
import { isPlaceholder } from "./placeholders";
import { findColumn, type Scope } from "./scope";
import { expandStar, makeStruct, type NamedValue } from "./star";
import { unknownColumn } from "./suggestions";

/** Names that call a function unless a column has them. */
const BARE_FUNCTIONS = new Map([
  ["current_date", "current_date"],
  ["current_timestamp", "current_timestamp"],
  ["grouping__id", "grouping_id"],
]);

export function bindExpression(node: ast.Expression, scope: Scope): Expression {
  const { statement } = scope.context;
  descend(statement, LEVELS.expression, node.span);
  const value = checkExpression(bindNode(node, scope), node.span);
  descend(statement, -LEVELS.expression, node.span);
  statement.values.set(node, value);
  return value;
}

function bindNode(node: ast.Expression, scope: Scope): Expression {
  const bind = (operand: ast.Expression): Expression => bindExpression(operand, scope);
  const { span } = node;
  switch (node.kind) {
    case "null":
      return literal(null, VOID);
    case "boolean":
      return literal(node.value, BOOLEAN);
    case "number":
      return numberLiteral(node, span);
    case "string":
      if (node.doubleQuoted) warnOfQuotedName(node, scope);
      return literal(node.value, STRING);
    case "typedLiteral":
      return typedLiteral(node.type === "date" ? DATE : TIMESTAMP, node.value, span);
    case "interval":
      return intervalLiteral(node.parts, span);
    case "column":
      return findColumn(scope, node) ?? bindBareFunction(node, scope);
    case "star":
      throw invalidQuery("* can only stand in a select list or among a function's arguments.", span);
    case "field":
      return getField(bind(node.operand), node.name, span);
    case "subscript":
      return subscript(bind(node.operand), bind(node.index), span);
    case "unary":
      if (node.operator === "not") return negate(bind(node.operand), span);
      return resolveFunction({ "-": "negative", "+": "positive", "~": "~" }[node.operator], [bind(node.operand)], span);
    case "binary":
      return bindBinary(node, scope);
    case "logical":
      return resolveFunction(node.operator, node.operands.map(bind), span);
    case "is":
    case "between":
    case "inList":
    case "inQuery":
    case "like": {
      const test = bindPredicate(node, scope);
      if (node.kind === "is" && node.test === "null" && node.negated && isCall(test, "isnull")) {
        return { ...test, name: "isnotnull" };
      }
      return node.negated ? negate(test, span) : test;
    }
    case "exists":
    case "subquery":
      return bindSubquery(node, scope);
    case "case":
      return bindCase(node, scope);
    case "cast":
      return castTo(bind(node.operand), node.type, node.orNull ? "try" : "strict", span);
    case "extract":
      return resolveFunction("extract", [literal(node.field, STRING), bind(node.operand)], span);
    case "struct":
      return makeStruct(bindFields(node.fields, scope), span);
    case "call":
      return bindCall(node, scope);
  }
}

export function bindCondition(node: ast.Expression, scope: Scope): Expression {
  return asCondition(bindExpression(node, scope), scope.clause, node.span);
}

/** A list in which a star stands for several values. */
export function bindArguments(nodes: readonly ast.Expression[], scope: Scope): Expression[] {
  return nodes.flatMap((node) => bindNamed({ expression: node }, scope).map(({ expression }) => expression));
}

/** The name that a value brings along into a column or a struct: that of the column or field which it reads. */
export function inheritedName(node: ast.Expression): string | undefined {
  return node.kind === "column" ? node.parts.at(-1) : undefined;
}

function bindFields(fields: readonly ast.SelectItem[], scope: Scope): NamedValue[] {
  const values = fields.flatMap((field) => bindNamed(field, scope));
  return values.map((value, index) => ({ ...value, name: value.name || `col${index + 1}` }));
}

function bindNamed({ expression: node, alias }: ast.SelectItem, scope: Scope): NamedValue[] {
  if (node.kind !== "star") {
    const name = alias ?? inheritedName(node) ?? (node.kind === "field" ? node.name : "");
    return [{ name, expression: bindExpression(node, scope) }];
  }
  const values = expandStar(node, scope);
  scope.context.statement.titles.set(node, values.map(({ name }) => name).join(", "));
  return values;
}

function bindPredicate(node: ast.Is | ast.Between | ast.InList | ast.InQuery | ast.Like, scope: Scope): Expression {
  if (node.kind === "inQuery") return bindSubquery(node, scope);
  const bind = (operand: ast.Expression): Expression => bindExpression(operand, scope);
  const operand = bind(node.operand);
  switch (node.kind) {
    case "is":
      if (node.test === "null") return resolveFunction("isnull", [operand], node.span);
      return resolveFunction("<=>", [operand, literal(node.test === "true", BOOLEAN)], node.span);
    case "between":
      return resolveFunction("between", [operand, bind(node.low), bind(node.high)], node.span);
    case "inList":
      return resolveFunction("in", [operand, ...bindArguments(node.list, scope)], node.span);
    case "like": {
      const escapes = node.escape === undefined ? [] : [literal(node.escape, STRING)];
      return resolveFunction(node.operator, [operand, bind(node.pattern), ...escapes], node.span);
    }
  }
}

function bindBinary({ operator, left, right, span }: ast.Binary, scope: Scope): Expression {
  const operands = [bindExpression(left, scope), bindExpression(right, scope)];
  // Spark reads `x = false` as `NOT x`.
  const negates = operator === "=" && operands.some((operand) => operand.kind === "literal" && operand.value === false);
  return resolveFunction(operator, negates ? operands.map(flipUnknowns) : operands, span);
}

function bindCase(node: ast.Case, scope: Scope): Expression {
  const operand = node.operand && bindExpression(node.operand, scope);
  const branches = node.branches.map((branch) => {
    const when = bindExpression(branch.when, scope);
    return {
      when: operand ? resolveFunction("=", [operand, when], branch.when.span) : when,
      result: bindExpression(branch.result, scope),
    };
  });
  return resolveCase(branches, node.otherwise && bindExpression(node.otherwise, scope), node.span);
}

function bindBareFunction(node: ast.Column, scope: Scope): Expression {
  const name = node.parts.length === 1 ? BARE_FUNCTIONS.get(node.parts[0].toLowerCase()) : undefined;
  if (!name) throw unknownColumn(scope, node);
  if (name !== "grouping_id") scope.context.statement.titles.set(node, `${name}()`);
  return bindCall({ kind: "call", name, args: [], span: node.span }, scope);
}

function negate(condition: Expression, span: Span | undefined): Expression {
  return resolveFunction("not", [flipUnknowns(condition)], span);
}

/**
 * In Spark, IN over a subquery is never NULL. An unknown answer counts as false, or as true under a NOT,
 * so that a filter keeps the rows that three-valued logic would keep.
 */
function flipUnknowns(condition: Expression): Expression {
  if (isPlaceholder(condition, "#subquery") && (condition.form === "in" || condition.form === "maybeIn")) {
    const flipped: typeof condition = { ...condition, form: condition.form === "in" ? "maybeIn" : "in" };
    return flipped;
  }
  const isLogical = condition.kind === "call" && ["and", "or", "not"].includes(condition.name);
  return isLogical ? mapOperands(condition, flipUnknowns) : condition;
}

function warnOfQuotedName({ value, span }: ast.StringLiteral, scope: Scope): void {
  const { input, preferred = [], aliases = [], context } = scope;
  const column = [...input, ...preferred, ...aliases].find(({ name }) => sameName(name, value));
  if (!column) return;
  const message = `"${value}" is text, as in Spark, although a column has that name. For the column, write ${quoteName(column.name)}.`;
  warn(context, message, span);
}
