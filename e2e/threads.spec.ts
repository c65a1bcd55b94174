// The benchmark's queries through the built library on real threads, at a size that takes every parallel path.
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "@playwright/test";
import { openDatabase } from "../dist/node/index.js";
import { VARIANTS, writeTables } from "./bench/datasets";
import { sameFingerprint } from "./bench/fingerprint";
import { rowsOfArrow, sqlEngine } from "./bench/sql-engine";
import { SUITES } from "./bench/suites";

const ROWS = 250_000;

for (const suite of SUITES.filter(({ varies }) => varies === "size and data")) {
  for (const variant of VARIANTS) {
    test(`${suite.name} on ${variant} data gives DuckDB's answers on three threads`, async () => {
      const database = await openDatabase({ threads: 3 });
      const duckdb = await (await DuckDBInstance.create()).connect();
      const engines = [
        sqlEngine(
          async (sql) => rowsOfArrow(await database.query(sql)),
          (name, path) => database.load(name, path),
        ),
        sqlEngine(
          async (sql) => (await duckdb.runAndReadAll(sql)).getRows(),
          (name, path) => duckdb.run(`CREATE TABLE ${name} AS FROM read_csv($1)`, [path]),
        ),
      ];
      for (const [name, path] of Object.entries(await writeTables(suite.tables(ROWS, variant)))) {
        for (const engine of engines) await engine.load(name, path);
      }
      for (const query of suite.queries) {
        const answers = [];
        for (const engine of engines) {
          await engine.store(query);
          answers.push(await engine.fingerprint("ans", query.ordered));
          await engine.drop("ans");
        }
        expect(sameFingerprint(...answers), `${query.name}\n${answers.join("\n")}`).toBe(true);
      }
      await database.close();
      duckdb.closeSync();
    });
  }
}
