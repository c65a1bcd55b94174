import type { Located } from "./located";
import type { Query } from "./queries";
import type { TableName } from "./relations";

export interface Create extends Located {
  readonly kind: "createView" | "createTable";
  readonly target: TableName;
  readonly columnAliases?: readonly string[];
  readonly query: Query;
  readonly temporary?: boolean;
  readonly orReplace?: boolean;
  readonly ifNotExists?: boolean;
}

/** `CACHE [LAZY] TABLE t [AS query]`. */
export interface CacheTable extends Located {
  readonly kind: "cacheTable";
  readonly target: TableName;
  readonly query?: Query;
}

export interface Drop extends Located {
  readonly kind: "dropTable" | "dropView" | "uncacheTable";
  readonly target: TableName;
  readonly ifExists?: boolean;
}

export interface DescribeTable extends Located {
  readonly kind: "describeTable";
  readonly target: TableName;
}

export interface DescribeQuery extends Located {
  readonly kind: "describeQuery";
  readonly query: Query;
}

export interface ShowTables extends Located {
  readonly kind: "showTables";
  /** `LIKE 'a*|b'`: `*` stands for any text and `|` separates alternatives. */
  readonly pattern?: string;
}

/** EXTENDED, FORMATTED and COST are accepted and change nothing. */
export interface Explain extends Located {
  readonly kind: "explain";
  readonly analyze?: boolean;
  readonly query: Query;
}

export type Statement = Query | Create | CacheTable | Drop | DescribeTable | DescribeQuery | ShowTables | Explain;
