import type { BinaryOperator } from "./ast";

/** Spark's levels, loosest first. A predicate (IS, IN, LIKE, BETWEEN) binds more loosely than a comparison. */
export const PRECEDENCE = { or: 1, and: 2, not: 3, predicate: 4, comparison: 5, sign: 11, primary: 12 } as const;

export const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "=": PRECEDENCE.comparison,
  "<=>": PRECEDENCE.comparison,
  "<>": PRECEDENCE.comparison,
  "<": PRECEDENCE.comparison,
  "<=": PRECEDENCE.comparison,
  ">": PRECEDENCE.comparison,
  ">=": PRECEDENCE.comparison,
  "|": 6,
  "^": 7,
  "&": 8,
  "+": 9,
  "-": 9,
  "||": 9,
  "*": 10,
  "/": 10,
  "%": 10,
  div: 10,
};
