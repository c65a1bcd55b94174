import { expect, test } from "vitest";
import { load } from "../testing";

test.each([
  ["an array", '\ufeff[\n {"a": 1, "b": "x"},\n {"b": null, "a": 2}\n]\n', false],
  ["lines", '{"a":1,"b":"x"}\r\n\r\n{"a":2}', true],
])("records are read from %s", async (_, text, jsonLines) => {
  expect(await load(text)).toMatchObject({
    names: ["a", "b"],
    rows: [
      [1, "x"],
      [2, null],
    ],
    detected: { jsonLines },
  });
});

test("objects become STRUCT and arrays ARRAY, in the file's order", async () => {
  const { types, names, rows } = await load('{"n":{"b":[1,2.5]},"2024":[]}\n{"n":{"a":true},"2024":[{"x":"\\u00e9"}]}');
  expect(names).toEqual(["n", "2024"]);
  expect(types).toEqual(["STRUCT<b: ARRAY<DOUBLE>, a: BOOLEAN>", "ARRAY<STRUCT<x: STRING>>"]);
  expect(rows).toEqual([
    [[[1, 2.5], null], []],
    [[null, true], [["é"]]],
  ]);
});

test.each([
  ['"007", "2024-01-31", "NA", ""', "STRING", ["007", "2024-01-31", "NA", ""]],
  ["9007199254740993, 1", "BIGINT", [9007199254740993n, 1n]],
  ["1.0, NaN", "DOUBLE", [1, Number.NaN]],
  ["12345678901234567890, 1", "STRING", ["12345678901234567890", "1"]],
  ['1.50, "x", {"a": [1]}, null', "STRING", ["1.50", "x", '{"a": [1]}', null]],
])("[%s] keeps every character", async (values, type, expected) => {
  expect(await load(`[${values}]`)).toMatchObject({
    names: ["value"],
    types: [type],
    rows: expected.map((value) => [value]),
  });
});

test("an array on each line is a row", async () => {
  expect((await load("[1,2]\n[3]\n")).rows).toEqual([[[1, 2]], [[3]]]);
});

test("repeated keys and mixed kinds are noted", async () => {
  const { rows, messages } = await load('{"a":1,"a":2,"A":3,"m":1}\n{"m":"x"}');
  expect(rows[0]).toEqual([2, 3, "1"]);
  expect(messages).toMatch(/"a" twice.*"A_2".*"m" is text/s);
});

test("a long file is streamed, and its types hold for the last record", async () => {
  const records = Array.from(
    { length: 40_000 },
    (_, id) => `{"id":${id},"k":"é${id % 9}","pad":"${"p".repeat(id % 50)}"}`,
  );
  const { rows, table } = await load(`[${records.join(",\n")},{"id":0.5}]`);
  expect(rows.every(([id, k], row) => row === 40_000 || (id === row && k === `é${row % 9}`))).toBe(true);
  expect(rows[40_000]).toEqual([0.5, null, null]);
  expect(table.facts[1].dictionary.length).toBe(9);
  await expect(load(`${records.join("\n")}\n{"id":}`)).rejects.toMatchObject({ line: 40_001 });
});

test.each([
  ['{"a":1}\n{"a":2\n{"a":3}', 3],
  ['[{"a":1},\n]', 2],
  ['[{"a":1}', 1],
  ['// exported\n[{"a":1}]', 1],
  ['[{"a":1},', 1],
  ['{"a":"x\n"}', 1],
  ['{"a":"\\q"}', 1],
  ['[{"a":1}]\nmore', 2],
])("%j is refused with its line", async (text, line) => {
  await expect(load(text)).rejects.toMatchObject({ code: "INVALID_FILE", line });
});

test("deep nesting is refused", async () => {
  await expect(load("[".repeat(100_000))).rejects.toThrow("nested too deeply");
});

const OPENING =
  '{"columns":[{"name":"a","type":"BIGINT"},{"name":"a","type":"STRUCT<x y: DATE, z: DECIMAL(3,1)>"}],"rows":[';

test("a long export is streamed, with its declared types", async () => {
  const written = Array.from({ length: 40_000 }, (_, id) => `[${id},{"x y":"2024-01-31","z":1.5}]`);
  const { names, rows } = await load(`${OPENING}\n${written.join(",\n")}\n]}\n`);
  expect(names).toEqual(["a", "a_2"]);
  expect(rows.every(([id], row) => id === BigInt(row))).toBe(true);
  expect(rows.at(-1)).toEqual([39_999n, ["2024-01-31", "1.5"]]);
  await expect(load(`${OPENING}\n[1,null],\n[2,`)).rejects.toMatchObject({ code: "INVALID_FILE", line: 3 });
});

test.each([`${OPENING}["x",null]]}`, `${OPENING}[1]]}`, `${OPENING}],"more":1}`, '{"columns":["a"],"rows":[[1]]}'])(
  "%s only starts like an export, and is one row",
  async (text) => {
    const { names, rows } = await load(text);
    expect([names[0], names[1], rows.length]).toEqual(["columns", "rows", 1]);
  },
);
