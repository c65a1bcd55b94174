import type { QueryRunner } from "../../match/query-runner";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { session } from "../state/session";
import { writeEarlierSteps } from "./model/write-design";
import type { Workbench } from "./workbench";

/** Runs queries in which the steps before the open one are tables like any other. */
export function stepRunner({ design, position }: Workbench): QueryRunner {
  const engine = session();
  const steps = writeEarlierSteps(design, position);
  if (steps.length === 0) return engine;
  function withSteps(sql: string): string {
    const query = parseQuery(sql);
    return printQuery({ ...query, with: [...steps, ...(query.with ?? [])] });
  }
  return {
    describe: (sql) => engine.describe(withSteps(sql)),
    fetchRows: (sql, options) => engine.fetchRows(withSteps(sql), options),
  };
}

/** Changes whenever the rows of an earlier step may have. */
export function stepsKey({ design, position }: Workbench): string {
  return writeEarlierSteps(design, position)
    .map(({ name, query }) => `${name} ${printQuery(query)}`)
    .join();
}
