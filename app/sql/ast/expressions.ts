import type { DataType } from "../../columns/types";
import type { Located } from "./located";
import type { Query, SelectItem } from "./queries";
import type { WindowSpec } from "./windows";

export interface NullLiteral extends Located {
  readonly kind: "null";
}

export interface BooleanLiteral extends Located {
  readonly kind: "boolean";
  readonly value: boolean;
}

export interface NumberLiteral extends Located {
  readonly kind: "number";
  /** As written, without the suffix: `7`, `-0.30`, `.5`, `1e10`. As in Spark, a minus belongs to the literal. */
  readonly text: string;
  /** BIGINT, DOUBLE or DECIMAL. */
  readonly suffix?: "L" | "D" | "BD";
}

export interface StringLiteral extends Located {
  readonly kind: "string";
  readonly value: string;
  /** Written as `"x"`, which may have been meant as a name. */
  readonly doubleQuoted?: boolean;
}

/** `DATE '2024-01-31'`. The parser does not check the text. */
export interface TypedLiteral extends Located {
  readonly kind: "typedLiteral";
  readonly type: "date" | "timestamp";
  readonly value: string;
}

export type IntervalUnit =
  "year" | "month" | "week" | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond";

export interface IntervalPart {
  /** Digits after an optional minus. Only seconds may have a fraction, of up to nine digits. */
  readonly amount: string;
  readonly unit: IntervalUnit;
}

/** Every spelling becomes a sum of parts. They are all years and months, or all weeks and less. */
export interface Interval extends Located {
  readonly kind: "interval";
  readonly parts: readonly IntervalPart[];
}

/** `a.contact.email`: only the binder can tell tables from columns from fields. A bare `current_date` is one too. */
export interface Column extends Located {
  readonly kind: "column";
  readonly parts: readonly string[];
}

/** `*`, `t.*`, `* EXCEPT (a, b)`, in a select list or as an argument. */
export interface Star extends Located {
  readonly kind: "star";
  readonly qualifier?: readonly string[];
  readonly except?: readonly Column[];
}

/** `.name` after something other than a column, as in `items[0].name`. */
export interface FieldAccess extends Located {
  readonly kind: "field";
  readonly operand: Expression;
  readonly name: string;
}

export interface Subscript extends Located {
  readonly kind: "subscript";
  readonly operand: Expression;
  readonly index: Expression;
}

/** `a IS DISTINCT FROM b` is `not` over `<=>`. */
export interface Unary extends Located {
  readonly kind: "unary";
  readonly operator: "not" | "-" | "+" | "~";
  readonly operand: Expression;
}

export type ComparisonOperator = "=" | "<=>" | "<>" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ComparisonOperator | "+" | "-" | "*" | "/" | "%" | "div" | "||" | "&" | "|" | "^";

export interface Binary extends Located {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a AND b AND c` is one node of two or more operands, so a long chain is not deep. */
export interface Logical extends Located {
  readonly kind: "logical";
  readonly operator: "and" | "or";
  readonly operands: readonly Expression[];
}

interface Predicate extends Located {
  readonly operand: Expression;
  readonly negated?: boolean;
}

/** `IS UNKNOWN` is `IS NULL`. */
export interface Is extends Predicate {
  readonly kind: "is";
  readonly test: "null" | "true" | "false";
}

export interface Between extends Predicate {
  readonly kind: "between";
  readonly low: Expression;
  readonly high: Expression;
}

export interface InList extends Predicate {
  readonly kind: "inList";
  readonly list: readonly Expression[];
}

/** In `(a, b) IN (SELECT ...)` the operand is a `struct`. */
export interface InQuery extends Predicate {
  readonly kind: "inQuery";
  readonly query: Query;
}

export interface Like extends Predicate {
  readonly kind: "like";
  readonly operator: "like" | "ilike" | "rlike";
  readonly pattern: Expression;
  readonly escape?: string;
}

/** `NOT EXISTS` is `not` over this. */
export interface Exists extends Located {
  readonly kind: "exists";
  readonly query: Query;
}

export interface ScalarSubquery extends Located {
  readonly kind: "subquery";
  readonly query: Query;
}

export interface CaseBranch extends Located {
  readonly when: Expression;
  readonly result: Expression;
}

export interface Case extends Located {
  readonly kind: "case";
  readonly operand?: Expression;
  readonly branches: readonly CaseBranch[];
  readonly otherwise?: Expression;
}

export interface Cast extends Located {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: DataType;
  /** `try_cast`. */
  readonly orNull?: boolean;
}

export interface Extract extends Located {
  readonly kind: "extract";
  /** As written: Spark repeats its letter case in the column's name. */
  readonly field: string;
  readonly operand: Expression;
}

/** `struct(a, b AS c, t.*)`. */
export interface Struct extends Located {
  readonly kind: "struct";
  readonly fields: readonly SelectItem[];
  /** Written `(a, b)`. */
  readonly bare?: boolean;
}

/**
 * A function, aggregate, window function or generator. `count(*)` has one `star` argument.
 * Keyword forms become the calls that Spark makes of them: `trim(LEADING c FROM s)` is `ltrim(c, s)`,
 * `substring(s FROM 1 FOR 2)` is `substring(s, 1, 2)`, and `position(a IN b)` is `locate(a, b)`.
 */
export interface Call extends Located {
  readonly kind: "call";
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** The keyword before the arguments in `timestampadd(DAY, 1, t)` and its kin, as written. */
  readonly unit?: string;
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly over?: WindowSpec;
}

export type Expression =
  | NullLiteral
  | BooleanLiteral
  | NumberLiteral
  | StringLiteral
  | TypedLiteral
  | Interval
  | Column
  | Star
  | FieldAccess
  | Subscript
  | Unary
  | Binary
  | Logical
  | Is
  | Between
  | InList
  | InQuery
  | Like
  | Exists
  | ScalarSubquery
  | Case
  | Cast
  | Extract
  | Struct
  | Call;
