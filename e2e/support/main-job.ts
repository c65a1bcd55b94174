import type { Page } from "@playwright/test";
import { addFiles, expectRows, runSql } from "./page";

const DATA = "node_modules/vega-datasets/data";

/** Loads two real files, joins them twice, groups and reads the grid. The rows are DuckDB's. */
export async function doMainJob(page: Page): Promise<void> {
  await addFiles(page, [`${DATA}/flights-airport.csv`, `${DATA}/airports.csv`]);
  await runSql(
    page,
    `SELECT o.state, count(*) AS routes FROM flights_airport f
     JOIN airports o ON f.origin = o.iata JOIN airports d ON f.destination = d.iata
     GROUP BY o.state ORDER BY routes DESC LIMIT 3`,
  );
  await expectRows(page, [
    ["CA", "510"],
    ["TX", "460"],
    ["FL", "410"],
  ]);
}
