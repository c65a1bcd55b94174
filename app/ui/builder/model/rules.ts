/** A condition as one line of a form: something, a test, and what the test takes. */
import type { ComparisonOperator, Expression, Like } from "../../../sql/ast";
import { binary, call, or } from "../../../sql/build";
import { stringLiteral } from "./expressions";
import { literalText } from "./typed-values";

/** `isNot` differs from `<>` in holding for an empty value too, as a spreadsheet's filter does. */
export type Test =
  | ComparisonOperator
  | "isNot"
  | "similar"
  | "between"
  | "oneOf"
  | "contains"
  | "startsWith"
  | "endsWith"
  | "empty"
  | "notEmpty";

export interface Rule {
  readonly left: Expression;
  readonly test: Test;
  /** `similar` takes the other text and the number of edits; `between` two bounds; `oneOf` any number of values. */
  readonly right: readonly Expression[];
}

const COMPARISONS: readonly string[] = ["=", "<=>", "<>", "<", "<=", ">", ">="] satisfies ComparisonOperator[];
const PLAIN_PATTERN = /^(%?)((?:[^%_\\]|\\[%_\\])+)(%?)$/s;

function readPattern({ operand, operator, pattern, negated, escape: ownEscape }: Like): Rule | undefined {
  if (operator !== "ilike" || negated || ownEscape || pattern.kind !== "string") return undefined;
  const [, before, text, after] = PLAIN_PATTERN.exec(pattern.value) ?? [];
  if (!before && !after) return undefined;
  const test = before && after ? "contains" : before ? "endsWith" : "startsWith";
  return { left: operand, test, right: [stringLiteral(text.replace(/\\(.)/g, "$1"))] };
}

/** Undefined for a condition that only a formula can say. */
export function readRule(condition: Expression): Rule | undefined {
  switch (condition.kind) {
    case "binary": {
      const { left, operator, right } = condition;
      const isDistance = left.kind === "call" && left.name === "levenshtein" && left.args.length === 2;
      if (isDistance && operator === "<=" && right.kind === "number") {
        return { left: left.args[0], test: "similar", right: [left.args[1], right] };
      }
      return COMPARISONS.includes(operator) ? { left, test: operator as Test, right: [right] } : undefined;
    }
    case "unary": {
      const inner = condition.operator === "not" ? readRule(condition.operand) : undefined;
      return inner?.test === "<=>" ? { ...inner, test: "isNot" } : undefined;
    }
    case "is": {
      const test = condition.negated ? "notEmpty" : "empty";
      return condition.test === "null" ? { left: condition.operand, test, right: [] } : undefined;
    }
    case "between": {
      const { operand, low, high, negated } = condition;
      return negated ? undefined : { left: operand, test: "between", right: [low, high] };
    }
    case "inList": {
      const fitsOneBox = condition.list.every((each) => /^[^,\s]([^,]*[^,\s])?$/.test(literalText(each) ?? ""));
      return fitsOneBox && !condition.negated
        ? { left: condition.operand, test: "oneOf", right: condition.list }
        : undefined;
    }
    case "like":
      return readPattern(condition);
    default:
      return undefined;
  }
}

export function writeRule({ left, test, right }: Rule): Expression {
  switch (test) {
    case "isNot":
      return { kind: "unary", operator: "not", operand: binary(left, "<=>", right[0]) };
    case "similar":
      return binary(call("levenshtein", left, right[0]), "<=", right[1]);
    case "between":
      return { kind: "between", operand: left, low: right[0], high: right[1] };
    case "oneOf":
      return { kind: "inList", operand: left, list: right };
    case "empty":
      return { kind: "is", operand: left, test: "null" };
    case "notEmpty":
      return { kind: "is", operand: left, test: "null", negated: true };
    case "contains":
    case "startsWith":
    case "endsWith": {
      const text = (literalText(right[0]) ?? "").replace(/[%_\\]/g, "\\$&");
      const pattern = `${test === "startsWith" ? "" : "%"}${text}${test === "endsWith" ? "" : "%"}`;
      return { kind: "like", operator: "ilike", operand: left, pattern: stringLiteral(pattern) };
    }
    default:
      return binary(left, test, right[0]);
  }
}

/** One line of a list of conditions. OR binds first, so a list reads as `a AND (b OR c) AND d`. */
export interface Line {
  readonly condition: Expression;
  /** To the line above. */
  readonly link: "and" | "or";
}

function alternativesOf(condition: Expression): readonly Expression[] {
  return condition.kind === "logical" && condition.operator === "or"
    ? condition.operands.flatMap(alternativesOf)
    : [condition];
}

export function toLines(conditions: readonly Expression[]): Line[] {
  return conditions.flatMap((each) =>
    alternativesOf(each).map((condition, index): Line => ({ condition, link: index === 0 ? "and" : "or" })),
  );
}

export function fromLines(lines: readonly Line[]): Expression[] {
  const groups: Expression[][] = [];
  for (const { condition, link } of lines) {
    if (link === "and" || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(condition);
  }
  return groups.flatMap((group) => or(group) ?? []);
}

/** The next line of the same OR takes this one's link, so that it does not slip into the group above. */
export function removeLine(lines: readonly Line[], index: number): Line[] {
  const rest = lines.toSpliced(index, 1);
  return rest[index] && lines[index].link === "and" ? rest.with(index, { ...rest[index], link: "and" }) : rest;
}
