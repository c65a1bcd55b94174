import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseLoadOptions } from "./load-options";
import { withFileSource, withSpooledStream } from "./node-source";
import { readRange } from "./source";
import { load } from "./testing";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const CSV = "a,b\n1,x\n";

test.each(["pyarrow-lz4.arrow", "pyarrow-zstd.arrows", "pyarrow.parquet"])(
  "the other types in %s are widened",
  async (name) => {
    const { rows, types, messages } = await load(fixture(name));
    expect(types.join(" ")).toBe(
      "INT BIGINT DECIMAL(20,0) DOUBLE STRING STRING STRING TIMESTAMP DATE STRING DECIMAL(30,2) STRING " +
        "ARRAY<INT> ARRAY<STRING> ARRAY<STRUCT<key: INT, value: STRING>> STRING",
    );
    expect(rows[0].slice(0, 7)).toEqual([
      -1,
      2n ** 32n - 1n,
      "18446744073709551615",
      1.5,
      "é",
      "a text of more than twelve bytes",
      "x",
    ]);
    expect(rows[0].slice(7, 12)).toEqual([
      "2024-01-31 09:30:00.000001",
      "1969-12-31",
      "09:30:00",
      "-12345678901234567890.12",
      "0xff00",
    ]);
    expect(JSON.stringify(rows[0].slice(12, 15))).toBe('[[1,2],["a",null],[[2,"b"],[1,"a"]]]');
    expect(rows[0][15] === "0123456789".repeat(20_000)).toBe(true);
    expect(rows[1]).toEqual(types.map(() => null));
    expect(messages).toMatch(/microseconds.*hexadecimal/s);
  },
);

test("a workbook gives a table a sheet, with true dates", async () => {
  const { rows, detected, messages } = await load(fixture("workbook.xlsx"));
  expect(detected).toMatchObject({ format: "xlsx", parts: ["Sales & costs", "Codes"], part: "Sales & costs" });
  expect(rows).toEqual([
    ["01001", "2024-03-04", "2024-03-04 09:30:07", "09:30:00", 0.1, true, "12", " two\nlines "],
    ["90210", "1999-12-31", "2024-03-05 00:00:00", "23:59:59", null, false, "A7", null],
  ]);
  expect(messages).toMatch(/lines 1 and 2.*#N\/A/s);
  expect((await load(fixture("workbook.xlsx"), { part: "codes" })).rows).toEqual([["123", 1.234]]);
  await expect(load(fixture("workbook.xlsx"), { part: "Other" })).rejects.toThrow('"Sales & costs" and "Codes"');
});

test("archives are opened", async () => {
  const archive = zipSync({
    "README.txt": strToU8("hi"),
    "__MACOSX/._a.csv": strToU8("?"),
    "d/a.csv": strToU8(CSV),
    "b.json.gz": gzipSync('{"c":2}'),
  });
  expect(await load(archive)).toMatchObject({
    rows: [[1, "x"]],
    detected: { compression: "zip", parts: ["d/a.csv", "b.json.gz"] },
  });
  expect((await load(archive, { part: "b.json.gz" })).rows).toEqual([[2]]);
  expect((await load(Buffer.concat([gzipSync(CSV), gzipSync("2,y\n")]))).rows).toHaveLength(2);
  expect((await load(gzipSync(fixture("pyarrow.parquet")))).detected).toMatchObject({
    format: "parquet",
    compression: "gzip",
  });
});

describe("a file is refused by name if it is", () => {
  const half = (bytes) => bytes.subarray(0, bytes.length / 2);
  const flipped = gzipSync(CSV).map((byte, index, all) => (index === all.length - 6 ? ~byte : byte));
  const swollen = Buffer.from(zipSync({ "a.csv": randomBytes(2 ** 21) }, { level: 1 }));
  swollen.writeUInt32LE(1.7e9, swollen.lastIndexOf("PK\x01\x02") + 24);
  const altered = Buffer.from(zipSync({ "a.csv": strToU8(CSV) }, { level: 0 }));
  altered.write("2", altered.indexOf("1,x"));
  test.each([
    ["a PDF", Buffer.from("%PDF-1.7\n")],
    ["an old Excel", Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["a web page", Buffer.from("<!DOCTYPE html><html>")],
    ["binary data", Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 256)],
    ["an Office document", zipSync({ "[Content_Types].xml": strToU8("<a/>") })],
    ["no table", zipSync({})],
    ["gzip file is damaged", half(gzipSync(CSV))],
    ["gzip file is damaged", flipped],
    ["zip file is damaged", half(fixture("workbook.xlsx"))],
    ["zip file is damaged.*checksum", altered],
    ["Parquet file is damaged", half(fixture("pyarrow.parquet"))],
    ["Arrow file is damaged", half(fixture("pyarrow-lz4.arrow"))],
    ["Arrow file is damaged", fixture("pyarrow-zstd.arrows").subarray(0, -100)],
    ["too large when unpacked", swollen],
    ["archives within archives", gzipSync(gzipSync(gzipSync(gzipSync(CSV))))],
  ])("%s", async (words, bytes) => {
    await expect(load(bytes)).rejects.toMatchObject({
      name: "MortiseError",
      message: expect.stringMatching(`^test.*${words}`),
    });
  });
});

test("column types and markers apply to every format", async () => {
  const json = '{"day":"25/04/2024","id":7,"s":"-"}\n{"day":"03/04/2024","id":8,"s":"x"}';
  const options = { nullMarkers: ["-"], columns: { day: { type: "DATE" }, ID: { type: "STRING" } } };
  expect((await load(json, options)).rows).toEqual([
    ["2024-04-25", "7", null],
    ["2024-04-03", "8", "x"],
  ]);
  await expect(load(json, { columns: { s: { type: "INT" } } })).rejects.toThrow('"x" in column "s", row 2, is not INT');
});

test("wrong options are named", () => {
  expect(() => parseLoadOptions({ seperator: ";" })).toThrow("seperator does not exist");
  expect(() => parseLoadOptions({ columns: { a: { type: "FLOAT" } } })).toThrow("columns.a.type is not valid");
});

test("a stream is read through a temporary file", async () => {
  const read = (path) => withFileSource(path, (source) => readRange(source, 4, 99));
  const [path, bytes] = await withSpooledStream(Readable.from([Buffer.from(CSV)]), async (path) => [
    path,
    await read(path),
  ]);
  expect(Buffer.from(bytes).toString()).toBe("1,x\n");
  await expect(read(path)).rejects.toMatchObject({
    code: "IO_ERROR",
    message: expect.stringContaining("no such file"),
  });
});
