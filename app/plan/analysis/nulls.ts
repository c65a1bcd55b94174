import type { ColumnId, Expression } from "../expression";
import { NULL_PASSING } from "./function-traits";

/** Whether the expression is sure to be NULL when all of `nulls` are, as on the padded side of an outer join. */
export function isNullWhen(expression: Expression, nulls: ReadonlySet<ColumnId>): boolean {
  const isNull = (operand: Expression): boolean => isNullWhen(operand, nulls);
  switch (expression.kind) {
    case "column":
      return nulls.has(expression.id);
    case "literal":
      return expression.value === null;
    case "cast":
      return isNull(expression.operand);
    case "case":
      return (
        isNull(expression.otherwise) &&
        expression.branches.every(({ when, result }) => rejectsNulls(when, nulls) || isNull(result))
      );
    case "call":
      if (expression.name === "in") return isNull(expression.args[0]);
      if (["and", "or", "coalesce"].includes(expression.name)) return expression.args.every(isNull);
      return NULL_PASSING.has(expression.name) && expression.args.some(isNull);
  }
}

/** Whether the condition is sure not to be true when all of `nulls` are NULL. */
export function rejectsNulls(condition: Expression, nulls: ReadonlySet<ColumnId>): boolean {
  if (condition.kind !== "call") return isNullWhen(condition, nulls);
  const { name, args } = condition;
  if (name === "and") return args.some((arg) => rejectsNulls(arg, nulls));
  if (name === "or") return args.every((arg) => rejectsNulls(arg, nulls));
  if (name === "isnotnull") return isNullWhen(args[0], nulls);
  if (name === "<=>") {
    return (
      args.some((arg) => arg.kind === "literal" && arg.value !== null) && args.some((arg) => isNullWhen(arg, nulls))
    );
  }
  return isNullWhen(condition, nulls);
}
