import type { DataType, Value } from "../columns/types";
import type { Span } from "../errors";

/** Names one column throughout a plan. Each scan and each computed column gets new ids, so a self-join needs no care. */
export type ColumnId = number;

export interface ColumnReference {
  readonly kind: "column";
  readonly type: DataType;
  readonly id: ColumnId;
}

export interface Literal {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
}

export interface Cast {
  readonly kind: "cast";
  readonly type: DataType;
  readonly operand: Expression;
  /** `implicit` fails as `strict` does, but its message suggests comparing as text; `try` gives NULL. */
  readonly mode: "strict" | "implicit" | "try";
  readonly span?: Span;
}

/**
 * A function or an operator under its canonical name, with arguments already cast to the types it takes.
 * Rules and operators know these names: `and`, `or` (two or more arguments), `not`, `isnull`, `isnotnull`,
 * `=`, `<=>`, `<>`, `<`, `<=`, `>`, `>=`, `+`, `-`, `*`, `/`, `in` (the value, then the list), `coalesce`,
 * and `getfield` (a struct, then the field's position as an INT literal).
 */
export interface Call {
  readonly kind: "call";
  readonly type: DataType;
  readonly name: string;
  readonly args: readonly Expression[];
  readonly span?: Span;
}

/** A branch is evaluated only on the rows that reach it, so it can guard against an error. */
export interface Case {
  readonly kind: "case";
  readonly type: DataType;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise: Expression;
}

/** A typed expression over one row. Subqueries, aggregates and windows have become plan nodes by now. */
export type Expression = ColumnReference | Literal | Cast | Call | Case;
