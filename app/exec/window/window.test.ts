// Compares the operator with the definition: for each row, list its frame and aggregate that.
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { createTestDatabase } from "../../database/testing";

const present = (values) => values.filter((value) => value !== null);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const unlessEmpty = (values, compute) => (values.length > 0 ? compute(values) : null);
const xs = (frame) => present(frame.map(({ x }) => x));
const words = (frame) => present(frame.map(({ s }) => s)).sort();
const ascending = (values) => values.toSorted((a, b) => a - b);

function variance(values) {
  const mean = total(values) / values.length;
  return total(values.map((value) => (value - mean) ** 2)) / values.length;
}

function quartile(values) {
  const [sorted, position] = [ascending(values), (values.length - 1) / 4];
  return sorted[Math.floor(position)] + (position % 1) * (sorted[Math.ceil(position)] - sorted[Math.floor(position)]);
}

/** `@` stands for the window. */
const OVER_FRAME = {
  "count(*) @": (frame) => frame.length,
  "count(s) @": (frame) => words(frame).length,
  "count(*) FILTER (WHERE x > 0) @": (frame) => frame.filter(({ x }) => x > 0).length,
  "sum(x) @": (frame) => unlessEmpty(xs(frame), total),
  "sum(x * 1L) @": (frame) => unlessEmpty(xs(frame), total),
  "sum(x * 0.5) @": (frame) => unlessEmpty(xs(frame), (values) => total(values) / 2),
  "sum(x / x) FILTER (WHERE x <> 0) @": (frame) => xs(frame).filter((x) => x !== 0).length || null,
  "avg(x) @": (frame) => unlessEmpty(xs(frame), (values) => total(values) / values.length),
  "var_pop(x) @": (frame) => unlessEmpty(xs(frame), variance),
  "covar_pop(x, x) @": (frame) => unlessEmpty(xs(frame), variance),
  "percentile(x, 0.25) @": (frame) => unlessEmpty(xs(frame), quartile),
  "min(x) @": (frame) => ascending(xs(frame))[0] ?? null,
  "max(s) @": (frame) => words(frame).at(-1) ?? null,
  "min('!' || s) @": (frame) => unlessEmpty(words(frame), ([first]) => `!${first}`),
  "max_by(s, id) @": (frame) => frame.toSorted((a, b) => a.id - b.id).at(-1)?.s ?? null,
  "first(s) @": (frame) => frame[0]?.s ?? null,
  "last(x) IGNORE NULLS @": (frame) => xs(frame).at(-1) ?? null,
  "nth_value(x, 3) IGNORE NULLS @": (frame) => xs(frame)[2] ?? null,
  "collect_list(x) @": xs,
  "sort_array(collect_set(s) @)": (frame) => [...new Set(words(frame))],
  "size(collect_set(x) @)": (frame) => new Set(xs(frame)).size,
};

const firstPeer = (rows, i) => rows.findIndex(({ k }) => k === rows[i].k);

const OVER_PARTITION = {
  "row_number() @": (_, i) => i + 1,
  "rank() @": (rows, i) => firstPeer(rows, i) + 1,
  "dense_rank() @": (rows, i) => new Set(rows.slice(0, i + 1).map(({ k }) => k)).size,
  "percent_rank() @": (rows, i) => firstPeer(rows, i) / Math.max(1, rows.length - 1),
  "cume_dist() @": (rows, i) => (rows.findLastIndex(({ k }) => k === rows[i].k) + 1) / rows.length,
  "ntile(7) @": (rows, i) => ascending(rows.map((_, dealt) => dealt % 7))[i] + 1,
  "lag(s) @": (rows, i) => rows[i - 1]?.s ?? null,
  "lead(x, 0) @": (rows, i) => rows[i].x,
  "lead(x, 2, id) @": (rows, i) => (i + 2 < rows.length ? rows[i + 2].x : rows[i].id),
  "lag(s, -1, 'none') @": (rows, i) => (i + 1 < rows.length ? rows[i + 1].s : "none"),
  "lag(x, 2) IGNORE NULLS @": (rows, i) => xs(rows.slice(0, i)).at(-2) ?? null,
};

const nullable = (values) => fc.option(values, { freq: 6 });
const ROWS = fc.array(
  fc.record({
    p: fc.oneof({ weight: 8, arbitrary: fc.constant(0) }, { weight: 1, arbitrary: nullable(fc.nat(20)) }),
    k: nullable(fc.integer({ min: -60, max: 60 })),
    x: nullable(fc.integer({ min: -30, max: 30 })),
    s: nullable(fc.constantFrom("a", "b", "ab", "é", "a long word that needs two loads")),
  }),
  { maxLength: 500, size: "max" },
);
const ORDER = fc.record({
  key: fc.constantFrom("k", "k * 1L", "k * 1d", "CAST(k AS DECIMAL(30, 2))", "date_add(DATE '2024-01-01', k)"),
  descending: fc.boolean(),
  nullsFirst: fc.boolean(),
});
const OFFSET = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -300, max: 300 }));
const FRAME = fc
  .tuple(fc.constantFrom("ROWS", "RANGE"), OFFSET, OFFSET, fc.nat(3), fc.nat(3))
  .map(([unit, a, b, openStart, openEnd]) => ({
    unit,
    start: openStart === 0 ? -Infinity : Math.min(a, b),
    end: openEnd === 0 ? Infinity : Math.max(a, b),
  }));

const orderText = ({ key, descending, nullsFirst }) =>
  `${key} ${descending ? "DESC" : ""} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;

function boundText(offset) {
  if (offset === 0) return "CURRENT ROW";
  return `${Number.isFinite(offset) ? Math.abs(offset) : "UNBOUNDED"} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`;
}

/** Where a row stands in the order, with NULL far enough out that no distance reaches it. */
const placeOf = ({ k }, { descending, nullsFirst }) => (k === null ? (nullsFirst ? -1e6 : 1e6) : descending ? -k : k);

function frameOf(rows, i, order, { unit, start, end }) {
  return rows.filter((row, j) => {
    const distance = unit === "ROWS" ? j - i : placeOf(row, order) - placeOf(rows[i], order);
    if (unit === "RANGE" && rows[i].k === null && row.k === null) return true;
    return distance >= start && distance <= end;
  });
}

/** For each row in turn, its sorted partition and its position there. */
function placesOf(rows, order) {
  const sorted = rows.toSorted((a, b) => placeOf(a, order) - placeOf(b, order));
  return rows.map((row) => {
    const partition = sorted.filter(({ p }) => p === row.p);
    return [partition, partition.indexOf(row)];
  });
}

const rounded = (rows) =>
  JSON.stringify(rows, (_, value) => (typeof value === "number" ? Math.round(value * 1e5 + 0.01) : value));

describe.each([
  ["one thread", {}],
  ["three threads and tiny batches", { threads: 3, tuning: { parallelRows: 0, batchRows: 37, directSlotsPerRow: 0 } }],
])("on %s", async (_, options) => {
  const db = await createTestDatabase(options);
  afterAll(() => db.close());

  async function load(generated) {
    // The first row gives each column its type.
    const rows = [{ p: 0, k: 0, x: 0, s: "a" }, ...generated].map((row, id) => ({ id, ...row }));
    await db.loadText("t", ["id,p,k,x,s", ...rows.map(({ id, p, k, x, s }) => [id, p, k, x, s].join())].join("\n"));
    return rows;
  }

  async function expectWindow(functions, window, expected) {
    const items = Object.keys(functions).map((text) => text.replace("@", "OVER w"));
    const { rows } = await db.query(
      `SELECT ${items} FROM t WINDOW w AS (PARTITION BY p ORDER BY ${window}) ORDER BY id`,
    );
    for (const [column, [text, compute]] of Object.entries(functions).entries()) {
      expect(rounded(rows.map((row) => row[column])), text).toBe(rounded(expected.map((args) => compute(...args))));
    }
  }

  const check = (arbitraries, body, numRuns) =>
    fc.assert(fc.asyncProperty(...arbitraries, body), { seed: 6, numRuns, endOnFailure: true });

  test("aggregates equal those of the listed frame", () =>
    check(
      [ROWS, ORDER, FRAME],
      async (generated, order, frame) => {
        const frames = placesOf(await load(generated), order).map(([rows, i]) => [frameOf(rows, i, order, frame)]);
        await expectWindow(
          OVER_FRAME,
          `${orderText(order)} ${frame.unit} BETWEEN ${boundText(frame.start)} AND ${boundText(frame.end)}`,
          frames,
        );
      },
      25,
    ));

  test("ranks and neighbours equal those in the sorted partition", () =>
    check(
      [ROWS, ORDER],
      async (generated, order) => {
        await expectWindow(OVER_PARTITION, orderText(order), placesOf(await load(generated), order));
      },
      10,
    ));

  test("dropping rows early keeps each partition's top rows, ties in input order", () =>
    check(
      [ROWS, ORDER, fc.integer({ min: 1, max: 5 })],
      async (generated, order, limit) => {
        const expected = placesOf(await load(generated), order).flatMap(([, i], id) =>
          i < limit ? [[id, i + 1]] : [],
        );
        const numbered = `SELECT id, row_number() OVER (PARTITION BY p ORDER BY ${orderText(order)}) AS n FROM t`;
        expect((await db.query(`SELECT * FROM (${numbered}) WHERE n <= ${limit} ORDER BY id`)).rows).toEqual(expected);
      },
      15,
    ));

  test("dropping rows early keeps those that tie in rank", async () => {
    const rows = await load(Array.from({ length: 300 }, (_, i) => ({ p: i % 3, k: i % 50, x: 0, s: "a" })));
    const { rows: kept } = await db.query(
      "SELECT id FROM t QUALIFY rank() OVER (PARTITION BY p ORDER BY k DESC) <= 3 ORDER BY id",
    );
    expect(kept).toEqual(rows.filter(({ k }) => k >= 48).map(({ id }) => [id]));
  });

  test("a huge value or a NaN leaves no trace in later frames", async () => {
    const { rows } = await db.query(`
      SELECT DISTINCT total FROM (
        SELECT id, sum(CASE id WHEN 0 THEN 1e300 WHEN 1 THEN double('NaN') ELSE 1 END) OVER (ORDER BY id ROWS 99 PRECEDING) AS total
        FROM range(1000))
      WHERE id > 100`);
    expect(rows).toEqual([[100]]);
  });
});

test("frames of 50,000 rows slide over 100,000", async () => {
  const db = await createTestDatabase();
  const { rows } = await db.query(`
    SELECT max(total), max(low), max(middle), min(kinds) FROM (
      SELECT id, sum(id) OVER w AS total, min(id) OVER w AS low, percentile(id, 0.5) OVER w AS middle, size(collect_set(id % 3) OVER w) AS kinds
      FROM range(100000) WINDOW w AS (ORDER BY id RANGE 49999 PRECEDING))
    WHERE id > 2`);
  await db.close();
  expect(rows).toEqual([[3749975000, 50000, 74999.5, 3]]);
});

test("a cancel stops a window, and the next query runs", async () => {
  const db = await createTestDatabase();
  const lists =
    "SELECT max(array_max(collect_list(id) OVER (ORDER BY id ROWS 5000 PRECEDING))) OVER () FROM range(3000000)";
  await expect(db.query(lists, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({ code: "CANCELLED" });
  expect((await db.query("SELECT max(id) OVER () FROM range(2)")).rows).toEqual([[1], [1]]);
  await db.close();
});
