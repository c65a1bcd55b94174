import fc from "fast-check";
import { expect, test } from "vitest";
import { formatValue } from "../../columns/text/format-value";
import { BIGINT, BOOLEAN, DATE, DOUBLE, decimalType, INT, STRING, TIMESTAMP, typeName } from "../../columns/types";
import { castValue } from "../../plan/functions/cast-value";
import { column, evaluate } from "./testing";

const digits = (most) =>
  fc.integer({ min: 0, max: most }).chain((n) => fc.bigInt({ min: 1n - 10n ** BigInt(n), max: 10n ** BigInt(n) - 1n }));

const SOURCES = [
  [BOOLEAN, fc.boolean()],
  [INT, fc.integer()],
  [BIGINT, fc.oneof(digits(18), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }))],
  [
    DOUBLE,
    fc.oneof(
      fc.double(),
      digits(17).map((n) => Number(`${n}e-3`)),
    ),
  ],
  [decimalType(9, 3), digits(9)],
  [decimalType(38, 12), digits(38)],
  [decimalType(38, 30), digits(38)],
  [DATE, fc.oneof(fc.integer({ min: -800_000, max: 3_000_000 }), fc.integer())],
  [
    TIMESTAMP,
    fc.oneof(
      digits(18),
      digits(10).map((n) => n * 1_000_000n),
    ),
  ],
];

/** What the other types print as, often with one character changed. */
const texts = fc
  .tuple(
    fc.oneof(...SOURCES.map(([type, values]) => values.map((value) => formatValue(value, type)))),
    fc.nat(40),
    fc.constantFrom("", " ", "-", "+", ".", "9", "0", "T", ":", "e", "é"),
    fc.nat(1),
  )
  .map(
    ([text, at, inserted, removed]) =>
      text.slice(0, at) + (at <= text.length ? inserted : "") + text.slice(at + removed),
  );

const ALL = [...SOURCES, [STRING, texts]];
const isRefused = (a, b) => (a === DATE && b !== TIMESTAMP && b !== STRING) || (a === BOOLEAN && b === TIMESTAMP);
const PAIRS = ALL.flatMap(([from, values]) =>
  ALL.filter(([to]) => !isRefused(from, to) && !isRefused(to, from)).map(([to]) => [
    typeName(from),
    typeName(to),
    from,
    to,
    values,
  ]),
);

test.each(PAIRS)("the kernels cast %s to %s as the row-wise rules do", (_, name, from, to, values) => {
  const rows = fc.sample(fc.option(values), { seed: 2, numRuns: from === STRING ? 2000 : 250 });
  expect(evaluate(`try_cast(a AS ${name})`, { a: column(from, rows) })).toEqual(
    rows.map((value) => castValue(value, from, to, true)),
  );
});

test("a failed cast names the value, and an implicit one suggests comparing as text", () => {
  const a = column(STRING, ["1", "n/a"]);
  expect(() => evaluate("CAST(a AS INT)", { a })).toThrow(/Cannot cast 'n\/a' to INT.*try_cast/);
  expect(() => evaluate("a = 1", { a })).toThrow(/'n\/a' is not a valid BIGINT.*compare as text/);
});
