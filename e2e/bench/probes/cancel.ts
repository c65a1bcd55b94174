import { CONTENDERS } from "../contender";
import { groupByTables, writeTables } from "../datasets";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

const CONTENDER_NAMES = ["mortise", "mortise-1"] as const;

/** Each would take minutes on 2 million rows. */
const RUNAWAYS: Readonly<Record<string, string>> = {
  "no equality": "SELECT max((a.v3 + b.v3) % 7) FROM x a JOIN x b ON a.v3 + b.v3 > 1",
  "many to many": "SELECT max((a.v3 + b.v3) % 7) FROM x a JOIN x b ON a.id1 = b.id2",
};

/** From the abort to the query's end, at the slowest of the runs. */
export async function probeCancel(stage: Stage, runs: number): Promise<string> {
  const files = await writeTables(groupByTables(2_000_000, "plain"));
  const rows = Object.keys(RUNAWAYS).map((name) => [name]);
  for (const name of CONTENDER_NAMES) {
    const page = await stage.openPage(files);
    await page.evaluate(async (contender) => {
      await window.openContender(contender);
      await window.contender.load("x");
    }, name);
    for (const [row, sql] of Object.values(RUNAWAYS).entries()) {
      const slowest = await page.evaluate(
        async (given) => (await window.openInspector()).timeCancel(given.sql, given.runs),
        { sql, runs },
      );
      rows[row].push(figure(slowest));
    }
    await page.close();
  }
  return markdownTable(["Milliseconds to cancel a join", ...CONTENDER_NAMES.map((name) => CONTENDERS[name])], rows);
}
