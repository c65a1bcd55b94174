import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { divideRounded, rescale } from "../../columns/text/decimal";
import { BIGINT, DOUBLE, decimalType, INT } from "../../columns/types";
import { arena, column, evaluate, prepare } from "./testing";

const RUNS = { seed: 1, numRuns: 30 };
const rowsOf = (...cells) =>
  fc.array(fc.tuple(...cells.map((cell) => fc.option(cell))), { minLength: 1, maxLength: 70, size: "max" });
const columnsOf = (rows, a, b = a) => ({
  a: column(
    a,
    rows.map((row) => row[0]),
  ),
  b: column(
    b,
    rows.map((row) => row[1]),
  ),
});
const strictly = (rows, compute) => rows.map((row) => (row.includes(null) ? null : compute(...row)));

/** Integers of every length, so that each width of the kernels' arithmetic is met. */
const anyLength = (digits) =>
  fc
    .integer({ min: 0, max: digits })
    .chain((n) => fc.bigInt({ min: 1n - 10n ** BigInt(n), max: 10n ** BigInt(n) - 1n }));

describe.each([
  [INT, 32, Number],
  [BIGINT, 64, BigInt],
])("%o", (type, bits, convert) => {
  const limit = 2n ** BigInt(bits - 1);
  const edges = [-limit, limit - 1n, -1n, 0n, 1n, 2n, -limit / 2n, 3037000500n, 46341n].filter((n) => n < limit);
  const integer = fc.oneof(fc.constantFrom(...edges), anyLength(bits === 32 ? 9 : 18)).map(convert);
  const fit = (n) => (BigInt.asIntN(bits, n) === n ? convert(n) : null);

  test.each([
    ["try_add(a, b)", (a, b) => fit(a + b)],
    ["try_subtract(a, b)", (a, b) => fit(a - b)],
    ["try_multiply(a, b)", (a, b) => fit(a * b)],
    ["try_mod(a, b)", (a, b) => (b === 0n ? null : fit(a % b))],
    ["a ^ b", (a, b) => fit(a ^ b)],
    ["a < b", (a, b) => a < b],
    ["a >= b", (a, b) => a >= b],
    ["a <> b", (a, b) => a !== b],
  ])("%s", (sql, compute) => {
    fc.assert(
      fc.property(rowsOf(integer, integer), (rows) => {
        expect(evaluate(sql, columnsOf(rows, type))).toEqual(strictly(rows, (a, b) => compute(BigInt(a), BigInt(b))));
      }),
      RUNS,
    );
  });
});

describe("decimals", () => {
  const type = fc
    .integer({ min: 1, max: 38 })
    .chain((p) => fc.integer({ min: 0, max: p }).map((s) => decimalType(p, s)));
  const cases = fc
    .tuple(type, type)
    .chain(([a, b]) =>
      fc.tuple(fc.constant(a), fc.constant(b), rowsOf(anyLength(a.precision), anyLength(b.precision))),
    );
  const ten = (n) => 10n ** BigInt(n);

  // Each gives the exact result as a fraction.
  test.each([
    ["try_add(a, b)", (a, m, b, n) => [a * n + b * m, m * n]],
    ["try_subtract(a, b)", (a, m, b, n) => [a * n - b * m, m * n]],
    ["try_multiply(a, b)", (a, m, b, n) => [a * b, m * n]],
    ["try_divide(a, b)", (a, m, b, n) => [a * n, b * m]],
  ])("%s is exact, then rounded half up", (sql, fraction) => {
    fc.assert(
      fc.property(cases, ([typeA, typeB, rows]) => {
        const columns = columnsOf(rows, typeA, typeB);
        const { precision, scale } = prepare(sql, columns)(columns).type;
        const expected = strictly(rows, (a, b) => {
          const [top, bottom] = fraction(a, ten(typeA.scale), b, ten(typeB.scale));
          const result = bottom === 0n ? null : divideRounded(top * ten(scale), bottom);
          return result !== null && result < ten(precision) && -result < ten(precision) ? result : null;
        });
        expect(evaluate(sql, columns)).toEqual(expected);
      }),
      { ...RUNS, numRuns: 100 },
    );
  });

  test.each([
    ["round", "half-up"],
    ["bround", "half-even"],
    ["floor", "floor"],
    ["ceil", "ceiling"],
  ])("%s", (name, rounding) => {
    const nearTies = fc.tuple(anyLength(10), fc.integer({ min: 0, max: 26 }), fc.bigInt({ min: -1n, max: 1n }));
    const value = fc.oneof(
      anyLength(37),
      nearTies.map(([n, zeros, off]) => n * 5n * ten(zeros) + off),
    );
    fc.assert(
      fc.property(rowsOf(value), fc.integer({ min: 0, max: 30 }), (rows, digits) => {
        const a = column(decimalType(37, 30), rows.flat());
        expect(evaluate(`${name}(a, ${digits})`, { a })).toEqual(
          strictly(rows, (n) => rescale(n, 30, digits, rounding)),
        );
      }),
      RUNS,
    );
  });

  test("compare by value across scales", () => {
    fc.assert(
      fc.property(rowsOf(anyLength(30), anyLength(30)), (rows) => {
        const columns = columnsOf(rows, decimalType(30, 2), decimalType(30, 5));
        expect(evaluate("a <= b", columns)).toEqual(strictly(rows, (a, b) => a * 1000n <= b));
      }),
      RUNS,
    );
  });
});

describe("doubles", () => {
  test("NaN equals itself and is the largest, and -0.0 equals 0.0", () => {
    const rows = [
      [NaN, NaN],
      [NaN, Infinity],
      [1, NaN],
      [-0, 0],
      [-1, 1],
    ];
    expect(evaluate("a = b", columnsOf(rows, DOUBLE))).toEqual([true, false, false, true, false]);
    expect(evaluate("a < b", columnsOf(rows, DOUBLE))).toEqual([false, false, true, false, true]);
  });

  test.each([
    ["round", "half-up"],
    ["bround", "half-even"],
  ])("%s goes by the printed digits", (name, rounding) => {
    fc.assert(
      fc.property(rowsOf(anyLength(15)), fc.integer({ min: 0, max: 4 }), (rows, digits) => {
        const a = column(
          DOUBLE,
          strictly(rows, (n) => Number(`${n}e-4`)),
        );
        const expected = strictly(rows, (n) => Number(`${rescale(n, 4, digits, rounding)}e-${digits}`));
        expect(evaluate(`${name}(a, ${digits})`, { a })).toEqual(expected);
      }),
      RUNS,
    );
  });
});

describe("errors", () => {
  test("name the values and carry the span", () => {
    const a = column(INT, [1, 2147483647]);
    expect(() => evaluate("0 + (a + 1)", { a })).toThrow(
      expect.objectContaining({
        code: "OVERFLOW",
        message: expect.stringContaining("2147483647 + 1"),
        span: { start: 12, end: 17 },
      }),
    );
    expect(() => evaluate("a / 0", { a })).toThrow(/Division by zero: 1.0 \/ 0.0/);
  });

  test("never come from the bytes under a NULL", () => {
    const a = column(INT, [null, 1]);
    arena.heap.int32s(a.values, 1)[0] = 2147483647;
    expect(evaluate("a + 1", { a })).toEqual([null, 2]);
    expect(evaluate("1 div a", { a: column(INT, [null, 1]) })).toEqual([null, 1n]);
  });
});
