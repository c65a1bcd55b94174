import { BOOLEAN, typeName, VOID } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type { Case, Expression } from "../expression";
import { literal } from "../expression-tree";
import { castTo, unify } from "./cast";
import { commonType } from "./common-type";
import { checkSameUnit } from "./date-arithmetic";
import { decimalForOperand } from "./decimal-types";
import { callAt, mismatch, type Resolver, type Site } from "./definition";
import { intervalOf } from "./interval";

/** Checks the condition of a clause such as WHERE, which takes no type but BOOLEAN. */
export function asCondition(expression: Expression, clause: string, span?: Span): Expression {
  const { type } = expression;
  if (type.kind === "boolean" || type.kind === "void") return castTo(expression, BOOLEAN, "implicit", span);
  throw new MortiseError("TYPE_MISMATCH", `${clause} needs a true or false condition, not ${typeName(type)}.`, {
    span,
  });
}

export function resolveCase(branches: Case["branches"], otherwise: Expression | undefined, span?: Span): Expression {
  const results = unify([...branches.map(({ result }) => result), otherwise ?? literal(null, VOID)], "CASE", span);
  return {
    kind: "case",
    type: results[0].type,
    branches: branches.map(({ when }, i) => ({ when: asCondition(when, "WHEN", span), result: results[i] })),
    otherwise: results[branches.length],
  };
}

/** Types a comparison, or IN with its list. */
export function comparison(operator: string): Resolver {
  return (operands, site) => callAt(site, operator, comparable(operands, operator !== "in", site), BOOLEAN);
}

function comparable(operands: readonly Expression[], narrowsLiterals: boolean, site: Site): Expression[] {
  const intervals = operands.flatMap((operand) => intervalOf(operand) ?? []);
  if (intervals.length === operands.length) {
    checkSameUnit(intervals, site);
    return intervals.map(({ amount }) => amount);
  }
  const narrows = narrowsLiterals && operands.some(({ type }) => type.kind === "decimal");
  const types = operands.map((operand) => {
    return narrows && ["int", "bigint"].includes(operand.type.kind) ? decimalForOperand(operand) : operand.type;
  });
  const type = commonType(types, { ignoresNames: true });
  if (type) return operands.map((operand) => castTo(operand, type, "implicit", site.span));
  const [first, ...others] = new Set(operands.map((operand) => typeName(operand.type)));
  throw mismatch(site, `Cannot compare ${first} with ${others.join(" and ")}. Add a CAST.`);
}

/** Types AND, OR and NOT. */
export function logic(operator: string): Resolver {
  return (operands, site) => {
    const args = operands.map((operand) => {
      if (operand.type.kind === "string") return castTo(operand, BOOLEAN, "strict", site.span);
      return asCondition(operand, operator.toUpperCase(), site.span);
    });
    return callAt(site, operator, args, BOOLEAN);
  };
}
