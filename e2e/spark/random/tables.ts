import { Dice } from "./dice";

/** `int` stands for INT and BIGINT alike, and `decimal` for any precision. */
export type Kind = "int" | "double" | "decimal" | "string" | "date" | "timestamp" | "boolean";

/** Few values, so that keys meet. The doubles are binary fractions, whose sums are exact in any order. */
export const LITERALS: Readonly<Record<Kind, readonly string[]>> = {
  int: ["0", "1", "1", "2", "2", "3", "4", "-1", "7"],
  double: ["0D", "1D", "2D", "0.5D", "-1.25D", "3D", "1D", "2D", "-0.0D", "double('NaN')"],
  decimal: ["0.00", "1.00", "2.00", "0.50", "-1.25", "3.10", "12.35", "2.5"],
  string: [
    "'a'",
    "'b'",
    "'a'",
    "'A'",
    "''",
    "'ab '",
    "'é'",
    "'1'",
    "'a long text with a common start'",
    "'a long text'",
  ],
  date: ["DATE '2024-01-31'", "DATE '2024-02-29'", "DATE '2024-02-01'", "DATE '1969-12-31'", "DATE '2023-12-31'"],
  timestamp: [
    "TIMESTAMP '2024-01-31 00:00:00'",
    "TIMESTAMP '2024-02-29 12:30:45.5'",
    "TIMESTAMP '2024-02-01 00:00:00'",
    "TIMESTAMP '1969-12-31 23:59:59'",
  ],
  boolean: ["true", "false"],
};

/** Every table has these, after a unique `id`. */
export const COLUMNS: readonly { name: string; kind: Kind; type: string }[] = [
  { name: "i", kind: "int", type: "INT" },
  { name: "b", kind: "int", type: "BIGINT" },
  { name: "d", kind: "double", type: "DOUBLE" },
  { name: "m", kind: "decimal", type: "DECIMAL(6,2)" },
  { name: "s", kind: "string", type: "STRING" },
  { name: "dt", kind: "date", type: "DATE" },
  { name: "ts", kind: "timestamp", type: "TIMESTAMP" },
  { name: "f", kind: "boolean", type: "BOOLEAN" },
];

const SHAPES = [
  { name: "sparse", rowCount: 12, nullPercent: 40 },
  { name: "mixed", rowCount: 18, nullPercent: 15 },
  { name: "dense", rowCount: 8, nullPercent: 0 },
  { name: "single", rowCount: 1, nullPercent: 30 },
  { name: "hollow", rowCount: 0, nullPercent: 0 },
];

export function pickTable(dice: Dice): string {
  return dice.pick(dice.chance(94) ? SHAPES.slice(0, 3) : SHAPES.slice(3)).name;
}

/** Each table as a query that gives its rows. */
export function randomTables(seed: number): { name: string; sql: string }[] {
  const dice = new Dice(seed);
  const names = COLUMNS.map((column) => column.name).join(", ");
  const casts = COLUMNS.map(({ name, type }) => `CAST(${name} AS ${type}) AS ${name}`).join(", ");
  return SHAPES.map(({ name, rowCount, nullPercent }) => {
    const rows = Array.from({ length: Math.max(rowCount, 1) }, (_, id) => {
      const values = COLUMNS.map(({ kind }) => (dice.chance(nullPercent) ? "NULL" : dice.pick(LITERALS[kind])));
      return `(${id}, ${values.join(", ")})`;
    });
    return {
      name,
      sql: `SELECT id, ${casts} FROM VALUES ${rows.join(", ")} AS v(id, ${names}) WHERE id < ${rowCount}`,
    };
  });
}
