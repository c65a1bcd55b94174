import { joinTables, writeTables } from "../datasets";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

const JOINS: Readonly<Record<string, string>> = {
  "integer keys": "SELECT x.id3, x.id6, v1, v2 FROM x JOIN big ON x.id3 = big.id3",
  "text keys": "SELECT x.id3, x.id6, v1, v2 FROM x JOIN big ON x.id6 = big.id6",
};

/** The report on two tables of 2 million rows, beside their join with four columns out. */
export async function probeMatchReport(stage: Stage, runs: number): Promise<string> {
  const { x, big } = joinTables(2_000_000, "plain");
  const page = await stage.openPage(await writeTables({ x, big }));
  await page.evaluate(async () => {
    await window.openContender("mortise");
    for (const table of ["x", "big"]) await window.contender.load(table);
  });
  const rows: string[][] = [];
  for (const [name, sql] of Object.entries(JOINS)) {
    const join = await page.evaluate((given) => window.contender.timeQuery(given.query, given.runs), {
      query: { name, sql },
      runs,
    });
    const report = await page.evaluate(
      async (given) => (await window.openInspector()).timeMatchReport(given.sql, given.runs),
      { sql, runs },
    );
    if ("error" in join || join.fingerprint[0] !== report.pairs)
      throw new Error(`The report on ${name} disagrees with the join.`);
    rows.push([
      name,
      figure(join.milliseconds),
      figure(report.milliseconds),
      figure(report.milliseconds / join.milliseconds),
    ]);
  }
  await page.close();
  return markdownTable(["Milliseconds", "Join", "Match report", "Times the join's"], rows);
}
