/** Under these, Spark answers as Mortise does. */
export const DIALECT_SETTINGS: Readonly<Record<string, string>> = {
  "spark.sql.ansi.enabled": "true",
  "spark.sql.session.timeZone": "UTC",
};
