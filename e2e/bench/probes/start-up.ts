import { CONTENDERS } from "../contender";
import { groupByTables, writeTables } from "../datasets";
import { medianOf } from "../engine";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

/** In a fresh profile: fetch the engine over loopback, start it, load a thousand rows and group them. */
export async function probeStartUp(stage: Stage, runs: number): Promise<string> {
  const files = await writeTables(groupByTables(1000, "plain"));
  const rows: string[][] = [];
  for (const name of ["mortise", "duckdb-1", "duckdb"] as const) {
    const milliseconds = await medianOf(runs, async () => {
      const page = await stage.openPage(files);
      const elapsed = await page.evaluate(async (contender) => {
        const start = performance.now();
        await window.openContender(contender);
        await window.contender.load("x");
        await window.contender.timeArrow({ name: "first", sql: "SELECT id1, count(*) FROM x GROUP BY id1" }, 0);
        return performance.now() - start;
      }, name);
      await page.close();
      return elapsed;
    });
    rows.push([CONTENDERS[name], figure(milliseconds)]);
  }
  return markdownTable(["Start to first result", "Milliseconds"], rows);
}
