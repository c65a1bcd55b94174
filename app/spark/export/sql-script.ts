import { tokenize } from "../../sql/lexer";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { quoteName, quoteString } from "../../sql/quote";
import { freeName } from "../../workspace/table-names";
import { schemaSql } from "../schema-sql";
import { temporaryViewSql } from "../script";
import { commentCode } from "./language";
import { type ExportTable, type Reading, readingOf } from "./reading";
import { settingsFor } from "./settings";

function createView(name: string): string {
  return `CREATE OR REPLACE TEMP VIEW ${quoteName(name)}`;
}

function readingSql(
  name: string,
  { format, path, schema, options, cleanup, caveats }: Reading,
  taken: readonly string[],
): string {
  const source = cleanup ? freeName(`${name}_raw`, taken) : name;
  const pairs = Object.entries({ path, ...options }).map(([key, value]) => `${key} ${quoteString(value)}`);
  return [
    ...caveats.map((caveat) => commentCode("--", caveat)),
    createView(source) + (schema ? ` (${schemaSql(schema)})` : ""),
    `USING ${format} OPTIONS (${pairs.join(", ")});`,
    ...(cleanup ? [`${createView(name)} AS`, `${printQuery(parseQuery(cleanup(quoteName(source))))};`] : []),
  ].join("\n");
}

/** The text as the person wrote it, closed by a semicolon that no comment swallows. */
function terminated(sql: string): string {
  const last = tokenize(sql).findLast(({ kind }) => kind !== "end" && kind !== "comment");
  return !last || last.key === ";" ? sql.trim() : `${sql.slice(0, last.end)};${sql.slice(last.end)}`.trim();
}

/** A script for spark-sql or a notebook: a view for each table, then the query unchanged. */
export function sqlScript(sql: string, tables: readonly ExportTable[]): string {
  const readings: Reading[] = [];
  const names = tables.map(({ name }) => name);
  const definitions = tables.flatMap((table) => {
    if (table.sql) return `${temporaryViewSql(table.name, table.sql)};`;
    if (table.cluster && "table" in table.cluster) {
      return table.cluster.table === quoteName(table.name)
        ? []
        : `${createView(table.name)} AS SELECT * FROM ${table.cluster.table};`;
    }
    const reading = readingOf(table);
    readings.push(reading);
    return readingSql(table.name, reading, names);
  });
  const body = [...definitions, terminated(sql)].join("\n\n");
  const settings = settingsFor(body, readings).map(([key, value]) => `SET ${key} = ${value};`);
  return `${settings.join("\n")}\n\n${body}\n`;
}
