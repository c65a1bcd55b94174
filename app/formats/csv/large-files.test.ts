import { describe, expect, test } from "vitest";
import { readRows } from "../../columns/read-values";
import { Job } from "../../threads/job";
import { previewFile } from "../preview";
import { readFile } from "../read-file";
import { sourceOf } from "../source";
import { load, runtimeWithHelpers, testRuntime } from "../testing";

const threads = await runtimeWithHelpers(2);
const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join("");
const source = (content) => sourceOf("large.csv", Buffer.from(content));

/** The table's facts, and its first and last rows. */
function inspect(content, runtime = threads) {
  return Job.run(runtime, undefined, async (job) => {
    runtime.heap.resetPeak();
    const { table, notes } = await readFile(source(content), {}, job);
    const ends = [0, table.rowCount - 1].flatMap((row) => readRows(table, job.heap, row, 1));
    return { table, notes, ends, bytes: job.heap.regionBytes(table.region), peak: job.heap.memoryUse().peakBytes };
  });
}

describe("a surprise past the sampled rows", () => {
  const PADDING = "p".repeat(50);
  const COUNT = 30_000;
  test.each([
    ["5", "2.5", [5, 2.5]],
    ["5", "3000000000", [5n, 3000000000n]],
    ["3000000000", "0.5", [3000000000, 0.5]],
    ["9007199254740993", "0.5", ["9007199254740993", "0.5"]],
    ["1.50", "x", ["1.50", "x"]],
    ["", "2024-01-31", [null, 19753]],
    ["NA", "4", [null, 4]],
    ["NA", "ZA", ["NA", "ZA"]],
    ["NA", "true", ["NA", "true"]],
    [" ", "x", [" ", "x"]],
    ["1.234", '"0,5"', [1234, 0.5]],
    ["01/02/1970", "01/13/1970", [1, 12]],
    ["01/02/1970", "13/01/1970", [31, 12]],
    ["1970-01-02", "1970-01-01 00:00:01", [86_400_000_000n, 1_000_000n]],
    ["$1", "£2", ["$1", "£2"]],
    ["x", '"say \\"hi\\""', ["x", 'say "hi"']],
  ])("%j, then %j", async (early, late, values) => {
    const { ends, table } = await inspect(`pad,v\n${`${PADDING},${early}\n`.repeat(COUNT)}${PADDING},${late}\n`);
    expect(ends.map((row) => row[1])).toEqual(values);
    expect(table.rowCount).toBe(COUNT + 1);
  });

  const start = `pad,v\n${`${PADDING},x\n`.repeat(COUNT)}`;

  test("a long row", async () => {
    const { ends, notes } = await inspect(`${start}a,b,7\n`);
    expect(ends.map((row) => row[2])).toEqual([null, 7]);
    expect(notes[0].lines).toEqual([COUNT + 2]);
  });

  test("a code page", async () => {
    expect((await inspect(Buffer.from(`${start}Zürich,\x80\n`, "latin1"))).ends[1]).toEqual(["Zürich", "€"]);
  });

  test("a bad byte in UTF-8", async () => {
    const content = Buffer.concat([Buffer.from(`${start}é,é\n`), Buffer.from("\xe9,x\n", "latin1")]);
    await expect(load(content)).rejects.toMatchObject({ code: "INVALID_FILE", line: COUNT + 3 });
    const replaced = await load(content, { encoding: "utf-8" });
    expect(replaced.rows.at(-1)).toEqual(["\ufffd", "x"]);
    expect(replaced.messages).toContain("1 character");
  });

  test("a stray quote before values of several lines, so that counting quotes misleads", async () => {
    const { table, ends } = await inspect(`${start}a,5" disk\n${`${PADDING},"one\ntwo"\n`.repeat(4 * COUNT)}`);
    expect(table.rowCount).toBe(5 * COUNT + 1);
    expect(ends[1]).toEqual([PADDING, "one\ntwo"]);
  });

  test("an unclosed quote", async () => {
    await expect(inspect(`${start}a,"b\n${start}`)).rejects.toMatchObject({ line: COUNT + 2 });
  });
});

describe("text", () => {
  const COUNT = 400_000;
  const columns = {
    few: (row) => (row % 11 ? `k${row % 97}` : ""),
    cyclic: (row) => `customer number ${row % 100_000}`,
    unique: (row) => `u${row}`,
    late: (row) => (row < 300_000 ? "" : `v${row % 3}`),
    drifting: (row) => (row < 50_000 ? "same" : `d${row}`),
  };
  const spell = (row) => Object.values(columns).map((value) => value(row));
  const content = `${Object.keys(columns)}\n${lines(COUNT, spell)}`;

  test.each([1, 3])("has one dictionary where it repeats, on %i threads", async (threadCount) => {
    const runtime = threadCount === 1 ? testRuntime : threads;
    await Job.run(runtime, undefined, async (job) => {
      const { table } = await readFile(source(content), {}, job);
      expect(table.facts.map(({ dictionary }) => dictionary?.length)).toEqual([97, 100_000, undefined, 3, undefined]);
      expect(table.chunks.every(({ vectors }) => vectors[2].layout === "text")).toBe(true);
      for (let row = 0; row < COUNT; row += 997) {
        expect(readRows(table, job.heap, row, 1)[0]).toEqual(spell(row).map((value) => value || null));
      }
    });
  });
});

const NUMBERS = `a,b,c\n${lines(1000, (row) => `${row},${row}.5,k${row % 10}`).repeat(2000)}`;

test("a dictionary tells apart texts of any length that differ in one byte", async () => {
  const texts = Array.from({ length: 70 }, (_, size) => "a".repeat(size + 1)).flatMap((text) => [
    text,
    `${text}\0`,
    ...[...text].map((_, at) => `${text.slice(0, at)}b${text.slice(at + 1)}`),
  ]);
  const textOf = (row) => texts[(row * 11) % texts.length];
  const { table, rows } = await load(
    `text,n\n${lines(60_000, (row) => `${textOf(row)},1`)}`,
    { headerRow: 1 },
    threads,
  );
  expect(table.facts[0].dictionary.length).toBe(texts.length);
  expect(rows.findIndex(([text], row) => text !== textOf(row))).toBe(-1);
});

test("many columns of many different texts do not fill the memory with dictionaries", async () => {
  const cells = (row) => ["a", "b", "c", "d"].map((prefix) => `${prefix}${row >> 1}`);
  const content = `w,x,y,z\n${lines(600_000, cells)}`;
  const { bytes, peak, ends } = await inspect(content, await runtimeWithHelpers(1, 2 ** 27));
  expect(ends).toEqual([cells(0), cells(599_999)]);
  expect(peak).toBeLessThan(1.5 * bytes + 2 ** 25);
});

test("a load needs little more memory than its table", async () => {
  const { bytes, peak } = await inspect(NUMBERS, await runtimeWithHelpers(1));
  expect(bytes).toBeLessThan(2e6 * 16 * 1.15);
  expect(peak).toBeLessThan(bytes + 2 ** 24);
});

test("a file loads at addresses above 2 GiB", async () => {
  const runtime = await runtimeWithHelpers(1);
  runtime.heap.allocatePages(runtime.heap.createRegion(), 2 ** 15 + 100);
  const row = (id) => `${id},"a ""b"", ${id}",k${id % 3},"$1,00${id % 10}.5",3 Jan 2024,"é\n"`;
  const { rows, table } = await load(`a,b,c,d,e,f\n${lines(30_000, row)}`, {}, runtime);
  expect(table.chunks[0].vectors[0].values).toBeGreaterThan(2 ** 31);
  expect(rows.at(-1)).toEqual([29_999, 'a "b", 29999', "k2", 1009.5, "2024-01-03", "é\n"]);
  expect((await load('a,b\r\n1,"x"\r\n', {}, runtime)).rows).toEqual([[1, "x"]]);
});

test("progress rises to 1, and a cancel or a lack of memory frees everything", async () => {
  const shares = [];
  await Job.run(threads, undefined, (job) => readFile(source(NUMBERS), {}, job, (share) => shares.push(share)));
  expect(shares.length).toBeGreaterThan(3);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);

  const small = await runtimeWithHelpers(1, 2 ** 24);
  const { usedBytes } = small.heap.memoryUse();
  const controller = new AbortController();
  const cancelled = Job.run(small, controller.signal, (job) =>
    readFile(source(NUMBERS), {}, job, () => controller.abort()),
  );
  await expect(cancelled).rejects.toMatchObject({ code: "CANCELLED" });
  await expect(inspect(NUMBERS, small)).rejects.toMatchObject({ code: "OUT_OF_MEMORY" });
  expect(small.heap.memoryUse().usedBytes).toBe(usedBytes);
});

test("a preview reads only the start", async () => {
  const whole = source(NUMBERS);
  let end = 0;
  const read = (offset, target) => {
    end = Math.max(end, offset + target.length);
    return whole.read(offset, target);
  };
  const preview = await Job.run(threads, undefined, (job) => previewFile({ ...whole, read }, {}, job));
  expect(preview.lines.slice(0, 2)).toEqual(["a,b,c", "0,0.5,k0"]);
  expect(preview.rows).toHaveLength(100);
  expect(preview.rows[1]).toEqual(["1", "1.5", "k1"]);
  expect(end).toBeLessThanOrEqual(2 ** 20);
});

test("wide files and long fields load, up to the limits", async () => {
  const wide = (count) =>
    `${Array.from({ length: count }, (_, column) => `c${column}`)}\n${`${Array(count).fill(1)}\n`.repeat(3)}`;
  expect((await inspect(wide(5000))).table.fields).toHaveLength(5000);
  await expect(inspect(wide(16_385))).rejects.toThrow("too many columns");
  expect((await inspect(`a,b\n1,"${"x\n".repeat(5e6)}"\n2,y\n`)).ends[0][1]).toHaveLength(1e7);
  const endless = Buffer.concat([Buffer.from('a,b\n1,2\n3,"'), Buffer.alloc(2 ** 27, "x")]);
  await expect(load(endless)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", line: 3 });
});
