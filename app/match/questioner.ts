import type { Value } from "../columns/types";
import type { Cancellable, QueryRunner } from "./query-runner";

/** A runner, bound to one caller's signal. */
export interface Questioner {
  rows(sql: string): Promise<Value[][]>;
  /** The one row of a query of counts. */
  counts(sql: string): Promise<number[]>;
  /** `use` gets what to put in a FROM clause to read the query's rows, whose columns must be named c0, c1 and so on. */
  holding<Result>(sql: string, use: (from: string) => Promise<Result>): Promise<Result>;
}

export function questionerOf(runner: QueryRunner, call: Cancellable): Questioner {
  return {
    rows: (sql) => runner.fetchRows(sql, call),
    counts: async (sql) => (await runner.fetchRows(sql, call))[0].map(Number),
    async holding<Result>(sql: string, use: (from: string) => Promise<Result>): Promise<Result> {
      if (!runner.hold) return use(`(${sql})`);
      const { handle } = await runner.hold(sql, call);
      return use(handle).finally(() => runner.release?.(handle));
    },
  };
}
