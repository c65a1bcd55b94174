import { type DataType, type Field, isNumeric } from "../../columns/types";
import { quoteName } from "../../sql/quote";
import type { QueryRunner } from "../query-runner";
import type { Questioner } from "../questioner";
import { looksLikeKey } from "./name-clues";

/** A column that could be a key, or part of one. */
export interface KeyColumn {
  readonly table: KeyTable;
  readonly path: readonly string[];
  readonly type: DataType;
  /** Within `FROM table.sql`. */
  readonly sql: string;
}

export interface KeyTable {
  readonly name: string;
  readonly sql: string;
  readonly rows: number;
  readonly columns: readonly KeyColumn[];
}

export interface Spread {
  /** The rows that are not NULL. */
  readonly values: number;
  readonly distinct: number;
  /** Of a column of numbers, also when they are kept as text. */
  readonly range?: { readonly min: number; readonly max: number };
}

/** Each column costs a pass over its table. In a wider table, those named like keys come first. */
const MAX_COLUMNS = 48;

export async function readKeyTable(runner: QueryRunner, ask: Questioner, name: string): Promise<KeyTable> {
  const sql = `${quoteName(name)} AS t`;
  const [rows] = await ask.counts(`SELECT count(*) FROM ${sql}`);
  const columns: KeyColumn[] = [];
  const table = { name, sql, rows, columns };
  const all = scalarPaths(await runner.describe(`SELECT * FROM ${sql}`), []);
  const ranked = all.toSorted((a, b) => Number(looksLikeKey(b.path)) - Number(looksLikeKey(a.path)));
  const kept = new Set(ranked.slice(0, MAX_COLUMNS));
  for (const column of all) if (kept.has(column)) columns.push({ ...column, table, sql: pathSql("t", column.path) });
  return table;
}

export function pathSql(alias: string, path: readonly string[]): string {
  return [alias, ...path].map(quoteName).join(".");
}

export async function measureSpread(ask: Questioner, { sql, type, table }: KeyColumn): Promise<Spread> {
  const number = isNumeric(type) || type.kind === "string" ? "try_cast(value AS BIGINT)" : "CAST(NULL AS BIGINT)";
  const [values, distinct, numbers, min, max] = await ask.counts(
    `SELECT sum(n), count(*), count(${number}), min(${number}), max(${number})
     FROM (SELECT ${sql} AS value, count(*) AS n FROM ${table.sql} WHERE ${sql} IS NOT NULL GROUP BY 1) AS value_counts`,
  );
  return { values, distinct, range: numbers === distinct ? { min, max } : undefined };
}

function scalarPaths(fields: readonly Field[], parent: readonly string[]): Pick<KeyColumn, "path" | "type">[] {
  return fields.flatMap(({ name, type }) => {
    if (type.kind === "struct") return scalarPaths(type.fields, [...parent, name]);
    return ["array", "boolean", "void"].includes(type.kind) ? [] : [{ path: [...parent, name], type }];
  });
}
