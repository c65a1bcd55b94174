import type { CheckReport, QueryResult, RunOptions, Session } from "../database/session";
import type { ErrorCode } from "../errors";
import type { Explanation } from "../plan/explain";
import { tablesReadBy } from "../workspace/table-references";
import { splitScript } from "./script";
import type { Activity, SparkRunner } from "./spark-runner";

/** The most rows that the page fetches of one result. */
const MAX_GRID_ROWS = 1_000_000;

/** Spark may know a table, a function or a clause that Mortise does not. */
const LOCAL_ONLY_ERRORS: readonly ErrorCode[] = ["UNKNOWN_TABLE", "UNKNOWN_FUNCTION", "UNSUPPORTED"];

/**
 * The local session, but with its queries sent to Spark. Their results are held locally, so the grid's own queries
 * over a result stay here. `onActivity` gets nothing when a run ends.
 */
export function sparkSession(local: Session, runner: SparkRunner, onActivity: (activity?: Activity) => void): Session {
  const handles = new Set<string>();

  function readsResult(sql: string): boolean {
    return tablesReadBy(sql).some((name) => handles.has(name));
  }

  function remember(result: QueryResult): QueryResult {
    for (const name of tablesReadBy(`SELECT 1 FROM ${result.handle}`)) handles.add(name);
    return result;
  }

  async function run(sql: string, options: RunOptions = {}): Promise<QueryResult> {
    if (readsResult(sql)) return remember(await local.run(sql, options));
    const { signal, onFirstRows: show } = options;
    const onFirstRows = show && ((rows: QueryResult): void => show(remember(rows)));
    const result = runner.run(sql, { signal, maxRows: MAX_GRID_ROWS, onActivity, onFirstRows });
    return remember(await result.finally(() => onActivity()));
  }

  async function check(sql: string): Promise<CheckReport> {
    const report = await local.check(sql);
    return report.error && LOCAL_ONLY_ERRORS.includes(report.error.code) ? { ...report, error: undefined } : report;
  }

  async function explain(sql: string, { signal }: RunOptions = {}): Promise<Explanation> {
    const [[plan]] = await runner.fetchRows(`EXPLAIN ${splitScript(sql).at(-1)?.sql.trim()}`, { signal });
    const text = String(plan).trim();
    return { root: { label: "Spark's plan", detail: text, inputs: [] }, firedRules: [], rules: [], text };
  }

  const overrides: Partial<Session> = {
    run,
    check,
    explain,
    describe: (sql) => local.describe(sql).catch(() => runner.describe(sql)),
    fetchRows: (sql, options) => (readsResult(sql) ? local : runner).fetchRows(sql, options),
    hold: undefined,
  };
  return new Proxy(local, {
    get(target: Session, key: keyof Session): unknown {
      const member: unknown = key in overrides ? overrides[key] : target[key];
      return typeof member === "function" ? (...args: unknown[]) => Reflect.apply(member, target, args) : member;
    },
  });
}
