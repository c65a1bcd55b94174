/** One report for each join, shared by the canvas, the join's panel and the match report. */
import { useMemo } from "react";
import { MortiseError } from "../../errors";
import { type FoundJoin, findJoin } from "../../match/list-joins";
import { matchReport } from "../../match/match-report";
import { explainMisses } from "../../match/misses";
import type { MatchReport, Misses } from "../../match/report-types";
import { parseScript } from "../../sql/parser";
import { printExpression, printQuery, printRelation } from "../../sql/printer";
import { useResult } from "../state/result";
import { localSession, useSession } from "../state/session";
import { useTables } from "../state/tables";
import { type AsyncState, useAsync } from "../widgets/use-async";
import { useLastRun } from "./run-guard";
import { createSharedWork } from "./shared-work";

/** The query goes first, but a slow one is just when its report is wanted. */
const HEAD_START_MS = 1000;

const reports = createSharedWork<MatchReport>();
const misses = createSharedWork<Misses & { readonly sql: string }>();

// Counting a runaway join can run away too.
useResult.subscribe(({ failure }, before) => {
  if (failure === before.failure || failure?.error.code !== "CANCELLED") return;
  reports.stop();
  misses.stop();
});

function afterQuery(): Promise<void> {
  return new Promise((resolve) => {
    if (!useResult.getState().running) return resolve();
    const timer = setTimeout(finish, HEAD_START_MS);
    const unsubscribe = useResult.subscribe(({ running }) => running || finish());
    function finish(): void {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    }
  });
}

/** What a join's counts depend on. Its kind and the rest of its query are not among it, so most edits need no recount. */
function identityOf(sql: string, { join, select, scopes }: FoundJoin): string {
  const scriptBefore = sql.slice(0, parseScript(sql).at(-2)?.span?.end ?? 0);
  const steps = scopes
    .flatMap((scope) => scope.with ?? [])
    .map((step) => [step.name, step.columnAliases, printQuery(step.query)]);
  const hasOwnCondition = join.on || join.using || join.natural;
  const borrowed = !hasOwnCondition && [join.type, select.where && printExpression(select.where)];
  return JSON.stringify([scriptBefore, steps, printRelation({ ...join, type: "inner" }), borrowed]);
}

function useJoinKey(sql: string, index: number | undefined): string {
  const isLocal = useSession() === localSession();
  const tables = useTables((state) => state.tables);
  return useMemo(() => {
    if (index === undefined) return "";
    return [isLocal, tables.map(({ name, version }) => [name, version]), identityOf(sql, findJoin(sql, index))].join();
  }, [sql, index, isLocal, tables]);
}

export function useReport(sql: string, index: number | undefined): AsyncState<MatchReport | undefined> {
  const session = useSession();
  const key = useJoinKey(sql, index);
  async function count(join: number, signal: AbortSignal): Promise<MatchReport> {
    await afterQuery();
    if (signal.aborted) throw new MortiseError("CANCELLED", "The query was cancelled.");
    return matchReport(session, sql, join, { signal });
  }
  const { value, error } = useAsync(
    async (signal) => ({
      key,
      report: index === undefined ? undefined : await reports.get(key, (own) => count(index, own), signal),
    }),
    // A new run tries again after a failure.
    [key, useLastRun((run) => run.number)],
  );
  // Counts of the join as it was before an edit would be wrong, however briefly.
  return value?.key === key ? { value: value.report, pending: false } : { error, pending: !error };
}

/** `sql` in the answer is the text that its fixes rewrite. */
export function useMisses(
  sql: string,
  index: number,
  report: MatchReport,
): AsyncState<Misses & { readonly sql: string }> {
  const session = useSession();
  const key = useJoinKey(sql, index);
  async function explain(signal: AbortSignal): Promise<Misses & { readonly sql: string }> {
    return { ...(await explainMisses(session, sql, index, report, { signal })), sql };
  }
  const { value, error } = useAsync(
    async (signal) => ({ key, found: await misses.get(key, explain, signal) }),
    [key, useLastRun((run) => run.number)],
  );
  return value?.key === key ? { value: value.found, pending: false } : { error, pending: !error };
}
