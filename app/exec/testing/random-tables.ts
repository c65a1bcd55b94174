import fc from "fast-check";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  STRING,
  TIMESTAMP,
  type Value,
} from "../../columns/types";

export interface RandomTable {
  readonly rows: readonly (readonly Value[])[];
  readonly chunkRows: number;
  /** Whether text columns are dictionary-encoded. */
  readonly encoded: boolean;
}

const LONG_TEXT = "a long common prefix, well past sixteen bytes, ";

/** Few values a column, so that keys meet, and among them each type's extremes. */
const COLUMNS: readonly (Field & { readonly values: readonly Value[] })[] = [
  { name: "i", type: INT, values: [0, 1, 2, 3, 4, -1, 7] },
  { name: "wide", type: INT, values: [0, 1, 2 ** 31 - 1, -(2 ** 31), 65536, 131072] },
  { name: "b", type: BIGINT, values: [0n, 1n, 2n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)] },
  { name: "d", type: DOUBLE, values: [0, -0, 1.5, -2.25, Number.NaN, Infinity, -Infinity, 1] },
  { name: "v", type: DOUBLE, values: [0.5, 1, 2.25, -3, 10, 100.125] },
  {
    name: "s",
    type: STRING,
    values: ["", "a", "A", "ab", "é", "日本語", "😀", "a ", `${LONG_TEXT}1`, `${LONG_TEXT}2`],
  },
  { name: "t", type: STRING, values: ["x", "y", "a", "", "z".repeat(300)] },
  { name: "flag", type: BOOLEAN, values: [true, false] },
  { name: "day", type: DATE, values: [0, 1, -1, 19000, 19001] },
  { name: "moment", type: TIMESTAMP, values: [0n, 1n, -1n, 1_700_000_000_000_000n] },
  { name: "price", type: decimalType(9, 2), values: [0n, 1n, -150n, 150n, 999_999_999n] },
  { name: "huge", type: decimalType(30, 0), values: [0n, -1n, 2n ** 64n, 2n ** 64n + 1n, -(10n ** 29n)] },
];

/** `id` numbers the rows. */
export const FIELDS: readonly Field[] = [
  { name: "id", type: INT },
  ...COLUMNS.map(({ name, type }) => ({ name, type })),
];

function column(values: readonly Value[], length: number): fc.Arbitrary<Value[]> {
  const any = fc.constantFrom(...values);
  const list = (value: fc.Arbitrary<Value>): fc.Arbitrary<Value[]> =>
    fc.array(value, { minLength: length, maxLength: length });
  const skewed = fc.oneof({ arbitrary: fc.constant(values[1]), weight: 5 }, { arbitrary: any, weight: 1 });
  const unique = fc
    .shuffledSubarray([...values])
    .map((picked) => Array.from({ length }, (_, row) => picked[row] ?? null));
  return fc.oneof(list(any), list(fc.option(any, { freq: 4 })), list(skewed), unique);
}

export const randomTable: fc.Arbitrary<RandomTable> = fc.constantFrom(12, 30, 5, 70, 1, 0).chain((length) =>
  fc.record({
    rows: fc
      .tuple(...COLUMNS.map(({ values }) => column(values, length)))
      .map((columns) => Array.from({ length }, (_, row) => [row, ...columns.map((values) => values[row])])),
    chunkRows: fc.constantFrom(100, 11, 3),
    encoded: fc.boolean(),
  }),
);
