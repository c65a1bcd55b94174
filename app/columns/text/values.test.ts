import fc from "fast-check";
import { expect, test } from "vitest";
import { arrayType, BIGINT, DATE, DOUBLE, decimalType, STRING, structType, TIMESTAMP } from "../types";
import { formatValue } from "./format-value";
import { parseValue } from "./parse-value";

test.each([
  [100, DOUBLE, "100.0"],
  [1e7, DOUBLE, "1.0E7"],
  [-0.00012, DOUBLE, "-1.2E-4"],
  [Number.MIN_VALUE, DOUBLE, "4.9E-324"],
  [-5n, decimalType(5, 3), "-0.005"],
  [-1, DATE, "1969-12-31"],
  [2932897, DATE, "+10000-01-01"],
  [-500_000n, TIMESTAMP, "1969-12-31 23:59:59.5"],
  [[["a", null]], structType([{ name: "tags", type: arrayType(STRING) }]), "{[a, null]}"],
])("%s as %j is written %s", (value, type, text) => {
  expect(formatValue(value, type)).toBe(text);
});

test.each([
  [DOUBLE, fc.double()],
  [BIGINT, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  [decimalType(38, 9), fc.bigInt({ min: 1n - 10n ** 38n, max: 10n ** 38n - 1n })],
  [DATE, fc.integer()],
  [TIMESTAMP, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
])("every %j is read back from its text", (type, values) => {
  fc.assert(
    fc.property(values, (value) => Object.is(parseValue(formatValue(value, type), type), value)),
    { seed: 5, numRuns: 500 },
  );
});

test("a vast exponent is judged without being multiplied out", () => {
  expect(parseValue("1e999999999", decimalType(10, 2))).toBeUndefined();
  expect(parseValue("1e-999999999", decimalType(10, 2))).toBe(0n);
});
