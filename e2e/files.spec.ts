import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { addFiles, expectRows, pickFiles, runSql } from "./support/page";

const fixture = (name) => readFileSync(`app/formats/fixtures/${name}`);

test("every format loads in the browser, under the page's security policy", async ({ page }) => {
  const rows = Array.from({ length: 300_000 }, (_, id) => `${id},"k\n${id % 1000}"\n`).join("");
  await page.goto("./");
  await addFiles(page, {
    "large.csv": `id,key\n${rows}`,
    "joined.csv.gz": Buffer.concat([gzipSync(`id,key\n${rows}`), gzipSync("-1,last\n")]),
    "japanese.csv": Buffer.from("636974790a938c8b9e0a82b382a282bd82dc0a", "hex"),
    "lines.jsonl": '{"a":{"b":[1,2]}}\n',
    "p.parquet": fixture("pyarrow.parquet"),
    "a.arrow": fixture("pyarrow-lz4.arrow"),
  });
  await pickFiles(page, { "book.xlsx": fixture("workbook.xlsx") });
  await expect(page.getByRole("button", { name: "Options for book", exact: true })).toBeVisible();
  await runSql(
    page,
    `SELECT (SELECT count(DISTINCT key) = 1000 FROM large), (SELECT count(*) = 300001 FROM joined),
      (SELECT max(city) FROM japanese), (SELECT max(size(a.b)) FROM lines),
      (SELECT max(category) FROM p), (SELECT max(large) FROM a), (SELECT max(day) FROM book)`,
  );
  await expectRows(page, [["true", "true", "東京", "2", "x", "é", "2024-03-04"]]);
});
