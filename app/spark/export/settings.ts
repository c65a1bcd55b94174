import { DIALECT_SETTINGS } from "../dialect";
import type { Reading } from "./reading";

/** What exported code must set before it reads its tables. */
export function settingsFor(code: string, readings: readonly Reading[]): [string, string][] {
  const needsCharsets = readings.some(({ options }) => options.encoding && !options.encoding.startsWith("UTF-16"));
  return Object.entries({
    ...DIALECT_SETTINGS,
    ...(needsCharsets && { "spark.sql.legacy.javaCharsets": "true" }),
    // Spark would replace this with a variable's value, even inside a name or a string.
    ...(code.includes("${") && { "spark.sql.variable.substitute": "false" }),
  });
}
