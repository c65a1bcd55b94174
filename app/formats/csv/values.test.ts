import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "../testing";

async function column(values, options, separator = ",") {
  const lines = values.map((value, row) => `r${row}${separator}"${value}"`);
  const result = await load(`key${separator}v\n${lines.join("\n")}\n`, options && { columns: { v: options } });
  return { ...result, type: result.types[1], values: result.rows.map((row) => row[1]) };
}

describe("a column is read as", () => {
  test.each([
    [["1", "-2147483648", "2147483647", "", " 7 ", "-0"], "INT", [1, -2147483648, 2147483647, null, 7, 0]],
    [["1", "2147483648"], "BIGINT", [1n, 2147483648n]],
    [["9223372036854775807", "-9223372036854775808"], "BIGINT", [2n ** 63n - 1n, -(2n ** 63n)]],
    [["1", ".5", "5.", "-1.5e3", "2E-2", "+0.25"], "DOUBLE", [1, 0.5, 5, -1500, 0.02, 0.25]],
    [["1", "NaN", "-inf", "Infinity"], "DOUBLE", [1, Number.NaN, -Infinity, Infinity]],
    [["NaN", "-Infinity"], "DOUBLE", [Number.NaN, -Infinity]],
    [["1e5", "2e3"], "DOUBLE", [1e5, 2e3]],
    [["1.234", "2.345"], "DOUBLE", [1.234, 2.345]],
    [["+5", "-3"], "INT", [5, -3]],
    [["1,234", "1,234,567"], "INT", [1234, 1234567]],
    [["12,34,567.5"], "DOUBLE", [1234567.5]],
    [["1,234", "12,5"], "DOUBLE", [1.234, 12.5]],
    [["1.234", "1.234.567"], "INT", [1234, 1234567]],
    [["0,125"], "DOUBLE", [0.125]],
    [["1 234,5 €", "-7 €", "12\u202f000\u00a0€"], "DOUBLE", [1234.5, -7, 12000]],
    [["1'234.50"], "DOUBLE", [1234.5]],
    [["$1,234", "-$5", "$-6", "($ 7)", "$ (8)"], "INT", [1234, -5, -6, -7, -8]],
    [[" $ 1.50 ", " $ -   ", "$-"], "DOUBLE", [1.5, 0, 0]],
    [["12.50-", "−3", "(4)"], "DOUBLE", [-12.5, -3, -4]],
    [["1", "NA", "#N/A", "null", "\\N", "-", "  "], "INT", [1, null, null, null, null, null, null]],
    [["TRUE", "false", ""], "BOOLEAN", [true, false, null]],
    [["2024-02-29", "2024-1-5", "N/A", "0001-01-01"], "DATE", ["2024-02-29", "2024-01-05", null, "0001-01-01"]],
    [["2024/01/31"], "DATE", ["2024-01-31"]],
    [["31.01.2024", "1.2.2024"], "DATE", ["2024-01-31", "2024-02-01"]],
    [["01/01/2024", "02/02/2024"], "DATE", ["2024-01-01", "2024-02-02"]],
    [["1/31/99", "2/1/24"], "DATE", ["1999-01-31", "2024-02-01"]],
    [["5 Sept 2024", "1st March 2024"], "DATE", ["2024-09-05", "2024-03-01"]],
    [["05-JAN-24"], "DATE", ["2024-01-05"]],
    [["Jan. 5, 2024", "December 25, 2023"], "DATE", ["2024-01-05", "2023-12-25"]],
    [["2024年1月5日"], "DATE", ["2024-01-05"]],
    [["2024-01-31", "2024-01-31T09:30"], "TIMESTAMP", ["2024-01-31 00:00:00", "2024-01-31 09:30:00"]],
    [
      ["2024-01-31T00:30:00.25+01:00", "2024-01-31 09:30:00 -0530"],
      "TIMESTAMP",
      ["2024-01-30 23:30:00.25", "2024-01-31 15:00:00"],
    ],
    [["1/31/2024 12:05 AM", "2/1/2024 1:05:09 pm"], "TIMESTAMP", ["2024-01-31 00:05:00", "2024-02-01 13:05:09"]],
    [["Wed, 31 Jan 2024 09:30:00 GMT"], "TIMESTAMP", ["2024-01-31 09:30:00"]],
  ])("%j: %s", async (written, type, values) => {
    expect(await column(written)).toMatchObject({ type, values });
  });
});

test.each([
  ["leading zeros", ["1", "01"]],
  ["leading zeros before a fraction", ["1.5", "01.5"]],
  ["phone numbers", ["+41791234567", "41791234568"]],
  ["country codes", ["+41", "+1"]],
  ["grouped phone numbers", ["612 345 678", "698 765 432"]],
  ["network addresses", ["192.168.100.101", "10.100.200.100"]],
  ["ids past BIGINT", ["1", "9223372036854775808"]],
  ["long ids among fractions", ["0.5", "9007199254740993"]],
  ["codes with an E", ["1E5", "2E10"]],
  ["numbers past DOUBLE", ["1.5", "1e999"]],
  ["two conventions", ["1,5", "2.5"]],
  ["two currencies", ["$1", "€2"]],
  ["uneven groups", ["1,23,4"]],
  ["percentages", ["5%", "10%"]],
  ["markers alone", ["NA", "NULL"]],
  ["markers among words", ["NA", "true", "false"]],
  ["names like numbers", ["Nan", "Inf"]],
  ["spaces", [" a ", " "]],
  ["versions", ["1.2.10", "1.13.10"]],
  ["days that do not exist", ["2024-01-31", "2023-02-29"]],
  ["two date orders", ["25/04/2024", "04/25/2024"]],
  ["zone names", ["2024-01-31 09:30:00 CST"]],
  ["times alone", ["09:30:00"]],
])("%s stay as they were written", async (_, values) => {
  expect(await column(values)).toMatchObject({ type: "STRING", values });
});

test.each([
  [
    ["1,234", "5"],
    [
      [1234, 5],
      [1.234, 5],
    ],
  ],
  [["03/04/2024"], [["2024-04-03"], ["2024-03-04"]]],
  [["03.04.2024 10:00"], [["2024-04-03 10:00:00"], ["2024-03-04 10:00:00"]]],
])("%j stays text, and the note offers both readings", async (written, readings) => {
  const { values, notes } = await column(written);
  expect(values).toEqual(written);
  expect(notes).toMatchObject([{ kind: "ambiguous", column: "v" }]);
  const chosen = [];
  for (const { options } of notes[0].choices) chosen.push((await column(written, options)).values);
  expect(chosen).toEqual(readings);
});

test("another column settles what 1,234 and 1.234 mean", async () => {
  expect((await load('a,b\n"1,234",0.5\n')).rows).toEqual([[1234, 0.5]]);
  expect((await load("a;b;c\n1,234;1.234;0,5\n")).rows).toEqual([[1.234, 1234, 0.5]]);
  expect((await load("a;b\n1.234;0.5\n")).rows).toEqual([[1.234, 0.5]]);
  expect((await column(["1.234"], undefined, ";")).type).toBe("STRING");
});

test("integers of every length are read, and one odd value anywhere among them is noticed", async () => {
  const numbers = Array.from({ length: 2000 }, (_, row) =>
    row % 97 ? (row * 1_048_573) % 10 ** (1 + (row % 8)) : 1 - row * 999_999,
  );
  expect((await column(numbers)).values).toEqual(numbers);
  for (const [row, odd] of ["01", "00", "1:", "/1", "01234567", "1é", "x12345678", `${"0".repeat(256)}1`].entries()) {
    const written = Array.from({ length: 8 }, (_, other) => (other === row ? odd : "12"));
    expect((await column(written)).values).toEqual(written);
  }
});

test("doubles are rounded as JavaScript rounds them", async () => {
  const digits = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength, size: "max" });
  const spelt = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
    fc.tuple(fc.integer({ min: -99999, max: 99999 }), digits(1, 24)).map((parts) => parts.join(".")),
    digits(15, 18).map((fraction) => `0.${fraction}`),
  );
  const halfway = ["9007199254740993.0", "4503599627370496.5", "4503599627370497.5", "-0.0", "5e-324"];
  const written = [...fc.sample(spelt, { seed: 7, numRuns: 10_000 }), ...halfway];
  expect((await column(written)).values).toEqual(written.map(Number));
});

test("digits that a DOUBLE cannot hold are noted", async () => {
  for (const value of ["1234567890123.456789", "12345678901234567.5", "0.1234567890123456789012"]) {
    expect((await column([value])).messages).toContain("rounded");
  }
  expect((await column(["0.30000000000000004", "1.500000000000000000"])).notes).toEqual([]);
});

test("every day of four centuries is read", async () => {
  const days = Array.from({ length: 146_097 / 7 }, (_, week) =>
    new Date(Date.UTC(1800, 0, week * 7)).toISOString().slice(0, 10),
  );
  expect((await column(days)).values.join()).toBe(days.join());
});

describe("a chosen type", () => {
  test.each([
    [["007", "+41791", "12.0", "NA"], { type: "INT" }, [7, 41791, 12, null]],
    [["1.50", "NA"], { type: "string" }, ["1.50", "NA"]],
    [["$1,234.505", "(0.1)", ""], { type: "DECIMAL(10,2)" }, ["1234.51", "-0.10", null]],
    [["12345678901234567890123,5"], { type: "decimal(38, 1)" }, ["12345678901234567890123.5"]],
    [["yes", "N", "1", "NA"], { type: "BOOLEAN" }, [true, false, true, null]],
    [["20240131"], { type: "DATE" }, ["2024-01-31"]],
    [["2024-01"], { format: "yyyy-MM" }, ["2024-01-01"]],
    [["20240131093000"], { format: "yyyyMMddHHmmss" }, ["2024-01-31 09:30:00"]],
    [["03/04/2024 9:30"], { format: "dd/MM/yyyy HH:mm" }, ["2024-04-03 09:30:00"]],
    [[""], { type: "DATE" }, [null]],
  ])("reads %j as %j", async (written, options, values) => {
    expect((await column(written, options)).values).toEqual(values);
  });

  test.each([
    [["1", "2.5"], { type: "INT" }, /line 3: "2.5" in column "v" is not INT/],
    [["1", "1000"], { type: "DECIMAL(3,1)" }, /line 3: "1000"/],
    [["03/04/2024"], { type: "DATE" }, /d\/M\/yyyy or M\/d\/yyyy/],
    [["1"], { type: "INT", format: "d/M/yyyy" }, /does not suit INT/],
    [["1"], { format: "%d/%m/%Y" }, /not valid/],
    [["1"], { type: "DECIMAL(39,0)" }, /precision/],
  ])("refuses %j as %j", async (written, options, message) => {
    await expect(column(written, options)).rejects.toThrow(message);
  });
});

test("the person's markers replace the usual ones, in every column", async () => {
  const { rows, messages } = await load("a,b,c\n-999,none,NA\n1,x,2\n", { nullMarkers: ["-999", "none"] });
  expect(rows).toEqual([
    [null, null, "NA"],
    [1, "x", "2"],
  ]);
  expect(messages).toContain('"-999" was read as NULL');
});

test("each change is noted and can be repeated elsewhere", async () => {
  const { detected, notes } = await load("a;b;c\n(1.234,5 €);31.01.2024 09:30;1\n NA;;2\n");
  expect(detected.columns).toMatchObject([
    {
      format: "1.234,5",
      nullMarkers: ["NA"],
      cleanups: ["trim", "null-markers", "thousands-separator", "decimal-comma", "currency", "accounting-negative"],
    },
    { format: "d.M.yyyy[ H:mm[:ss]]", cleanups: [] },
    { format: undefined, cleanups: [] },
  ]);
  expect(notes.map(({ column, kind }) => `${column} ${kind}`)).toEqual([
    "a null-markers",
    "a converted",
    "b converted",
  ]);
});
