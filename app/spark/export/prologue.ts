/** What exported code must set up before the query: its tables, and Spark's settings. */
import { sameName } from "../../workspace/table-names";
import { tablesReadBy } from "../../workspace/table-references";
import type { Reading } from "./reading";

/** The tables that a script reads, and those that its views read in turn. Each comes after what it needs. */
export function tablesNeededBy<T extends { readonly name: string; readonly sql?: string }>(
  sql: string,
  tables: readonly T[],
): T[] {
  const seen = new Set<T>();
  function collect(text: string): T[] {
    return tablesReadBy(text).flatMap((name) => {
      const table = tables.find((each) => sameName(each.name, name));
      if (!table || seen.has(table)) return [];
      seen.add(table);
      return [...collect(table.sql ?? ""), table];
    });
  }
  return collect(sql);
}

/** Under these, Spark answers as Mortise does. */
export const DIALECT_SETTINGS: Readonly<Record<string, string>> = {
  "spark.sql.ansi.enabled": "true",
  "spark.sql.session.timeZone": "UTC",
};

export function settingsFor(code: string, readings: readonly Reading[]): [string, string][] {
  const needsCharsets = readings.some(({ options }) => options.encoding && !options.encoding.startsWith("UTF-16"));
  return Object.entries({
    ...DIALECT_SETTINGS,
    ...(needsCharsets && { "spark.sql.legacy.javaCharsets": "true" }),
    // Spark would replace this with a variable's value, even inside a name or a string.
    ...(code.includes("${") && { "spark.sql.variable.substitute": "false" }),
  });
}
