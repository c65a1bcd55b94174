import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Arena } from "../../columns/arena";
import { MortiseError } from "../../errors";
import { cellText } from "../cells";
import { inputOf } from "../input/byte-stream";
import { sourceOf } from "../source";
import { load, runtimeWithHelpers, testRuntime } from "../testing";
import { writeDialect } from "./dialect";
import { countSkippedRows } from "./odd-rows";
import { readCells } from "./tokenize";
import { NO_WINDOW, readWindow } from "./windows";

const seed = 20240131;
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
const dialects = fc.record({
  separator: fc.constantFrom(",", ";", "\t"),
  quote: fc.constant('"'),
  escape: fc.constantFrom("double", "double", "backslash"),
  spaceAfterSeparator: fc.constantFrom(false, false, true),
});

/** The rows and their lines, with the input cut into windows, blocks and chunks of the given sizes. */
async function tokenizeInPieces(text, dialect, width, cut) {
  const { windowBytes, blockBytes, rowLimit, guessesCuts } = cut;
  const { heap } = testRuntime;
  const arena = new Arena(heap, heap.createRegion());
  const scratch = new Arena(heap, arena.region);
  const shape = { dialect: writeDialect(dialect, arena), headerWidth: width };
  const stream = inputOf(sourceOf("fuzz", new TextEncoder().encode(text))).open();
  const result = { rows: [], lines: [], skippedCount: 0, lineCount: 0, unclosedLine: undefined };
  for (let window = NO_WINDOW; !window.isLast && !result.unclosedLine; ) {
    window = await readWindow(window, windowBytes, 0, {
      stream,
      dialect: shape.dialect,
      blockBytes,
      guessesCuts,
      arena,
    });
    for (let { start, end } of window.blocks) {
      while (start < end && !result.unclosedLine) {
        scratch.reset();
        const tokens = readCells({ start, end }, shape, width + 2, rowLimit, scratch);
        for (let row = 0; row < tokens.rowCount; row++) {
          result.rows.push(tokens.columns.map((cells) => cellText(cells, row, heap)));
          result.lines.push(result.lineCount + tokens.rows[row * 2]);
        }
        result.unclosedLine = tokens.unclosedQuoteLine && result.lineCount + tokens.unclosedQuoteLine;
        result.skippedCount += countSkippedRows(tokens.oddRows);
        result.lineCount += tokens.lineCount;
        start = tokens.end;
      }
    }
  }
  heap.release(arena.region);
  // As a load does.
  if (result.unclosedLine && guessesCuts) return tokenizeInPieces(text, dialect, width, { ...cut, guessesCuts: false });
  return result;
}

const cuts = fc.record({
  windowBytes: fc.integer({ min: 1, max: 400 }),
  blockBytes: fc.integer({ min: 1, max: 200 }),
  rowLimit: fc.integer({ min: 1, max: 40 }),
  guessesCuts: fc.boolean(),
});

test("a written table reads back, wherever the input is cut", async () => {
  const value = fc.oneof(
    { weight: 12, arbitrary: textOf(["a", "bc", "7", "é", "日本", "😀", "x".repeat(30)], 3) },
    textOf(["a", ",", ";", "\t", '"', "\\", "\n", "\r\n", "\r", " ", "é", "y".repeat(70)], 5),
  );
  const cell = fc.record({ value, isQuoted: fc.boolean() });
  const table = fc.integer({ min: 1, max: 5 }).chain((width) =>
    fc.array(
      fc.record({
        cells: fc.array(cell, { minLength: width, maxLength: width }),
        end: fc.constantFrom("\n", "\n", "\r\n", "\r"),
      }),
      { minLength: 1, maxLength: 40, size: "max" },
    ),
  );
  const property = fc.asyncProperty(table, dialects, cuts, fc.boolean(), async (rows, dialect, cut, lacksLastEnd) => {
    const escaped = (value) =>
      dialect.escape === "double" ? value.replaceAll('"', '""') : value.replace(/["\\]/g, "\\$&");
    const spell = ({ value, isQuoted }, column) =>
      isQuoted || /[",;\t\r\n ]/.test(value) || (column === 0 && value === "") ? `"${escaped(value)}"` : value;
    const lines = rows.map(({ cells }) => cells.map(spell).join(dialect.separator));
    const text = lines
      .map((line, row) => line + (lacksLastEnd && row === rows.length - 1 ? "" : rows[row].end))
      .join("");
    const read = await tokenizeInPieces(text, dialect, rows[0].cells.length, cut);
    expect(read.rows).toEqual(rows.map(({ cells }) => [...cells.map(({ value }) => value), "", ""]));
    const starts = [1];
    for (const line of lines.slice(0, -1)) starts.push(starts.at(-1) + line.split(/\r\n|\r|\n/).length);
    expect(read.lines).toEqual(starts);
  });
  await fc.assert(property, { seed, numRuns: 500 });
});

test("rows keep their lines after a value with more line ends than the fast tokenizer lists", async () => {
  const dialect = { separator: ",", quote: '"', escape: "double" };
  const text = `a,"b\nc"\nd,"${"\n".repeat(20_000)}"\ne,"""f"""\n`;
  const read = await tokenizeInPieces(text, dialect, 2, { windowBytes: 1e5, blockBytes: 1e5, rowLimit: 1000 });
  expect(read.lines).toEqual([1, 3, 20_004]);
  expect(read.rows.map((cells) => cells[1])).toEqual(["b\nc", "\n".repeat(20_000), '"f"']);
});

const soup = fc
  .array(
    fc.constantFrom(
      "a",
      "1",
      "é",
      ",",
      ",",
      ";",
      "\t",
      '"',
      '"',
      ',"',
      '",',
      '"\n',
      "\\",
      " ",
      "\n",
      "\n",
      "\r",
      "\r\n",
      "#",
      "z".repeat(40),
    ),
    { maxLength: 120, size: "max" },
  )
  .map((parts) => parts.join(""));

test("any text gives the same rows however it is cut, and every line is counted", async () => {
  const property = fc.asyncProperty(soup, dialects, cuts, async (text, dialect, cut) => {
    const whole = await tokenizeInPieces(text, dialect, 2, { windowBytes: 1e5, blockBytes: 1e5, rowLimit: 1000 });
    expect(await tokenizeInPieces(text, dialect, 2, cut)).toEqual(whole);
    if (whole.unclosedLine || text === "") return;
    expect(whole.lineCount).toBe(text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/).length);
    if (!text.includes('"')) expect(whole.rows.length + whole.skippedCount).toBe(whole.lineCount);
  });
  await fc.assert(property, { seed, numRuns: 1500 });
});

test("the fast tokenizer agrees with the general one", async () => {
  const quoted = textOf(["a", '""', ",", "\n", "\r\n", "\t", "y".repeat(70), "z".repeat(130)], 5).map(
    (text) => `"${text}"`,
  );
  const field = fc.oneof({ weight: 20, arbitrary: quoted }, { weight: 20, arbitrary: textOf(["b", "12"], 3) }, soup);
  const row = fc.tuple(field, field, fc.constantFrom("\n", "\r\n")).map(([a, b, end]) => `${a},${b}${end}`);
  const property = fc.asyncProperty(fc.array(row, { maxLength: 30, size: "max" }), cuts, async (rows, cut) => {
    const text = rows.join("").replaceAll(" ", "");
    // Skipping spaces, of which there are none, rules the fast one out.
    const read = (spaceAfterSeparator, pieces) =>
      tokenizeInPieces(text, { separator: ",", quote: '"', escape: "double", spaceAfterSeparator }, 2, pieces);
    const whole = { windowBytes: 1e5, blockBytes: 1e5, rowLimit: 1000 };
    const expected = await read(true, whole);
    expect(await read(false, whole)).toEqual(expected);
    expect(await read(false, cut)).toEqual(expected);
  });
  await fc.assert(property, { seed, numRuns: 400 });
});

test("any bytes give a table or a clear error, and leave no memory behind", async () => {
  const values = [
    "1",
    "-2.5",
    "1,234",
    "007",
    "NA",
    "2024-01-31",
    "3/4/2024",
    " 09:30",
    "true",
    "$",
    "(",
    "e9",
    "'",
    "[",
    "{",
    ":",
  ];
  const text = fc.array(
    fc.oneof(
      soup.map((text) => text.slice(0, 3)),
      fc.constantFrom(...values, ",", ",", "\n", "\n"),
    ),
    { maxLength: 40, size: "max" },
  );
  const bytes = fc.oneof(
    { weight: 6, arbitrary: text.map((parts) => Buffer.from(parts.join(""))) },
    text.map((parts) => Buffer.from(parts.join(""), "latin1")),
    fc.uint8Array(),
  );
  const { usedBytes } = testRuntime.heap.memoryUse();
  const property = fc.asyncProperty(bytes, async (content) => {
    const outcome = await load(content).catch((error) => error);
    if (outcome instanceof Error)
      expect(outcome instanceof MortiseError && outcome.code, outcome.stack).toBe("INVALID_FILE");
    else expect(outcome.rows).toHaveLength(outcome.table.rowCount);
    expect(testRuntime.heap.memoryUse().usedBytes).toBe(usedBytes);
  });
  await fc.assert(property, { seed, numRuns: 300 });
});

test("a large file with quoted line ends reads the same in every encoding and on any number of threads", async () => {
  const rows = Array.from({ length: 40_000 }, (_, id) => [
    id,
    id % 7 ? `é日本😀 ${id}` : `two\r\n"lines", ${id}`,
    `k${id % 50}`,
  ]);
  const text = `id,text,key\n${rows.map(([id, value, key]) => `${id},"${value.replaceAll('"', '""')}",${key}\n`).join("")}`;
  const small = await runtimeWithHelpers(2, 2 ** 24);
  for (const content of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le"), gzipSync(text)]) {
    expect(JSON.stringify((await load(content, {}, small)).rows)).toBe(JSON.stringify(rows));
  }
});
