// That the code runs and gives the right rows is shown on real Spark, by e2e/spark/export.test.ts.
import { beforeAll, expect, test } from "vitest";
import { createTestDatabase } from "../../database/testing";
import { exportCode } from "./export-code";
import type { ExportTable } from "./reading";

const FILES = {
  orders: "id,customer,amount\n1,7,10\n2,7,20\n3,8,5\n",
  customers: "id,name\n7,Ana\n8,Ben\n",
  prices: "Report of May\n\nitem;price\na;1.234,50 €\nb;N/A\n",
};
const TOTALS = `SELECT c.name, sum(o.amount) AS total FROM orders o LEFT JOIN customers c ON o.customer = c.id
  WHERE o.amount > 5 GROUP BY c.name HAVING count(*) > 1 ORDER BY total DESC LIMIT 10`;
const tables: ExportTable[] = [];

beforeAll(async () => {
  const db = await createTestDatabase();
  for (const [name, text] of Object.entries(FILES)) {
    const table = await db.loadText(name, text);
    tables.push({ ...table, file: { ...table, path: `${name}.csv` } });
  }
  await db.close();
});

test.each(["sql", "pyspark", "scala"] as const)("a join and a grouping as %s", (target) => {
  expect(exportCode(TOTALS, tables, target)).toMatchSnapshot();
});

test("the code repeats the clean-ups of a load", () => {
  expect(exportCode("SELECT * FROM prices", tables, "pyspark")).toMatchSnapshot();
});

test("only the part without a DataFrame form is left to spark.sql", () => {
  const code = exportCode("SELECT * FROM orders JOIN (VALUES (1)) v(id) USING (id)", tables, "pyspark");
  expect(code).toContain('spark.sql("VALUES (1)")');
  expect(code).toContain('orders.join(v.toDF("id"), ["id"], "inner")');
});

test("a side whose unmatched rows are kept is not broadcast", () => {
  expect(exportCode("SELECT 1 FROM orders FULL JOIN customers USING (id)", tables, "scala")).not.toContain("broadcast");
});

test("a table that Spark cannot read is named, and its name cannot end the comment", () => {
  const code = exportCode("SELECT * FROM `a\nb`", [{ name: "a\nb", fields: [] }], "pyspark");
  expect(code).toContain(
    "# This table was not loaded from a file. Export the table from Mortise as a b.parquet first.",
  );
});
