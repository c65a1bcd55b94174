import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { formatValue } from "../../app/columns/text/format-value";
import { createTestDatabase } from "../../app/database/testing";
import { exportCode } from "../../app/spark/export/export-code";
import type { CodeTarget } from "../../app/spark/export/targets";
import { splitScript } from "../../app/spark/script";
import { resultAnswer } from "../sql/replay";
import { type ExportCase, exportCases } from "./export-cases";
import { installSpark } from "./installation";
import { askSpark, withSession } from "./oracle";
import { LOOPBACK_SETTINGS, settingArguments, TINY_QUERY_SETTINGS } from "./server";

const MARK = "=== next case ===";
const folder = mkdtempSync(join(tmpdir(), "mortise-export-"));
const { queries, inputForms } = exportCases(folder);
const cases = [...queries, ...inputForms];
const prepared = new Map<ExportCase, Awaited<ReturnType<typeof prepare>>>();

/** A row as `show` prints it, without the padding. Unlike a CAST, it writes a nested NULL in capitals. */
function shownRow(line: string) {
  return line.replace(/ *\| */g, "|").replace(/\bnull(?=[,\]}])/g, "NULL");
}

async function prepare({ sql, files }: ExportCase) {
  const db = await createTestDatabase();
  const tables = [];
  for (const [name, path] of files) {
    const table = await db.load(name, path);
    tables.push({ ...table, file: { ...table, path } });
  }
  const result = await db.session.run(sql);
  const { handle, columns, rowCount } = result;
  const rows = await db.session.readRows(handle, { rowStart: 0, rowEnd: rowCount });
  const cells = rows.map((row) =>
    row.map((value, at) => (value === null ? "NULL" : formatValue(value, columns[at].type))),
  );
  const shown = cells
    .map((row) => shownRow(`|${row.join("|")}|`.replaceAll("\n", "\\n").replaceAll("\r", "\\r")))
    .sort();
  const answer = await resultAnswer(db.session, sql, result);
  await db.close();
  return { shown, answer, code: (target: CodeTarget) => exportCode(sql, tables, target) };
}

function codeOf(each: ExportCase, target: CodeTarget) {
  return prepared.get(each)?.code(target) ?? "";
}

/** What the launcher printed after each mark. */
function launch(launcher: string, args: string[]): Promise<string[]> {
  const spark = installSpark();
  const settings = settingArguments({ ...LOOPBACK_SETTINGS, ...TINY_QUERY_SETTINGS });
  const env = { ...spark.env, LC_ALL: "C.UTF-8" };
  return new Promise((resolve, reject) => {
    execFile(
      spark.launcher(launcher),
      [...settings, ...args],
      { cwd: folder, env, maxBuffer: 2 ** 28 },
      (error, stdout) => (error ? reject(error) : resolve(stdout.split(`${MARK}\n`).slice(1))),
    ).stdin?.end();
  });
}

function expectShown(each: ExportCase, target: CodeTarget, output: string) {
  const [header, ...rows] = output.split("\n").filter((line) => line.startsWith("|"));
  const context = `${codeOf(each, target)}\n${output.slice(0, 1500)}`;
  expect(header, context).toBeDefined();
  expect(rows.map(shownRow).sort(), context).toEqual(prepared.get(each)?.shown);
}

beforeAll(async () => {
  for (const each of cases) prepared.set(each, await prepare(each));
});

afterAll(() => rmSync(folder, { recursive: true }));

describe("exported Spark SQL", () => {
  test.each(cases)("$name", async (each) => {
    await withSession(inject("sparkUrl"), async (client) => {
      const verdicts = [];
      for (const { sql } of splitScript(codeOf(each, "sql"))) verdicts.push(await askSpark(client, sql));
      expect(
        verdicts.flatMap(({ message }) => message ?? []),
        codeOf(each, "sql"),
      ).toEqual([]);
      expect(verdicts.at(-1)?.answer, codeOf(each, "sql")).toEqual(prepared.get(each)?.answer);
    });
  });
});

describe("exported PySpark", () => {
  let outputs: string[];

  // One JVM runs every script, each as the main module.
  beforeAll(async () => {
    for (const [index, each] of cases.entries())
      writeFileSync(join(folder, `case${index}.py`), codeOf(each, "pyspark"));
    const driver = `import runpy
for index in range(${cases.length}):
    print("${MARK}")
    try:
        runpy.run_path(f"case{index}.py", run_name="__main__")
    except Exception as error:
        print(error)
`;
    writeFileSync(join(folder, "driver.py"), driver);
    outputs = await launch("spark-submit", ["driver.py"]);
  });

  test.each(cases)("$name", (each) => expectShown(each, "pyspark", outputs[cases.indexOf(each)]));
});

describe("exported Scala", () => {
  let outputs: string[];

  // The shell compiles line by line, which is slow, so only the first script goes as it is and the rest as blocks.
  beforeAll(async () => {
    const scripts = queries.map((each, index) =>
      index === 0 ? codeOf(each, "scala") : `locally {\n${codeOf(each, "scala")}}\n`,
    );
    writeFileSync(join(folder, "all.scala"), scripts.map((script) => `println("${MARK}")\n${script}`).join(""));
    outputs = await launch("spark-shell", ["-I", "all.scala"]);
  });

  test.each(queries)("$name", (each) => expectShown(each, "scala", outputs[queries.indexOf(each)]));
});
