// Generates CSV files in the shapes of duckdblabs/db-benchmark. Every value is a hash of its row number, so the files
// are the same on every machine. Native DuckDB only evaluates the formulas and writes the text.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join, resolve } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";

export const VARIANTS = ["plain", "nulls", "skewed", "sparse"] as const;
export type Variant = (typeof VARIANTS)[number];

/** The query that gives each table's rows. */
export type TableFormulas = Readonly<Record<string, string>>;

const CACHE = resolve("node_modules/.cache/bench");

/** A number from 0 up to 1, independent for each salt. */
export function uniform(salt: string): string {
  return `((hash(hash(i, '${salt}')) >> 11) / 9007199254740992)`;
}

/** A whole number from 1 to `count`. Skewed, a third of the rows fall on the first hundredth of the values. */
export function pick(count: number, salt: string, variant: Variant = "plain"): string {
  return `(1 + floor(${count} * pow(${uniform(salt)}, ${variant === "skewed" ? 4 : 1})))::BIGINT`;
}

function integerKey(key: string, variant: Variant): string {
  return variant === "sparse" ? `(hash(${key})::HUGEINT - 9223372036854775808)::BIGINT` : key;
}

function selectList(columns: Readonly<Record<string, string>>, variant: Variant): string {
  const orNull = (name: string, value: string): string =>
    `CASE WHEN ${uniform(`null ${name}`)} >= 0.05 THEN ${value} END`;
  return Object.entries(columns)
    .map(([name, value]) => `${variant === "nulls" ? orNull(name, value) : value} AS ${name}`)
    .join(", ");
}

export function groupByTables(rows: number, variant: Variant): TableFormulas {
  const key = (count: number, salt: string): string => pick(count, salt, variant);
  const columns = {
    id1: `printf('id%03d', ${key(100, "id1")})`,
    id2: `printf('id%03d', ${key(100, "id2")})`,
    id3: `printf('id%010d', ${key(rows / 100, "id3")})`,
    id4: integerKey(key(100, "id4"), variant),
    id5: integerKey(key(100, "id5"), variant),
    id6: integerKey(key(rows / 100, "id6"), variant),
    v1: pick(5, "v1"),
    v2: pick(15, "v2"),
    v3: `round(100 * ${uniform("v3")}, 6)`,
  };
  return { x: `SELECT ${selectList(columns, variant)} FROM range(${rows}) t(i)` };
}

/** Nine keys in ten are on both sides. The key of each right-hand table is unique, and rows are shuffled. */
export function joinTables(rows: number, variant: Variant): TableFormulas {
  const counts = [Math.max(10, rows / 1e6), rows / 1e3, rows];
  const table = (name: string, keyCount: number, value: string): string => {
    const isLeft = name === "x";
    const keys = counts.slice(0, keyCount).map((count, index) => {
      const unique = index === keyCount - 1 && !(isLeft && variant === "skewed");
      const key = unique ? "(i + 1)" : pick(count, `${name} ${index}`, isLeft ? variant : "plain");
      return isLeft ? key : `(${key} + CASE WHEN ${key} % 10 = 0 THEN ${count} ELSE 0 END)`;
    });
    const columns = Object.fromEntries([
      ...keys.map((key, index) => [`id${index + 1}`, integerKey(key, variant)]),
      ...keys.map((key, index) => [`id${index + 4}`, `'id' || ${key}`]),
      [value, `round(100 * ${uniform(name)}, 6)`],
    ]);
    const list = selectList(columns, variant === "nulls" && !isLeft ? "plain" : variant);
    return `SELECT ${list} FROM range(${counts[keyCount - 1]}) t(i) ORDER BY ${uniform(`order ${name}`)}`;
  };
  return {
    x: table("x", 3, "v1"),
    small: table("small", 1, "v2"),
    medium: table("medium", 2, "v2"),
    big: table("big", 3, "v2"),
  };
}

/** The path of each table's file, which is written unless an earlier run left it. */
export async function writeTables(tables: TableFormulas): Promise<Record<string, string>> {
  const paths: Record<string, string> = {};
  for (const [name, formula] of Object.entries(tables)) {
    const folder = join(CACHE, createHash("sha256").update(formula).digest("hex").slice(0, 12));
    paths[name] = join(folder, `${name}.csv`);
    if (existsSync(paths[name])) continue;
    mkdirSync(folder, { recursive: true });
    const partial = join(folder, "partial");
    const instance = await DuckDBInstance.create();
    const connection = await instance.connect();
    await connection.run(`COPY (${formula}) TO '${partial.replaceAll("'", "''")}' (FORMAT csv, HEADER)`);
    connection.closeSync();
    instance.closeSync();
    renameSync(partial, paths[name]);
  }
  return paths;
}
