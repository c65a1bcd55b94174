/** How Spark is to read a table so that it gets the rows that Mortise got. */
import type { Field } from "../../columns/types";
import type { Detected, LoadNote } from "../../formats/load-options";
import { type ClusterSource, readOptions } from "../cluster-source";
import { csvReading, encodingOptions } from "./csv-reading";

export interface TableFile {
  readonly path: string;
  readonly detected: Detected;
  readonly notes: readonly LoadNote[];
}

/** A table or view that a query may read. */
export interface ExportTable {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly rowCount?: number;
  /** The statement that makes a view. */
  readonly sql?: string;
  readonly file?: TableFile;
  readonly cluster?: ClusterSource;
}

export interface Reading {
  readonly format: string;
  readonly path: string;
  readonly schema?: readonly Field[];
  readonly options: Readonly<Record<string, string>>;
  /** The query that makes the table from what was read, given the name of that. */
  readonly cleanup?: (source: string) => string;
  /** What the code cannot do as Mortise did. */
  readonly caveats: readonly string[];
}

function noteMessages(notes: readonly LoadNote[], ...kinds: LoadNote["kind"][]): string[] {
  return notes.filter(({ kind }) => kinds.includes(kind)).map(({ message }) => message);
}

function readConverted({ name }: ExportTable, reason: string): Reading {
  const path = `${name}.parquet`;
  return {
    format: "parquet",
    path,
    options: {},
    caveats: [`${reason}. Export the table from Mortise as ${path} first.`],
  };
}

function readFile(table: ExportTable, file: TableFile): Reading {
  const { format, compression, csv, jsonLines } = file.detected;
  if (format === "xlsx" || format === "arrow") return readConverted(table, `Spark cannot read ${format} files`);
  if (file.detected.isJsonExport) return readConverted(table, "Spark cannot read JSON with its columns and rows apart");
  if (compression === "zip") return readConverted(table, "Spark cannot read zip archives");
  if (compression === "gzip" && (format === "parquet" || !file.path.endsWith(".gz")))
    return readConverted(table, "Spark cannot unpack this file");
  if (/(^|[/\\])[_.][^/\\]*$/.test(file.path))
    return readConverted(table, "Spark ignores files whose names start with _ or a dot");
  // Spark reads a path as a pattern.
  const path = file.path.replace(/[[\]{}*?]/g, "\\$&");
  if (csv) return csvReading({ ...file, path }, csv);
  if (format === "parquet") return { format, path, options: {}, caveats: [] };
  const options = { ...encodingOptions(file.detected), ...(!jsonLines && { multiLine: "true" }), mode: "FAILFAST" };
  const caveats = noteMessages(file.notes, "header", "converted", "skipped-rows").map(
    (message) => `Spark may not do the same: ${message}`,
  );
  return { format, path, schema: table.fields, options, caveats };
}

/** For any table but a view or one in the cluster's catalog. */
export function readingOf(table: ExportTable): Reading {
  const { cluster, file } = table;
  if (cluster && "path" in cluster) return { ...cluster, options: readOptions(cluster.format), caveats: [] };
  return file ? readFile(table, file) : readConverted(table, "This table was not loaded from a file");
}
