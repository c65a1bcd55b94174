import {
  DuckDBDateValue,
  DuckDBDecimalValue,
  DuckDBInstance,
  DuckDBListValue,
  DuckDBTimestampValue,
  type DuckDBValue,
} from "@duckdb/node-api";
import { formatValue } from "../../columns/text/format-value";
import { type DataType, type Field, typeName, type Value } from "../../columns/types";

export interface Oracle {
  createTable(name: string, fields: readonly Field[], rows: readonly (readonly Value[])[]): Promise<void>;
  query(sql: string): Promise<Value[][]>;
}

function literalOf(value: Value, type: DataType): string {
  return value === null ? "NULL" : `'${formatValue(value, type).replaceAll("'", "''")}'`;
}

function fromDuckDb(value: DuckDBValue): Value {
  if (value instanceof DuckDBDateValue) return value.days;
  if (value instanceof DuckDBTimestampValue) return value.micros;
  if (value instanceof DuckDBDecimalValue) return value.value;
  if (value instanceof DuckDBListValue) return value.items.map(fromDuckDb);
  return value as Value;
}

/** Native DuckDB, with values in Mortise's form. */
export async function openOracle(): Promise<Oracle> {
  const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  // Its statistics-based shortcuts overlook NaN.
  await connection.run("PRAGMA disable_optimizer");
  return {
    async createTable(name: string, fields: readonly Field[], rows: readonly (readonly Value[])[]): Promise<void> {
      await connection.run(
        `CREATE OR REPLACE TABLE ${name} (${fields.map((field) => `${field.name} ${typeName(field.type)}`)})`,
      );
      const tuples = rows.map((row) => `(${row.map((value, column) => literalOf(value, fields[column].type))})`);
      if (rows.length > 0) await connection.run(`INSERT INTO ${name} VALUES ${tuples}`);
    },
    query: async (sql): Promise<Value[][]> =>
      (await connection.runAndReadAll(sql)).getRows().map((row) => row.map(fromDuckDb)),
  };
}
