import { create } from "zustand";
import { type HistoryEntry, MAX_HISTORY } from "../../workspace/history-entry";

/** The queries that ran to their end, newest first. */
export const useHistory = create<{ readonly entries: readonly HistoryEntry[] }>(() => ({ entries: [] }));

export function recordRun(sql: string, rowCount: number): void {
  const others = useHistory.getState().entries.filter((entry) => entry.sql !== sql);
  useHistory.setState({ entries: [{ sql, rowCount, ranAt: Date.now() }, ...others].slice(0, MAX_HISTORY) });
}
