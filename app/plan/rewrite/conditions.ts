/** Taking conditions apart and putting them together. */
import { BOOLEAN, INT, isNested } from "../../columns/types";
import type { Call, ColumnId, Expression } from "../expression";
import { call, conjunction, literal, referencedColumns } from "../expression-tree";

export const TRUE: Expression = literal(true, BOOLEAN);
export const FALSE: Expression = literal(false, BOOLEAN);

/** What `a op b` reads as with its operands swapped. */
export const MIRRORED: ReadonlyMap<string, string> = new Map([
  ["=", "="],
  ["<=>", "<=>"],
  ["<>", "<>"],
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);

/** The arguments, if the expression calls one of `names`. */
export function argsOf(expression: Expression, ...names: string[]): readonly Expression[] | undefined {
  return expression.kind === "call" && names.includes(expression.name) ? expression.args : undefined;
}

export function allOf(parts: readonly Expression[]): Expression {
  return conjunction(parts) ?? TRUE;
}

export function anyOf(parts: readonly Expression[]): Expression {
  return parts.length > 1 ? call("or", parts) : (parts[0] ?? FALSE);
}

export function disjuncts(condition: Expression): Expression[] {
  return argsOf(condition, "or")?.flatMap(disjuncts) ?? [condition];
}

export function caseWhen(
  when: Expression,
  result: Expression,
  otherwise: Expression = literal(null, result.type),
): Expression {
  return { kind: "case", type: result.type, branches: [{ when, result }], otherwise };
}

/** Whether the expression reads some of `columns`, and nothing else. */
export function readsOnly(expression: Expression, columns: ReadonlySet<ColumnId>): boolean {
  const read = [...referencedColumns([expression])];
  return read.length > 0 && read.every((id) => columns.has(id));
}

export interface Comparison {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

/** A comparison, turned so that its operands pass the two tests in order. */
function orientedComparison(
  condition: Expression,
  isLeft: (operand: Expression) => boolean,
  isRight: (operand: Expression) => boolean,
): Comparison | undefined {
  const mirrored = condition.kind === "call" && MIRRORED.get(condition.name);
  if (!mirrored) return undefined;
  const { name, args } = condition as Call;
  if (isLeft(args[0]) && isRight(args[1])) return { operator: name, left: args[0], right: args[1] };
  return isLeft(args[1]) && isRight(args[0]) ? { operator: mirrored, left: args[1], right: args[0] } : undefined;
}

/** A comparison between the two sides of a join. */
export function sidedComparison(
  condition: Expression,
  left: ReadonlySet<ColumnId>,
  right: ReadonlySet<ColumnId>,
): Comparison | undefined {
  return orientedComparison(
    condition,
    (operand) => readsOnly(operand, left),
    (operand) => readsOnly(operand, right),
  );
}

export function literalComparison(condition: Expression): Comparison | undefined {
  return orientedComparison(
    condition,
    ({ kind }) => kind !== "literal",
    ({ kind }) => kind === "literal",
  );
}

/** The two operands of a subtraction, of dates too. */
export function asDifference(expression: Expression): readonly Expression[] | undefined {
  return argsOf(expression, "-") ?? argsOf(expression, "datediff")?.map((date) => call("unix_date", [date], INT));
}

export function isEquality({ operator }: Comparison): boolean {
  return operator === "=" || operator === "<=>";
}

/** False where equal values can still be told apart, as 0.0 and -0.0 can, so that one may not stand in for another. */
export function equalMeansSame({ type }: Expression): boolean {
  return type.kind !== "double" && !isNested(type);
}

export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}
