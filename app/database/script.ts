import { locateError, MortiseError } from "../errors";
import type * as ast from "../sql/ast";
import { parseScript } from "../sql/parser";
import { Job, type Runtime } from "../threads/job";
import type { StatementContext } from "./run-query";
import { Snapshot } from "./snapshot";
import { runStatement } from "./statements";
import type { Store } from "./store";

export interface ScriptContext extends Omit<StatementContext, "job" | "snapshot"> {
  readonly runtime: Runtime;
  readonly store: Store;
  readonly signal?: AbortSignal;
}

const TO_SPARK =
  "Your tables are still loaded. Narrow the query, or take it to Spark: " +
  "`mortise query --spark sc://HOST:PORT` runs it on a cluster, and `mortise export --to pyspark` writes it as code.";

/** Runs every statement but the last, which is left to `finish`. Each has a job of its own, and sees those before it. */
export async function runScript<Result>(
  sql: string,
  script: ScriptContext,
  finish: (last: ast.Statement, context: StatementContext) => Promise<Result>,
): Promise<Result> {
  try {
    const statements = parseScript(sql);
    const last = statements.at(-1);
    if (!last) throw new MortiseError("SYNTAX_ERROR", "There is no statement to run.", { span: { start: 0, end: 0 } });
    for (const statement of statements.slice(0, -1)) {
      await withStatement(script, (context) => runStatement(statement, script.store, context));
    }
    return await withStatement(script, (context) => finish(last, context));
  } catch (error) {
    if (error instanceof MortiseError && error.code === "OUT_OF_MEMORY") {
      throw new MortiseError(error.code, `${error.message} ${TO_SPARK}`);
    }
    throw locateError(error, sql);
  }
}

function withStatement<Result>(
  script: ScriptContext,
  work: (context: StatementContext) => Promise<Result>,
): Promise<Result> {
  return Snapshot.of(script.store, (snapshot) =>
    Job.run(script.runtime, script.signal, (job) => work({ ...script, job, snapshot })),
  );
}

/** The query that a statement runs. */
export function queryOf(statement: ast.Statement): ast.Query {
  if (statement.kind === "query") return statement;
  if ("query" in statement && statement.query) return statement.query;
  throw new MortiseError("INVALID_QUERY", "The last statement has no query.", { span: statement.span });
}
