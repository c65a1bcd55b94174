import type { Call, Column, Expression } from "./expressions";
import type { Located } from "./located";
import type { Query } from "./queries";

export interface Aliased extends Located {
  readonly alias?: string;
  /** `AS t(a, b)`, or in a select list `AS (a, b)`. */
  readonly columnAliases?: readonly string[];
}

export interface TableName extends Located {
  readonly name: string;
  /** What stands before the last dot. Only a table on a Spark cluster has it. */
  readonly namespace?: readonly string[];
}

export interface TableRelation extends TableName, Aliased {
  readonly kind: "table";
}

/** A subquery in FROM. `FROM VALUES (1), (2) AS t(a)` is one too, with a `values` body. */
export interface DerivedRelation extends Aliased {
  readonly kind: "derived";
  readonly query: Query;
  readonly lateral?: boolean;
}

/** `range(10)`, `explode(array(1, 2))`. */
export interface FunctionRelation extends Aliased {
  readonly kind: "tableFunction";
  readonly call: Call;
  readonly lateral?: boolean;
}

/** As in Spark, a comma binds as tightly as JOIN: `a, b JOIN c` is `(a, b) JOIN c`. */
export type JoinType = "inner" | "left" | "right" | "full" | "cross" | "semi" | "anti" | "comma";

/** Has at most one of `on`, `using` and `natural`. Its span covers both sides. */
export interface Join extends Located {
  readonly kind: "join";
  readonly type: JoinType;
  readonly left: Relation;
  readonly right: Relation;
  readonly on?: Expression;
  /** Each of one part. */
  readonly using?: readonly Column[];
  readonly natural?: boolean;
}

export type Relation = TableRelation | DerivedRelation | FunctionRelation | Join;

export interface LateralView extends Aliased {
  readonly call: Call;
  readonly outer?: boolean;
}
