/** How Spark is to read a table so that it gets the rows that Mortise got. */
import { type Field, STRING } from "../../columns/types";
import type { Detected, DetectedCsv, LoadNote } from "../../formats/load-options";
import { quoteName, quoteString } from "../../sql/quote";
import { type ClusterSource, readOptions } from "../cluster-source";
import { schemaSql } from "../schema-sql";
import { cleanedColumn, needsCleanup } from "./cleanups";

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

function encodingOptions({ encoding = "utf-8" }: Detected): Record<string, string> {
  if (encoding.toLowerCase() === "utf-8") return {};
  // Spark finds line ends in the raw bytes, unless it reads the file whole.
  return /^utf-16/i.test(encoding) ? { encoding: encoding.toUpperCase(), multiLine: "true" } : { encoding };
}

function dialectOptions(csv: DetectedCsv): Record<string, string> {
  return {
    ...(csv.separator !== "," && { sep: csv.separator }),
    ...(csv.quote !== '"' && { quote: csv.quote }),
    // Spark's default is the backslash, which misreads ordinary CSV.
    ...(csv.escape === "double" && { escape: csv.quote }),
    ...(csv.spaceAfterSeparator && { ignoreLeadingWhiteSpace: "true" }),
  };
}

function noteMessages(notes: readonly LoadNote[], ...kinds: LoadNote["kind"][]): string[] {
  return notes.filter(({ kind }) => kinds.includes(kind)).map(({ message }) => message);
}

function readCsv({ path, detected, notes }: TableFile, csv: DetectedCsv): Reading {
  const { columns } = detected;
  const isRagged = noteMessages(notes, "ragged-rows").length > 0;
  const hasPreamble = csv.firstDataLine > Math.min(csv.headerRow, 1) + 1;
  const isUntidy = isRagged || hasPreamble || csv.skippedRowCount > 0;
  const schema = Array.from(
    { length: Math.max(0, ...columns.map(({ position }) => position + 1)) },
    (_, position): Field => {
      const column = columns.find((each) => each.position === position);
      return {
        name: column?.name ?? `_unused${position}`,
        type: column && !isUntidy && !needsCleanup(column) ? column.type : STRING,
      };
    },
  );
  function selectList(prefix: string): string {
    const items = columns.map((column) => {
      const name = quoteName(column.name);
      const cleaned = isUntidy || needsCleanup(column) ? cleanedColumn(prefix + name, column) : name;
      return cleaned === name ? name : `${cleaned} AS ${name}`;
    });
    return items.join(", ");
  }
  const skipped = noteMessages(notes, "skipped-rows").map(
    (message) =>
      `Check the rows that Mortise left out, since only blank ones and those above the header are left out here. ${message}`,
  );
  const caveats = [
    ...(csv.skippedRowCount > 0 ? skipped : []),
    ...columns
      .filter(({ cleanups }) => cleanups.includes("two-digit-year"))
      .map(({ name }) => `Spark reads the two-digit years of ${name} as 2000 to 2099. Mortise reads some as 19xx.`),
  ];
  const encoding = encodingOptions(detected);
  if ((hasPreamble || csv.skippedRowCount > 0) && !csv.multiline && !encoding.encoding) {
    const options = Object.entries(dialectOptions(csv))
      .flat()
      .map((text) => quoteString(text));
    const split = `from_csv(value, ${quoteString(schemaSql(schema))}${options.length > 0 ? `, map(${options.join(", ")})` : ""})`;
    const lines = (source: string): string =>
      `SELECT value FROM (SELECT value, monotonically_increasing_id() AS line FROM ${source}) AS numbered WHERE line >= ${csv.firstDataLine - 1} AND trim(replace(value, ${quoteString(csv.separator)}, '')) <> ''`;
    const cleanup = (source: string): string =>
      `SELECT ${selectList("fields.")} FROM (SELECT ${split} AS fields FROM (${lines(source)}) AS lines) AS records`;
    return { format: "text", path, options: {}, cleanup, caveats };
  }
  if (hasPreamble)
    caveats.push(`Spark cannot skip lines in this file. Remove the ${csv.headerRow - 1} above its header first.`);
  const options = {
    ...(csv.headerRow > 0 && { header: "true" }),
    ...dialectOptions(csv),
    ...(csv.multiline && { multiLine: "true" }),
    ...encoding,
    // Otherwise a value that does not fit the schema would silently become NULL.
    ...(!isUntidy && schema.length === columns.length && { mode: "FAILFAST" }),
  };
  const isExact = !isUntidy && schema.length === columns.length && !columns.some(needsCleanup);
  return {
    format: "csv",
    path,
    schema,
    options,
    caveats,
    cleanup: isExact ? undefined : (source) => `SELECT ${selectList("")} FROM ${source}`,
  };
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
  if (compression === "zip") return readConverted(table, "Spark cannot read zip archives");
  if (compression === "gzip" && (format === "parquet" || !file.path.endsWith(".gz")))
    return readConverted(table, "Spark cannot unpack this file");
  if (/(^|[/\\])[_.][^/\\]*$/.test(file.path))
    return readConverted(table, "Spark ignores files whose names start with _ or a dot");
  // Spark reads a path as a pattern.
  const path = file.path.replace(/[[\]{}*?]/g, "\\$&");
  if (csv) return readCsv({ ...file, path }, csv);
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
