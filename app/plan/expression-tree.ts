import { BOOLEAN, type DataType, type Value } from "../columns/types";
import type { Call, ColumnId, ColumnReference, Expression, Literal } from "./expression";

export function reference(column: { readonly id: ColumnId; readonly type: DataType }): ColumnReference {
  return { kind: "column", id: column.id, type: column.type };
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: "literal", value, type };
}

/** A call whose arguments already have the right types. */
export function call(name: string, args: readonly Expression[], type: DataType = BOOLEAN): Call {
  return { kind: "call", name, args, type };
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "column":
    case "literal":
      return [];
    case "cast":
      return [expression.operand];
    case "call":
      return expression.args;
    case "case":
      return [...expression.branches.flatMap(({ when, result }) => [when, result]), expression.otherwise];
  }
}

export function mapOperands(expression: Expression, map: (operand: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "column":
    case "literal":
      return expression;
    case "cast":
      return { ...expression, operand: map(expression.operand) };
    case "call":
      return { ...expression, args: expression.args.map((arg) => map(arg)) };
    case "case":
      return {
        ...expression,
        branches: expression.branches.map(({ when, result }) => ({ when: map(when), result: map(result) })),
        otherwise: map(expression.otherwise),
      };
  }
}

export function referencedColumns(expressions: readonly Expression[], found = new Set<ColumnId>()): Set<ColumnId> {
  for (const expression of expressions) {
    if (expression.kind === "column") found.add(expression.id);
    else referencedColumns(operandsOf(expression), found);
  }
  return found;
}

export function usesOnly(expression: Expression, columns: ReadonlySet<ColumnId>): boolean {
  if (expression.kind === "column") return columns.has(expression.id);
  return operandsOf(expression).every((operand) => usesOnly(operand, columns));
}

export function substitute(expression: Expression, replacements: ReadonlyMap<ColumnId, Expression>): Expression {
  if (expression.kind === "column") return replacements.get(expression.id) ?? expression;
  return mapOperands(expression, (operand) => substitute(operand, replacements));
}

/** Equal for expressions that compute the same thing, wherever in the text they stand. */
export function expressionKey(expression: Expression): string {
  return JSON.stringify(expression, (key, value: unknown) => {
    if (key === "span") return undefined;
    if (typeof value === "bigint" || typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export function isCall(expression: Expression, name: string): expression is Call {
  return expression.kind === "call" && expression.name === name;
}

/** The parts of `a AND b AND c`. */
export function conjuncts(condition: Expression | undefined): Expression[] {
  if (!condition) return [];
  return condition.kind === "call" && condition.name === "and" ? condition.args.flatMap(conjuncts) : [condition];
}

export function conjunction(parts: readonly Expression[]): Expression | undefined {
  return parts.length > 1 ? call("and", parts) : parts[0];
}
