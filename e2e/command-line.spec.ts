import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { encodeLink } from "../app/workspace/link";
import { CLI, mortise, TABLES } from "./support/command-line";

const numbers = (count: number) => `n\n${Array.from({ length: count }, (_, n) => `${n}\n`).join("")}`;

function scratch() {
  const folder = test.info().outputPath("files");
  mkdirSync(folder, { recursive: true });
  return folder;
}

test("query prints CSV, JSON with every digit, or a table", () => {
  const sql =
    "-- a comment first\nSELECT d.dept_id, 9223372036854775807 AS big, t.dept_id FROM dept d JOIN t USING (dept_id)";
  const run = (...flags: string[]) => mortise(["query", sql, "dept.csv", "t=-", ...flags], { input: "dept_id\n10\n" });
  expect(run()).toMatchObject({ status: 0, stderr: "", stdout: "dept_id,big,dept_id\n10,9223372036854775807,10\n" });
  expect(run("--format", "json").stdout).toMatch(/\[10, ?9223372036854775807, ?10\]/);
  expect(
    mortise(["query", "SELECT '日本' AS a, 1.50 AS n, '\\u001b[2J' AS c, NULL AS d", "--format", "table"]).stdout,
  ).toBe("a        n  c          d\n----  ----  ---------  ----\n日本  1.50  \\u001b[2J  NULL\n(1 row)\n");
});

test("load options override what is detected, and notes go to standard error", () => {
  const input = "zip;day\n7;01/02/2024\n";
  const guessed = mortise(["query", "SELECT * FROM t", "t=-"], { input });
  expect(guessed.stdout).toBe("zip,day\n7,01/02/2024\n");
  expect(guessed.stderr).toMatch(/Note on t: .*day[\s\S]*--type 't\.day=DATE:/);
  const flags = ["--type", "day=DATE:d/M/yyyy", "--load-options", '{"columns":{"zip":{"type":"STRING"}}}'];
  const told = mortise(["query", "SELECT typeof(zip) AS zip, day FROM t", "t=-", ...flags], { input });
  expect(told.stdout).toBe("zip,day\nstring,2024-02-01\n");
});

for (const [args, status, message] of [
  [["query", "SELECT 1,\n dept_nam FROM dept", "dept.csv"], 1, /dept_name[\s\S]*line 2, column 2[\s\S]* \^{8}/],
  [["query", "SELECT 1", "missing.csv"], 1, /missing\.csv/],
  [["query", "--file", "missing.sql"], 1, /missing\.sql cannot be read/],
  [["query", "--link", "#q=1.AAAA"], 1, /link/],
  [["match", "dept.csv", "emp.jsonl", "--on", "id=emp_id"], 1, /dept has no column id/],
  [["query"], 2, /Give the SQL/],
  [["query", "SELECT 1", "--format", "xml"], 2, /csv/],
  [["query", "SELECT 1", "--threads", "0"], 2, /whole number/],
  [["query", "SELECT 1", "dept.csv", "DEPT=staff.csv"], 2, /both be the table/],
  [["query", "SELECT 1", "dept.csv", "--separator", "::"], 2, /separator/],
  [["match", "dept.csv"], 2, /right/],
  [["qeury"], 2, /neither a command nor a file/],
] as const) {
  test(`${JSON.stringify(args.join(" "))} exits with ${status}`, () => {
    const result = mortise(args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
}

test("--output takes its format from the ending, and a failure leaves the earlier file", () => {
  const cwd = scratch();
  expect(mortise(["query", "SELECT 7 AS n", "--output", "out.parquet"], { cwd }).status).toBe(0);
  expect(mortise(["query", "SELECT * FROM out", "out.parquet"], { cwd }).stdout).toBe("n\n7\n");
  writeFileSync(join(cwd, "out.xlsx"), "earlier");
  const tooLong = mortise(["query", "SELECT a.n FROM t a, t b", "t=-", "--output", "out.xlsx"], {
    cwd,
    input: numbers(1100),
  });
  expect(tooLong).toMatchObject({ status: 1, stderr: expect.stringContaining("rows") });
  expect(mortise(["query", "SELECT 1", "--output", "no/such.csv"], { cwd }).stderr).toContain(
    "no/such.csv cannot be written",
  );
  expect(readdirSync(cwd)).toEqual(["out.parquet", "out.xlsx"]);
  expect(readFileSync(join(cwd, "out.xlsx"), "utf8")).toBe("earlier");
});

test("--output /dev/stdout adds to the file that the shell opened", () => {
  const command = `(echo first; "${process.execPath}" "${CLI}" query "SELECT 7 AS n" --output /dev/stdout) >> log; cat log`;
  expect(spawnSync("bash", ["-c", command], { cwd: scratch(), encoding: "utf8" }).stdout).toBe("first\nn\n7\n");
});

test("a reader that stops early is no error", () => {
  const command = `set -o pipefail; "${process.execPath}" "${CLI}" query "SELECT * FROM t a, t b" t=- | head -n 1`;
  expect(spawnSync("bash", ["-c", command], { input: numbers(1000), encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "n,n\n",
    stderr: "",
  });
});

test("Ctrl+C stops a runaway query", async () => {
  const sql = "SELECT max((a.n + b.n) % 7) FROM t a, t b";
  const child = spawn(process.execPath, [CLI, "query", sql, "t=-", "--threads", "2"]);
  // The short row's note says that the load is over.
  child.stdin.end(`n,m\n1,1\n${numbers(300_000).slice(2).replaceAll("\n", ",1\n")}2\n`);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
});

test("explain prints the plan, with row counts if asked", () => {
  const args = [
    "explain",
    "SELECT * FROM emp JOIN dept ON emp_dept_id = dept_id WHERE salary > 0",
    "emp.jsonl",
    "dept.csv",
  ];
  const [plain, analyzed] = [mortise(args).stdout, mortise([...args, "--analyze"]).stdout];
  expect(plain).toMatch(/join[\s\S]*emp/i);
  expect(plain).not.toContain(" ms");
  expect(analyzed).toContain(" ms");
});

test("match reports in JSON, on the given key or the best one", () => {
  const args = ["match", "emp.jsonl", "dept.csv", "--format", "json"];
  for (const on of [["--on", "emp_dept_id=dept_id"], []]) {
    expect(JSON.parse(mortise([...args, ...on]).stdout)).toEqual({
      on: [{ left: "emp_dept_id", right: "dept_id" }],
      relationship: "many-to-one",
      left: { rows: 6, matched: 5, unmatched: 1, nullKeys: 0 },
      right: { rows: 4, matched: 3, unmatched: 1, nullKeys: 0 },
      outputRows: { inner: 5, left: 6, right: 6, full: 7, semi: 5, anti: 1 },
      repeatedKeys: [{ key: [10], left: 3, right: 1 }],
      fixes: [],
    });
  }
  const messy = mortise(["match", "t=-", "dept.csv", "--on", "a=b=dept_name", "--format", "json"], {
    input: "a=b,n\nit ,1\n",
  });
  expect(JSON.parse(messy.stdout).fixes).toEqual([{ steps: ["trim", "ignore-case"], leftMatched: 1 }]);
});

test("a link runs on files of any name, and downloads nothing unasked", () => {
  const sql = "SELECT count(*) AS n FROM teams WHERE dept_id > '2'";
  const table = {
    name: "teams",
    columns: [
      ["dept_name", "STRING"],
      ["dept_id", "STRING"],
    ],
    options: { columns: { dept_id: { type: "STRING" } } },
  };
  const link = (extra = {}) => `http://127.0.0.1:9/${encodeLink({ sql, tables: [{ ...table, ...extra }] })}`;
  expect(mortise(["query", "--link", link(), join(TABLES, "dept.csv")]).stdout).toBe("n\n3\n");
  expect(mortise(["query", "--link", link()])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("dept_name"),
  });
  expect(mortise(["query", "--link", link({ url: "teams.csv" })]).stderr).toContain(
    "http://127.0.0.1:9/teams.csv. Add --fetch",
  );
});
