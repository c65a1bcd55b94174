import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { tableFromIPC } from "apache-arrow";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, describe, expect, test } from "vitest";
import { Arena } from "../columns/arena";
import { createTable, tableOfRows } from "../columns/create-table";
import { sliceVector } from "../columns/slice";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  decimalType,
  INT,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
} from "../columns/types";
import { Job } from "../threads/job";
import { arrowTableToBlob, toArrowTable } from "./arrow/arrow-table";
import { copyOut } from "./arrow/copy-out";
import { readFile } from "./read-file";
import { sourceOf } from "./source";
import { load, plainRows, testRuntime, write } from "./testing";
import { writeTable } from "./write-table";

const { heap } = testRuntime;
const arena = new Arena(heap, heap.createRegion());
const folder = mkdtempSync(join(tmpdir(), "mortise-"));
const duck = await (await DuckDBInstance.create()).connect();
afterAll(() => rmSync(folder, { recursive: true }));

const tableOf = (columns) => {
  const entries = Object.entries(columns);
  const fields = entries.map(([name, [type]]) => ({ name: name.replace(/#\d$/, ""), type }));
  return tableOfRows(
    fields,
    entries[0][1][1].map((_, row) => entries.map(([, [, values]]) => values[row])),
    arena,
  );
};

const FLAT = {
  b: [BOOLEAN, [true, false, null, true]],
  i: [INT, [-(2 ** 31), 0, null, 7]],
  l: [BIGINT, [2n ** 63n - 1n, -9007199254740993n, null, 1n]],
  d: [DOUBLE, [0.1, -1e300, null, 3]],
  m: [decimalType(38, 2), [10n ** 38n - 1n, -5n, null, 0n]],
  n: [decimalType(5, 1), [15n, -99999n, null, 0n]],
  s: [STRING, ['a,"b"\t\r\nc', "é😀 _x0041_ <&>\x01", null, ""]],
  day: [DATE, [19753, -1, null, -100_000]],
  ts: [TIMESTAMP, [1706693400000001n, -1_000_000n, null, 0n]],
};
const NESTED = {
  ...FLAT,
  list: [arrayType(BIGINT), [[1n, null], [], null, [3n]]],
  item: [
    structType([
      { name: "k", type: STRING },
      { name: "v", type: arrayType(DATE) },
    ]),
    [["x", [0]], [null, null], null, ["y", []]],
  ],
};
const FLAT_TYPES =
  "b: 'BOOLEAN', i: 'INT', l: 'BIGINT', d: 'DOUBLE', m: 'DECIMAL(38,2)', n: 'DECIMAL(5,1)', s: 'VARCHAR', day: 'DATE', ts: 'TIMESTAMP'";
const NESTED_TYPES = `${FLAT_TYPES}, list: 'BIGINT[]', item: 'STRUCT(k VARCHAR, v DATE[])'`;
await duck.run(`SET TimeZone = 'UTC'; CREATE TABLE expected AS SELECT * FROM (VALUES
  (true, (-2147483648)::INT, 9223372036854775807, 0.1::DOUBLE, '${"9".repeat(36)}.99'::DECIMAL(38,2), 1.5::DECIMAL(5,1), e'a,"b"\\t\\r\\nc',
    DATE '2024-01-31', TIMESTAMP '2024-01-31 09:30:00.000001', [1::BIGINT, NULL], {k: 'x', v: [DATE '1970-01-01']}),
  (false, 0, -9007199254740993, -1e300, -0.05, -9999.9, 'é😀 _x0041_ <&>' || chr(1), '1969-12-31', '1969-12-31 23:59:59', [], {k: NULL, v: NULL}),
  (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (true, 7, 1, 3, 0.0, 0.0, '', '1696-03-17', '1970-01-01', [3], {k: 'y', v: []})
) t(b, i, l, d, m, n, s, day, ts, list, item)`);
const duckRows = async (sql) => (await duck.runAndReadAll(sql)).getRowsJson();

describe("DuckDB reads back the same values from", () => {
  const csv = (separator) =>
    `read_csv($file, delim = '${separator}', header = true, allow_quoted_nulls = false, auto_detect = false, columns = {${FLAT_TYPES}})`;
  const json = `(SELECT ${Object.keys(NESTED).map((name, index) => `r->>${index} AS ${name}`)} FROM (SELECT unnest(rows) r FROM read_json($file, columns = {rows: 'JSON[]'})))`;
  test.each([
    ["csv", FLAT, csv(",")],
    ["tsv", FLAT, csv("\t")],
    ["json", NESTED, json],
    ["jsonl", NESTED, `read_json($file, columns = {${NESTED_TYPES}})`],
    ["parquet", NESTED, "read_parquet($file)"],
  ])("%s", async (format, columns, reader) => {
    const path = join(folder, `out.${format}`);
    writeFileSync(path, await write(tableOf(columns), { format }));
    // DuckDB's JSON reader takes a number with a fraction as a double.
    const names = Object.keys(columns).filter((name) => name !== "m" || !format.startsWith("json"));
    const source = (name) => (format === "json" && (name === "list" || name === "item") ? `${name}::JSON` : name);
    await duck.run(`CREATE OR REPLACE TABLE actual AS SELECT ${names} FROM expected LIMIT 0`);
    await duck.run(`INSERT INTO actual SELECT ${names.map(source)} FROM ${reader.replace("$file", `'${path}'`)}`);
    expect(await duckRows("FROM actual")).toEqual(await duckRows(`SELECT ${names} FROM expected`));
  });
});

test.each(["snappy", "zstd", "gzip", "brotli", "lz4"])("Parquet from DuckDB with %s is read exactly", async (codec) => {
  const path = join(folder, `${codec}.parquet`);
  await duck.run(`COPY expected TO '${path}' (COMPRESSION ${codec})`);
  const { table, rows } = await load(readFileSync(path));
  expect(table.fields).toEqual(tableOf(NESTED).fields);
  expect(rows).toEqual(plainRows(tableOf(NESTED), heap));
});

test.each(["arrow", "parquet", "json"])("%s keeps types and values, also with no rows", async (format) => {
  const full = tableOf({ ...NESTED, odd: [DOUBLE, [Number.NaN, -0, Infinity, 0]] });
  for (const table of [full, createTable(full.fields, [], heap, arena.region)]) {
    const loaded = await load(await write(table, { format }));
    expect(loaded.table.fields).toEqual(table.fields);
    expect(loaded.rows).toEqual(plainRows(table, heap));
  }
});

test("Arrow keeps dictionaries", async () => {
  const text = `k,u\n${Array.from({ length: 70_000 }, (_, row) => `${row % 5 ? `k${row % 300}` : ""},u${row}\n`).join("")}`;
  await Job.run(testRuntime, undefined, async (job) => {
    const { table } = await readFile(sourceOf("t", Buffer.from(text)), {}, job);
    const bytes = await write(table, { format: "arrow" });
    expect(tableFromIPC(bytes).schema.fields.map(({ type }) => String(type))).toEqual([
      "Dictionary<Int32, Utf8>",
      "Utf8",
    ]);
    const keys = toArrowTable(copyOut(table, heap).copy).getChild("k");
    expect([keys.get(0), keys.get(69_999)]).toEqual([null, "k99"]);
    const loaded = await load(bytes);
    expect(loaded.table.facts.map(({ dictionary }) => dictionary?.length)).toEqual([240, undefined]);
    expect(JSON.stringify(loaded.rows)).toBe(JSON.stringify(plainRows(table, heap)));
  });
});

test("a copy becomes an Arrow table, with sliced vectors and repeated names, and loads again", async () => {
  const whole = tableOf({ ...NESTED, "s#2": [INT, [1, 2, 3, 4]], nothing: [VOID, [null, null, null, null]] });
  const slice = (start, rowCount) => ({
    rowCount,
    vectors: whole.chunks[0].vectors.map((vector) => sliceVector(vector, start, rowCount, arena)),
  });
  const { copy, transfer } = copyOut(createTable(whole.fields, [slice(0, 1), slice(1, 3)], heap, arena.region), heap);
  const table = toArrowTable(structuredClone(copy, { transfer }));
  expect(table.schema.fields.filter(({ name }) => name === "s").map(({ type }) => String(type))).toEqual([
    "Utf8",
    "Int32",
  ]);
  expect([...table.getChildAt(6)]).toEqual(FLAT.s[1]);
  expect([...table.getChild("b")]).toEqual(FLAT.b[1]);
  expect([...table.getChild("list").get(3)]).toEqual([3n]);
  const loaded = await load(new Uint8Array(await arrowTableToBlob(table).arrayBuffer()));
  expect(loaded.rows).toEqual(plainRows(whole, heap));
  expect(loaded.names.at(-2)).toBe("s_2");
});

test("xlsx holds numbers and dates as such, and as text what a spreadsheet would change", async () => {
  const { m, ...columns } = FLAT;
  const bytes = await write(tableOf({ ...columns, f: [STRING, ["=1+1", "007", "x", "-5"]] }), { format: "xlsx" });
  const sheet = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
  expect(sheet).toContain('<c r="B2"><v>-2147483648</v></c>');
  expect(sheet).toContain('<c r="G2" s="2"><v>45322</v></c>');
  expect(sheet).toContain(">9223372036854775807</t>");
  expect(sheet).not.toContain("<f>");
  expect((await load(bytes)).rows).toEqual([
    [true, -(2 ** 31), 2n ** 63n - 1n, 0.1, 1.5, FLAT.s[1][0], "2024-01-31", "2024-01-31 09:30:00.000001", "=1+1"],
    [false, 0, -9007199254740993n, -1e300, -9999.9, FLAT.s[1][1], "1969-12-31", "1969-12-31 23:59:59", "007"],
    [null, null, null, null, null, null, null, null, "x"],
    [true, 7, 1n, 3, 0, null, "1696-03-17", "1970-01-01 00:00:00", "-5"],
  ]);
});

test("too many rows for xlsx are refused before the first byte", async () => {
  const small = tableOf({ i: [INT, Array(1024).fill(1)] });
  const table = createTable(small.fields, Array(1024).fill(small.chunks[0]), heap, arena.region);
  const writing = Job.run(testRuntime, undefined, (job) =>
    writeTable(table, { format: "xlsx" }, job, () => expect.unreachable()),
  );
  await expect(writing).rejects.toThrow("at most 1,048,575 rows, and the result has 1,048,576 rows");
});

test("formulas are guarded on request, and negative numbers never", async () => {
  const table = tableOf({ "=a": [STRING, ["=1+1", "@x", "x;=1", "-5"]], n: [INT, [-1, -2, -3, -4]] });
  expect(String(await write(table, { format: "csv", guardFormulas: true }))).toBe(
    `'=a,n\n'=1+1,-1\n'@x,-2\n"x;=1",-3\n-5,-4\n`,
  );
  expect(String(await write(table, { format: "csv" }))).toBe("=a,n\n=1+1,-1\n@x,-2\nx;=1,-3\n-5,-4\n");
});

test.each([[[null, null]], [[null, " ", "x"]], [["a;b", "c;d", "e;f"]], [["a|b", "c|d"]]])(
  "a CSV export of the one column %j loads again",
  async (values) => {
    const loaded = await load(await write(tableOf({ a: [STRING, values] }), { format: "csv" }));
    expect(loaded).toMatchObject({ names: ["a"], rows: values.map((value) => [value]), notes: [] });
  },
);

test("repeated names and NULL rows survive", async () => {
  const table = tableOf({ a: [INT, [1]], "a#2": [STRING, ["x"]] });
  expect(String(await write(table, { format: "jsonl" }))).toBe('{"a":1,"a_2":"x"}\n');
  expect((await load(await write(table, { format: "parquet" }))).names).toEqual(["a", "a_2"]);
  expect((await load(await write(tableOf({ a: [INT, [1, null]] }), { format: "csv" }))).rows).toEqual([[1], [null]]);
});

test.each(["csv", "json", "jsonl", "arrow", "parquet", "xlsx"])(
  "%s is streamed, with progress, and can be cancelled",
  async (format) => {
    const small = tableOf({ i: [INT, Array.from({ length: 1000 }, (_, row) => row)] });
    const table = createTable(small.fields, Array(4).fill(small.chunks[0]), heap, arena.region);
    const controller = new AbortController();
    const shares = [];
    const onProgress = (share) => shares.push(share) === 2 && controller.abort();
    const writing = Job.run(testRuntime, controller.signal, (job) =>
      writeTable(table, { format }, job, () => {}, onProgress),
    );
    await expect(writing).rejects.toMatchObject({ code: "CANCELLED" });
    expect(shares).toEqual([0.25, 0.5]);
  },
);
