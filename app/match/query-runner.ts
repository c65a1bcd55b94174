import type { Field, Value } from "../columns/types";

export interface Cancellable {
  readonly signal?: AbortSignal;
}

/** A query's rows, kept where the query ran. */
export interface HeldRows {
  /** Stands in a FROM clause. Its columns are named by `heldColumnName`. */
  readonly handle: string;
}

/** A result may repeat a name, so the columns of held rows go by position. */
export function heldColumnName(position: number): string {
  return `c${position}`;
}

/** All that match reports, key suggestions and profiles need of an engine. They speak to it in Spark SQL alone. */
export interface QueryRunner {
  /** The columns of a query, without running it. */
  describe(sql: string): Promise<readonly Field[]>;
  /** Every row of a query that gives few. */
  fetchRows(sql: string, options?: Cancellable): Promise<Value[][]>;
  /** Computes rows that several queries will read. Without it, each of them repeats the query. */
  hold?(sql: string, options?: Cancellable): Promise<HeldRows>;
  release?(handle: string): Promise<void>;
}
