import type { MemoryUse } from "../../../app/columns/heap";
import type { Session } from "../../../app/database/session";
import type { MortiseError } from "../../../app/errors";
import { matchReport } from "../../../app/match/match-report";
import { timeRuns } from "../engine";

export type Work = { readonly sql: string } | { readonly table: string; readonly inMemory: boolean };

/** Measures what Mortise alone can do. */
export interface Inspector {
  timeMatchReport(sql: string, runs: number): Promise<{ milliseconds: number; pairs: number }>;
  /** The longest that a query takes to end after an abort, which comes later in each run. */
  timeCancel(sql: string, runs: number): Promise<number>;
  /** Stores a query's answer or loads a table, and then drops it. */
  timeOnce(work: Work): Promise<number>;
  /** The memory after loading a table into an empty database. The table is then dropped. */
  measureLoad(table: string): Promise<MemoryUse>;
}

const readFiles = new Map<File, Uint8Array>();

async function bytesOf(file: File): Promise<Uint8Array> {
  const bytes = readFiles.get(file) ?? new Uint8Array(await file.arrayBuffer());
  readFiles.set(file, bytes);
  return bytes;
}

export function inspectorOf(session: Session, fileOf: (table: string) => File): Inspector {
  return {
    async timeMatchReport(sql: string, runs: number): Promise<{ milliseconds: number; pairs: number }> {
      const milliseconds = await timeRuns(runs, () => matchReport(session, sql, 0));
      return { milliseconds, pairs: (await matchReport(session, sql, 0)).outputRows.inner };
    },
    async timeCancel(sql: string, runs: number): Promise<number> {
      let slowest = 0;
      for (let run = 1; run <= runs; run++) {
        const controller = new AbortController();
        const ending = session.run(sql, { signal: controller.signal }).catch((error: MortiseError) => error);
        await new Promise((resolve) => setTimeout(resolve, 20 * run ** 2));
        const start = performance.now();
        controller.abort();
        const outcome = await ending;
        if (!("code" in outcome && outcome.code === "CANCELLED")) throw new Error(`This was not cancelled: ${sql}`);
        slowest = Math.max(slowest, performance.now() - start);
      }
      return slowest;
    },
    async timeOnce(work: Work): Promise<number> {
      const bytes = "table" in work && work.inMemory ? await bytesOf(fileOf(work.table)) : undefined;
      const start = performance.now();
      if ("sql" in work) await session.fetchRows(`CREATE TABLE ans AS ${work.sql}`);
      else await session.load("ans", bytes ?? fileOf(work.table));
      const milliseconds = performance.now() - start;
      await session.dropTable("ans");
      return milliseconds;
    },
    async measureLoad(table: string): Promise<MemoryUse> {
      await session.load(table, fileOf(table));
      return session.memoryUse().finally(() => session.dropTable(table));
    },
  };
}
