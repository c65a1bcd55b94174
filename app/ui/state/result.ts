/** What the results pane shows, and the one query that may be running for it. */
import { create } from "zustand";
import type { QueryResult, RunOptions, Session } from "../../database/session";
import { MortiseError } from "../../errors";
import { quoteName } from "../../sql/quote";
import { tablesReadBy } from "../../workspace/table-references";
import { type Arrangement, AS_QUERIED, arrangedSql } from "../grid/arrangement";
import { RowCache } from "../grid/row-cache";
import { recordRun } from "./history";
import { activeQuery } from "./queries";
import { session } from "./session";
import { findTable, refreshTables, waitForTables } from "./tables";
import { messageOf } from "./toasts";

export interface Shown {
  readonly sql: string;
  /** Set for rows shown in place of the query's result, such as a table's or the unmatched ones. */
  readonly title?: string;
  readonly session: Session;
  readonly queried: QueryResult;
  readonly arrangement: Arrangement;
  /** Of `queried` as the grid sorts and filters it. */
  readonly rows: RowCache;
}

export interface Failure {
  readonly error: MortiseError;
  /** The text to which the error's line and column refer. */
  readonly sql?: string;
}

interface ResultState {
  readonly running: boolean;
  /** The query's own result. It stays while the next one is computed. */
  readonly result?: Shown;
  /** Covers `result` until it is closed. */
  readonly aside?: Shown;
  /** Its code is CANCELLED after a cancel. */
  readonly failure?: Failure;
}

/** Resolves to false to keep the query from running. */
type RunGuard = (sql: string, signal: AbortSignal) => Promise<boolean>;

export const useResult = create<ResultState>(() => ({ running: false }));

let controller = new AbortController();
let onCancel: ((error: MortiseError) => Partial<ResultState>) | undefined;
let runGuard: RunGuard | undefined;

export function setRunGuard(guard: RunGuard): void {
  runGuard = guard;
}

function heldBy(shown: readonly (Shown | undefined)[]): Map<QueryResult, Session> {
  const present = shown.filter((each) => each !== undefined);
  return new Map(
    present.flatMap(({ queried, rows, session }) => [queried, rows.result].map((held) => [held, session])),
  );
}

function release(owner: Session, { handle }: QueryResult): void {
  // A session that has crashed holds nothing any more.
  owner.release(handle).catch(() => undefined);
}

useResult.subscribe((now, before) => {
  const kept = heldBy([now.result, now.aside]);
  for (const [held, owner] of heldBy([before.result, before.aside])) if (!kept.has(held)) release(owner, held);
});

/** Runs `work` in place of whatever is running. Only the latest work gets to change the state. */
async function perform(
  work: (signal: AbortSignal) => Promise<Partial<ResultState>>,
  onError: (error: MortiseError) => Partial<ResultState>,
): Promise<void> {
  controller.abort();
  controller = new AbortController();
  onCancel = onError;
  const { signal } = controller;
  useResult.setState({ running: true, failure: undefined });
  const change = await work(signal).catch((error: unknown) =>
    onError(error instanceof MortiseError ? error : new MortiseError("INTERNAL", messageOf(error))),
  );
  if (!signal.aborted) useResult.setState({ ...change, running: false });
}

/** With the first rows at hand, the grid changes in one step. */
async function fetchResult(
  owner: Session,
  sql: string,
  signal: AbortSignal,
  onFirstRows?: RunOptions["onFirstRows"],
): Promise<RowCache> {
  const rows = new RowCache(owner, await owner.run(sql, { signal, onFirstRows }));
  try {
    await rows.loadFirstRows();
    signal.throwIfAborted();
    return rows;
  } catch (error) {
    release(owner, rows.result);
    throw error;
  }
}

async function fetchShown(sql: string, signal: AbortSignal, title?: string): Promise<Shown> {
  const owner = session();
  const shown = (rows: RowCache): Shown => ({
    sql,
    title,
    session: owner,
    queried: rows.result,
    arrangement: AS_QUERIED,
    rows,
  });
  const showEarly = (firstRows: QueryResult): void => {
    if (signal.aborted) release(owner, firstRows);
    else useResult.setState({ result: shown(new RowCache(owner, firstRows)), aside: undefined });
  };
  return shown(await fetchResult(owner, sql, signal, title === undefined ? showEarly : undefined));
}

/** Runs the active query, and cancels the one before. */
export async function runQuery(): Promise<void> {
  const { sql } = activeQuery();
  if (sql.trim() === "") return clearResult();
  await perform(
    async (signal) => {
      // A query that comes right after its files were dropped waits for them.
      await waitForTables(
        ({ loads, isRestoring }) => (loads.length === 0 && !isRestoring) || tablesReadBy(sql).every(findTable),
      );
      signal.throwIfAborted();
      if (runGuard && !(await runGuard(sql, signal))) return { result: undefined, aside: undefined };
      const result = await fetchShown(sql, signal);
      recordRun(sql, result.queried.rowCount);
      return { result, aside: undefined };
    },
    (error) => ({ result: undefined, aside: undefined, failure: { error, sql } }),
  );
  // A script can make or drop tables, even one that fails later on. If the worker died, its restart lists them.
  await refreshTables().catch(() => undefined);
}

/** Shows other rows in the grid, and leaves the query and its result as they are. */
export function showRows({ title, sql }: { readonly title: string; readonly sql: string }): Promise<void> {
  return perform(
    async (signal) => ({ aside: await fetchShown(sql, signal, title) }),
    (error) => ({ failure: { error } }),
  );
}

export function showTable(name: string): Promise<void> {
  return showRows({ title: `Table ${name}`, sql: `SELECT * FROM ${quoteName(name)}` });
}

export function closeAside(): void {
  useResult.setState({ aside: undefined, failure: undefined });
}

export async function arrangeRows(arrangement: Arrangement): Promise<void> {
  const state = useResult.getState();
  const place = state.aside ? "aside" : "result";
  const shown = state[place];
  if (!shown) return;
  await perform(
    async (signal) => {
      const isPlain = arrangement.sorts.length + arrangement.filters.length === 0;
      const rows = isPlain
        ? new RowCache(shown.session, shown.queried)
        : await fetchResult(shown.session, arrangedSql(shown.queried, arrangement), signal);
      await rows.loadFirstRows();
      return { [place]: { ...shown, arrangement, rows } };
    },
    (error) => ({ failure: { error } }),
  );
}

export function cancelQuery(): void {
  controller.abort();
  const error = new MortiseError("CANCELLED", "The query was cancelled.");
  useResult.setState({ ...onCancel?.(error), running: false });
}

export function clearResult(): void {
  controller.abort();
  useResult.setState({ running: false, result: undefined, aside: undefined, failure: undefined });
}
