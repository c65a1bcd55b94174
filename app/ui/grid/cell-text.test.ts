import { expect, test } from "vitest";
import { arrayType, DATE, DOUBLE, INT, STRING, structType } from "../../columns/types";
import { cellText, clipboardText, columnLabels } from "./cell-text";

test("nested values read as JSON, on one line or on several", () => {
  const type = structType([
    { name: "tags", type: arrayType(STRING) },
    { name: "since", type: DATE },
  ]);
  const value = [['a"b', null], 19753];
  expect(cellText(value, type)).toBe('{"tags": ["a\\"b", null], "since": "2024-01-31"}');
  expect(cellText(value, type, "")).toBe(JSON.stringify({ tags: ['a"b', null], since: "2024-01-31" }, null, 2));
});

test("a large DOUBLE is written out", () => {
  expect(cellText(12_345_678.5, DOUBLE)).toBe("12345678.5");
});

test("only a repeated name shows its table", () => {
  const columns = [["id", "a"], ["ID", "b"], ["city", "a"], ["n"], ["n"]].map(([name, table]) => ({
    name,
    table,
    type: INT,
  }));
  expect(columnLabels(columns)).toEqual(["a.id", "b.ID", "city", "n", "n (2)"]);
});

test("copied text cannot become a formula or split a cell, and a negative number stays a number", () => {
  const rows = [
    ["=1+1", -5],
    ['a\t"b"', null],
  ];
  expect(clipboardText(rows, [STRING, INT], ["@name", "n"])).toBe('\'@name\tn\n\'=1+1\t-5\n"a\t""b"""\t');
});
