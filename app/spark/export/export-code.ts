import { MortiseError } from "../../errors";
import { parseScript } from "../../sql/parser";
import { tablesUsedBy } from "../script";
import { dataFrameScript } from "./data-frame-script";
import { PYSPARK, SCALA } from "./language";
import type { ExportTable } from "./reading";
import { sqlScript } from "./sql-script";
import type { CodeTarget } from "./targets";

/** A script that gives the query's rows on Spark. A table that is not among `tables` is taken to be on the cluster. */
export function exportCode(sql: string, tables: readonly ExportTable[], target: CodeTarget): string {
  if (parseScript(sql).length === 0) throw new MortiseError("INVALID_QUERY", "There is no query to export.");
  const needed = tablesUsedBy(sql, tables);
  return target === "sql" ? sqlScript(sql, needed) : dataFrameScript(sql, needed, target === "scala" ? SCALA : PYSPARK);
}
