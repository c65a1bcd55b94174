import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Arena } from "./arena";
import { concatenate } from "./concatenate";
import { tableOfRows } from "./create-table";
import { readValues } from "./read-values";
import { sliceVector } from "./slice";
import { take } from "./take";
import { createTestRuntime } from "./testing";
import { arrayType, BIGINT, BOOLEAN, DOUBLE, decimalType, INT, STRING, structType } from "./types";
import { repeatValue, vectorOf } from "./write-values";

const text = fc.string({ unit: "binary", maxLength: 40 });
const point = structType([
  { name: "x", type: INT },
  { name: "tags", type: arrayType(STRING) },
]);
const kinds = [
  ["BOOLEAN", BOOLEAN, fc.boolean()],
  ["INT", INT, fc.integer()],
  ["BIGINT", BIGINT, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ["DOUBLE", DOUBLE, fc.double()],
  ["DECIMAL", decimalType(38, 2), fc.bigInt(-(10n ** 38n), 10n ** 38n)],
  ["STRING", STRING, text],
  [
    "nested",
    arrayType(point),
    fc.array(fc.option(fc.tuple(fc.option(fc.integer()), fc.option(fc.array(fc.option(text))))), { maxLength: 2 }),
  ],
] as const;

describe.each([
  ["low", 0],
  ["above 2 GiB", 2 ** 31],
])("vectors at addresses %s", (_, reserved) => {
  const { heap, arena: reserve } = createTestRuntime();
  reserve.allocate(reserved + 2 ** 20);
  const arena = new Arena(heap, heap.createRegion());

  it.each(kinds)("slices, joins and gathers %s values", (_name, type, value) => {
    const parts = fc.array(fc.tuple(fc.array(fc.option(value), { maxLength: 70, size: "max" }), fc.nat()), {
      maxLength: 3,
    });
    const property = fc.property(parts, fc.array(fc.nat()), (lists, picks) => {
      arena.reset();
      const starts = lists.map(([list, seed]) => seed % (list.length + 1));
      const slices = lists.map(([list], i) =>
        sliceVector(vectorOf(list, type, arena), starts[i], list.length - starts[i], arena),
      );
      const expected = lists.flatMap(([list], i) => list.slice(starts[i]));
      const joined = concatenate(slices, type, arena);
      expect(readValues(joined, heap)).toEqual(expected);

      const rows = picks.map((pick) => (pick % (expected.length + 1)) - 1);
      const selection = { rows: vectorOf(rows, INT, arena).values, count: rows.length, hasMissing: true };
      expect(readValues(take(joined, selection, arena), heap)).toEqual(rows.map((row) => expected[row] ?? null));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("joins text that is encoded with different dictionaries", () => {
    const parts = [
      repeatValue("a", STRING, 2, arena),
      vectorOf([null, "b"], STRING, arena),
      repeatValue("c", STRING, 1, arena),
    ];
    expect(readValues(concatenate(parts, STRING, arena), heap)).toEqual(["a", "a", null, "b", "c"]);
  });
});

it("measures nulls, bounds and distinct values", () => {
  const { arena } = createTestRuntime();
  const rows = Array.from({ length: 50_000 }, (_, row) => [row - 7, row % 10 === 0 ? null : BigInt(row % 500) << 40n]);
  const { facts } = tableOfRows(
    [
      { name: "id", type: INT },
      { name: "key", type: BIGINT },
    ],
    rows,
    arena,
  );
  expect(facts[0]).toMatchObject({ nullCount: 0, distinctCount: 50_000, bounds: { min: -7n, max: 49_992n } });
  expect(facts[1]).toMatchObject({ nullCount: 5000, bounds: { min: 1n << 40n, max: 499n << 40n } });
  expect(Math.abs(facts[1].distinctCount - 450)).toBeLessThan(20);
});
