/** SQL expressions as Column code. */
import { isNested, typeName } from "../../columns/types";
import type * as ast from "../../sql/ast";
import { call } from "../../sql/build";
import { printExpression } from "../../sql/printer";
import { mapNodes, visitNodes } from "../../sql/walk";
import { callCode } from "./calls";
import { NoDataFrameForm } from "./chain";
import {
  ATOM,
  bracketed,
  type Code,
  functionCode,
  integerCode,
  LOOSE,
  literalCode,
  methodCode,
  nameCode,
  PREFIX,
  PRODUCT,
  SUM,
} from "./code";
import { stringCode } from "./language";
import { isOuterReference, resolve, type Scope } from "./scope";

function reachableParts(parts: readonly string[], scope: Scope): readonly string[] {
  const found = resolve(scope, parts);
  return found?.column.generated ? [found.column.name, ...found.fields] : parts;
}

/** The last resort for one expression: its SQL, through `expr`. */
function sqlTextCode(expression: ast.Expression, scope: Scope): Code {
  visitNodes(expression, (node) => {
    const isOuter = node.kind === "column" && isOuterReference(scope, node.parts);
    if (isOuter || node.kind === "query") throw new NoDataFrameForm();
  });
  const reachable = mapNodes(expression, (node) =>
    node.kind === "column" ? { ...node, parts: reachableParts(node.parts, scope) } : node,
  );
  return functionCode(scope.program.language, "expr", stringCode(printExpression(reachable)));
}

/** The quoted name of a plain column or a star, which many methods take in place of a Column. */
export function plainName(expression: ast.Expression, scope: Scope): string | undefined {
  if (expression.kind === "column") {
    return isOuterReference(scope, expression.parts) ? undefined : nameCode(reachableParts(expression.parts, scope));
  }
  if (expression.kind !== "star") return undefined;
  if (expression.qualifier && scope.columns.some((column) => column.generated)) throw new NoDataFrameForm();
  if (expression.except) return undefined;
  return expression.qualifier ? `${nameCode(expression.qualifier).slice(0, -1)}.*"` : '"*"';
}

/** For a place that takes a Column or a value. */
function operandCode(expression: ast.Expression, scope: Scope, minimum: number = LOOSE): string {
  return literalCode(expression, scope.program.language) ?? bracketed(columnCode(expression, scope), minimum);
}

function negated(code: Code, scope: Scope, negate: boolean | undefined): Code {
  return negate ? { text: scope.program.language.operators.not + bracketed(code, ATOM), level: PREFIX } : code;
}

function concatenated(expression: ast.Expression): ast.Expression[] {
  const isConcat = expression.kind === "binary" && expression.operator === "||";
  return isConcat ? [...concatenated(expression.left), expression.right] : [expression];
}

function binaryCode(expression: ast.Binary, scope: Scope): Code | undefined {
  const { operator, left, right } = expression;
  const { language } = scope.program;
  if (operator === "||") return columnCode(call("concat", ...concatenated(expression)), scope);
  if (operator === "div") return columnCode(call("div", left, right), scope);
  if ("&|^".includes(operator)) return undefined;
  if (operator === "<=>") return methodCode(columnCode(left, scope), `eqNullSafe(${operandCode(right, scope)})`);
  const level = "*/%".includes(operator) ? PRODUCT : "+-".includes(operator) ? SUM : LOOSE;
  const symbol = operator === "=" || operator === "<>" ? language.operators[operator] : operator;
  const first = bracketed(columnCode(left, scope), Math.max(level, SUM));
  return { text: `${first} ${symbol} ${operandCode(right, scope, level + 1)}`, level };
}

function caseCode({ operand, branches, otherwise }: ast.Case, scope: Scope): Code {
  const steps = branches.map(({ when, result }) => {
    const test: ast.Expression = operand ? { kind: "binary", operator: "=", left: operand, right: when } : when;
    return `when(${columnCode(test, scope).text}, ${operandCode(result, scope)})`;
  });
  if (otherwise) steps.push(`otherwise(${operandCode(otherwise, scope)})`);
  return { text: scope.program.language.functions + steps.join("."), level: ATOM };
}

function subqueryName(query: ast.Query, scope: Scope): string {
  const { chain } = scope.translate(query, { ...scope, correlation: { found: false } });
  return chain.steps.length > 0 ? scope.program.assign("subquery", chain) : chain.head;
}

/** The method that a predicate calls on its operand. */
function predicateCall(
  expression: ast.Between | ast.InList | ast.InQuery | ast.Like,
  scope: Scope,
): string | undefined {
  switch (expression.kind) {
    case "between":
      return `between(${operandCode(expression.low, scope)}, ${operandCode(expression.high, scope)})`;
    case "inList":
      return `isin(${expression.list.map((value) => operandCode(value, scope)).join(", ")})`;
    case "inQuery":
      return `isin(${subqueryName(expression.query, scope)})`;
    case "like":
      if (expression.pattern.kind !== "string" || expression.escape !== undefined) return undefined;
      return `${expression.operator}(${stringCode(expression.pattern.value)})`;
  }
}

function apiCode(expression: ast.Expression, scope: Scope): Code | undefined {
  const { language } = scope.program;
  const on = (operand: ast.Expression, method: string): Code => methodCode(columnCode(operand, scope), method);
  const literal = expression.kind === "null" ? language.nothing : literalCode(expression, language);
  if (literal !== undefined) return functionCode(language, "lit", literal);
  const name = plainName(expression, scope);
  if (name !== undefined) return functionCode(language, "col", name);
  switch (expression.kind) {
    case "column":
      if (scope.correlation) scope.correlation.found = true;
      return methodCode(functionCode(language, "col", nameCode(expression.parts)), "outer()");
    case "typedLiteral":
      return on({ kind: "string", value: expression.value }, `cast("${expression.type}")`);
    case "field":
      return on(expression.operand, `getField(${stringCode(expression.name)})`);
    case "subscript": {
      const index = integerCode(expression.index);
      return index === undefined ? undefined : on(expression.operand, `getItem(${index})`);
    }
    case "unary":
      if (expression.operator === "not") return negated(columnCode(expression.operand, scope), scope, true);
      if (expression.operator !== "-") return undefined;
      return { text: `-${bracketed(columnCode(expression.operand, scope), ATOM)}`, level: PREFIX };
    case "binary":
      return binaryCode(expression, scope);
    case "logical": {
      const operands = expression.operands.map((operand) => bracketed(columnCode(operand, scope), PREFIX));
      return { text: operands.join(` ${language.operators[expression.operator]} `), level: LOOSE };
    }
    case "is":
      if (expression.test === "null")
        return on(expression.operand, `is${expression.negated ? "Not" : ""}Null${language.noArguments}`);
      return negated(
        on(expression.operand, `eqNullSafe(${language.booleans[Number(expression.test === "true")]})`),
        scope,
        expression.negated,
      );
    case "between":
    case "inList":
    case "inQuery":
    case "like": {
      const method = predicateCall(expression, scope);
      return method === undefined ? undefined : negated(on(expression.operand, method), scope, expression.negated);
    }
    case "exists":
    case "subquery":
      return {
        text: `${subqueryName(expression.query, scope)}.${expression.kind === "exists" ? "exists" : "scalar"}()`,
        level: ATOM,
      };
    case "case":
      return caseCode(expression, scope);
    case "cast":
      if (isNested(expression.type)) return undefined;
      return on(
        expression.operand,
        `${expression.orNull ? "try_cast" : "cast"}("${typeName(expression.type).toLowerCase()}")`,
      );
    case "struct":
      return functionCode(language, "struct", ...expression.fields.map((field) => itemCode(field, scope)));
    case "call":
      return callCode(expression, scope);
    default:
      return undefined;
  }
}

export function columnCode(expression: ast.Expression, scope: Scope): Code {
  return apiCode(expression, scope) ?? sqlTextCode(expression, scope);
}

function itemCode({ expression, alias, columnAliases }: ast.SelectItem, scope: Scope): string {
  const code = columnCode(expression, scope);
  const names = (alias === undefined ? columnAliases : [alias])?.map(stringCode);
  if (!names) return code.text;
  const { language } = scope.program;
  const needsList = names.length > 1 && language.name === "scala";
  return methodCode(code, needsList ? `as(${language.list(names)})` : `alias(${names.join(", ")})`).text;
}

/** Names where they will do. Python takes them among Columns, but Scala only if there is nothing else. */
function namesOrColumns(
  names: readonly (string | undefined)[],
  scope: Scope,
  code: (index: number) => string,
): string[] {
  const takesNames = scope.program.language.name === "pyspark" || !names.includes(undefined);
  return names.map((name, index) => (takesNames && name) || code(index));
}

/** The arguments of `select`, `groupBy` and their kin. */
export function itemsCode(items: readonly ast.SelectItem[], scope: Scope): string[] {
  const names = items.map((item) => (item.alias === undefined ? plainName(item.expression, scope) : undefined));
  return namesOrColumns(names, scope, (index) => itemCode(items[index], scope));
}

export function orderCode(items: readonly ast.OrderItem[], scope: Scope): string[] {
  const names = items.map((item) => (item.descending || item.nulls ? undefined : plainName(item.expression, scope)));
  return namesOrColumns(names, scope, (index) => {
    const { expression, descending, nulls } = items[index];
    const code = columnCode(expression, scope);
    const method = (descending ? "desc" : "asc") + (nulls ? `_nulls_${nulls}` : "");
    return descending || nulls ? methodCode(code, method + scope.program.language.noArguments).text : code.text;
  });
}
