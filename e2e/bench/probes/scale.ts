import { statSync } from "node:fs";
import { groupByTables, uniform, writeTables } from "../datasets";
import type { Timing } from "../engine";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

const SIZES = [2_000_000, 20_000_000];
const SQL =
  "SELECT d.label, x.id1, count(*) AS n, sum(v3) AS total FROM x JOIN d ON x.id6 = d.id GROUP BY d.label, x.id1";

function millisecondsOf(timing: Timing): number {
  if ("error" in timing) throw new Error(timing.error);
  return timing.milliseconds;
}

async function measure(stage: Stage, rows: number, runs: number): Promise<number[]> {
  const d = `SELECT i + 1 AS id, 'label ' || floor(50 * ${uniform("label")})::INT AS label FROM range(${rows / 100}) t(i)`;
  const files = await writeTables({ ...groupByTables(rows, "plain"), d });
  const page = await stage.openPage(files);
  const { load, memory, query } = await page.evaluate(
    async (given) => {
      await window.openContender("mortise");
      const memory = await (await window.openInspector()).measureLoad("x");
      const load = await window.contender.timeLoad("x", given.runs);
      for (const table of ["x", "d"]) await window.contender.load(table);
      return { load, memory, query: await window.contender.timeQuery({ name: "scale", sql: given.sql }, given.runs) };
    },
    { sql: SQL, runs },
  );
  await page.close();
  return [
    statSync(files.x).size / 1e6,
    memory.usedBytes / 1e6,
    memory.peakBytes / 1e6,
    millisecondsOf(load),
    millisecondsOf(query),
  ];
}

/** Ten times the rows, up to a file of 1 GB. */
export async function probeScale(stage: Stage, runs: number): Promise<string> {
  const small = await measure(stage, SIZES[0], runs);
  const large = await measure(stage, SIZES[1], runs);
  const labels = [
    "File, MB",
    "Loaded table, MB",
    "Peak memory during the load, MB",
    "Load, milliseconds",
    "Join and group, milliseconds",
  ];
  const rows = labels.map((label, row) => [label, ...[small[row], large[row], large[row] / small[row]].map(figure)]);
  return markdownTable(["", ...SIZES.map((size) => `${size / 1e6} million rows`), "Ratio"], rows);
}
