import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readValues } from "../../columns/read-values";
import { BOOLEAN, INT, STRING } from "../../columns/types";
import { MAX_BATCH_ROWS } from "../batch";
import { arena, column, encoded, evaluate, prepare } from "./testing";

describe("three-valued logic", () => {
  const values = [true, false, null];
  const rows = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
  const [a, b, c] = [0, 1, 2].map((i) =>
    column(
      BOOLEAN,
      rows.map((row) => row[i]),
    ),
  );
  const and = (...row) => (row.includes(false) ? false : row.includes(null) ? null : true);
  const not = (value) => (value === null ? null : !value);
  const or = (...row) => not(and(...row.map(not)));

  test.each([
    ["a AND b AND c", and],
    ["a OR b OR c", or],
    ["a AND (b OR NOT c)", (x, y, z) => and(x, or(y, not(z)))],
    ["NOT (a AND b) OR c IS NULL", (x, y, z) => or(not(and(x, y)), z === null)],
    ["a <=> b", (x, y) => x === y],
    ["CASE WHEN a THEN b AND c WHEN b THEN c END", (x, y, z) => (x ? and(y, z) : y ? z : null)],
    ["coalesce(a, b, c)", (x, y, z) => x ?? y ?? z],
    ["a OR NULL", (x) => or(x, null)],
  ])("%s", (sql, compute) => {
    expect(evaluate(sql, { a, b, c })).toEqual(rows.map((row) => compute(...row)));
  });
});

describe("a row that is already decided raises no error", () => {
  const columns = { s: column(STRING, ["7", "x", "8"]), n: column(INT, [1, null, 3]), zero: column(INT, [1, 0, 1]) };

  test.each([
    ["CASE WHEN zero <> 0 THEN int(s) ELSE -1 END", [7, -1, 8]],
    ["CASE WHEN zero = 0 THEN 0 WHEN 1 / zero > 0 THEN 1 END", [1, 0, 1]],
    ["zero <> 0 AND int(s) > 7", [false, false, true]],
    ["zero = 0 OR to_date(s, 'd') IS NULL", [false, true, false]],
    ["coalesce(nullif(zero, 1), int(s))", [7, 0, 8]],
    ["int(s) div nullif(zero, 0)", [7n, null, 8n]],
    ["n + int(s)", [8, null, 11]],
    ["if(zero = 0, array(), sequence(1, 2, zero))", [[1, 2], [], [1, 2]]],
    ["if(zero < 0, int('never'), zero)", [1, 0, 1]],
  ])("%s", (sql, expected) => {
    expect(evaluate(sql, columns)).toEqual(expected);
  });
});

test.each(["repeat('ab', n * 100)", "repeat('ab', n * 20)", "sequence(1, n * 10)"])(
  "%s is refused before it exhausts memory",
  (sql) => {
    const n = column(INT, new Array(50).fill(9_000_000));
    expect(() => evaluate(sql, { n })).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
  },
);

describe("dictionaries", () => {
  const entries = ["n/a", " 12", "Straße", "", "7", " 12"];
  const dictionary = column(STRING, entries);
  const batches = fc.sample(fc.array(fc.option(fc.nat(entries.length - 1)), { minLength: 1, maxLength: 40 }), {
    seed: 4,
    numRuns: 8,
  });

  test.each([
    "upper(trim(s))",
    "s = '7'",
    "try_cast(s AS INT)",
    "nullif(s, '')",
    "coalesce(s, 'none')",
    "s IS NULL OR s < '8'",
    "split(s, 'a')",
    "named_struct('length', length(s))",
    "CASE WHEN s LIKE '%2' THEN 'even' WHEN s = '7' THEN 'odd' END",
    "concat(lower(s), n)",
    "if(n < 0, int(s), n)",
  ])("%s is the same as on plain text", (sql) => {
    const run = prepare(sql, { s: dictionary, n: column(INT, []) });
    for (const codes of batches) {
      const n = column(
        INT,
        codes.map((_, row) => row),
      );
      const plain = column(
        STRING,
        codes.map((code) => entries[code] ?? null),
      );
      expect(readValues(run({ s: encoded(dictionary, codes), n }), arena.heap)).toEqual(evaluate(sql, { s: plain, n }));
    }
  });

  test("an entry raises an error only once a row uses it", () => {
    const run = prepare("int(s)", { s: dictionary });
    const good = encoded(dictionary, [1, null, 4, 4, 4, 4]);
    for (const _ of [1, 2, 3]) expect(readValues(run({ s: good }), arena.heap)).toEqual([12, null, 7, 7, 7, 7]);
    expect(() => run({ s: encoded(dictionary, [1, 0]) })).toThrow(/'n\/a'/);
  });

  test("one larger than a batch is computed once, after as many rows as it has entries", () => {
    const size = MAX_BATCH_ROWS + 10;
    const large = column(
      STRING,
      Array.from({ length: size }, (_, i) => `K${i}`),
    );
    const s = encoded(
      large,
      Array.from({ length: MAX_BATCH_ROWS }, (_, row) => size - 1 - row),
    );
    const run = prepare("lower(s)", { s });
    const [first, second, third] = [1, 2, 3].map(() => run({ s }));
    expect([first.layout, second.layout]).toEqual(["text", "dictionary"]);
    expect(third.dictionary).toBe(second.dictionary);
    expect(readValues(third, arena.heap, 0, 2)).toEqual([`k${size - 1}`, `k${size - 2}`]);
  });
});
