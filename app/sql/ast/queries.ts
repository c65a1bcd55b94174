import type { Expression } from "./expressions";
import type { Located } from "./located";
import type { Aliased, LateralView, Relation } from "./relations";
import type { NamedWindow } from "./windows";

export interface SelectItem extends Aliased {
  readonly expression: Expression;
}

export interface Hint extends Located {
  /** In upper case. */
  readonly name: string;
  readonly args: readonly Expression[];
}

/** `GROUP BY a, b WITH ROLLUP` is `ROLLUP (a, b)`. In `ROLLUP (a, (b, c))` the sets are `[a]` and `[b, c]`. */
export interface GroupingSets extends Located {
  readonly kind: "rollup" | "cube" | "groupingSets";
  readonly sets: readonly (readonly Expression[])[];
}

export type GroupingItem = Expression | GroupingSets;

export interface Select extends Located {
  readonly kind: "select";
  readonly hints?: readonly Hint[];
  readonly distinct?: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: Relation;
  readonly lateralViews?: readonly LateralView[];
  readonly where?: Expression;
  readonly groupBy?: readonly GroupingItem[] | "all";
  readonly having?: Expression;
  readonly windows?: readonly NamedWindow[];
  readonly qualify?: Expression;
}

/** The parser does not check that the rows are equally long. */
export interface Values extends Located {
  readonly kind: "values";
  readonly rows: readonly (readonly Expression[])[];
}

/** A chain of one operator is one node of two or more operands, applied from the left. */
export interface SetOperation extends Located {
  readonly kind: "setOperation";
  readonly operator: "union" | "intersect" | "except";
  readonly all?: boolean;
  readonly operands: readonly QueryBody[];
}

/** A `query` stands here only if it has clauses of its own, as in `(SELECT ... LIMIT 1) UNION ...`. */
export type QueryBody = Select | Values | SetOperation | Query;

/** `ORDER BY ALL` arrives as a column named ALL, since in Spark a real column of that name wins. */
export interface OrderItem extends Located {
  readonly expression: Expression;
  readonly descending?: boolean;
  readonly nulls?: "first" | "last";
}

export interface CommonTable extends Located {
  readonly name: string;
  readonly columnAliases?: readonly string[];
  /** `MAX RECURSION LEVEL n`. */
  readonly maxRecursion?: number;
  readonly query: Query;
}

export interface Query extends Located {
  readonly kind: "query";
  readonly with?: readonly CommonTable[];
  readonly recursive?: boolean;
  readonly body: QueryBody;
  readonly orderBy?: readonly OrderItem[];
  /** Absent for `LIMIT ALL`. */
  readonly limit?: Expression;
  readonly offset?: Expression;
}
