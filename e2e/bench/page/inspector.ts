import type { MemoryUse } from "../../../app/columns/heap";
import type { Session } from "../../../app/database/session";
import { matchReport } from "../../../app/match/match-report";
import { timeRuns } from "../engine";

/** Measures what Mortise alone can do. */
export interface Inspector {
  timeMatchReport(sql: string, runs: number): Promise<{ milliseconds: number; pairs: number }>;
  /** The memory after loading a table into an empty database. The table is then dropped. */
  measureLoad(table: string): Promise<MemoryUse>;
}

export function inspectorOf(session: Session, fileOf: (table: string) => File): Inspector {
  return {
    async timeMatchReport(sql: string, runs: number): Promise<{ milliseconds: number; pairs: number }> {
      const milliseconds = await timeRuns(runs, () => matchReport(session, sql, 0));
      return { milliseconds, pairs: (await matchReport(session, sql, 0)).outputRows.inner };
    },
    async measureLoad(table: string): Promise<MemoryUse> {
      await session.load(table, fileOf(table));
      return session.memoryUse().finally(() => session.dropTable(table));
    },
  };
}
