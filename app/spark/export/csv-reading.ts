import { type Field, STRING } from "../../columns/types";
import type { Detected, DetectedColumn, DetectedCsv } from "../../formats/load-options";
import { quoteName, quoteString } from "../../sql/quote";
import { schemaSql } from "../schema-sql";
import { cleanedColumn, needsCleanup } from "./cleanups";
import type { Reading, TableFile } from "./reading";

export function encodingOptions({ encoding = "utf-8" }: Detected): Record<string, string> {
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

/** Every field of the file's rows. One that must be cleaned up is read as text. */
function fileSchema(columns: readonly DetectedColumn[], isTyped: (column: DetectedColumn) => boolean): Field[] {
  const width = Math.max(0, ...columns.map(({ position }) => position + 1));
  return Array.from({ length: width }, (_, position) => {
    const column = columns.find((each) => each.position === position);
    return { name: column?.name ?? `_unused${position}`, type: column && isTyped(column) ? column.type : STRING };
  });
}

/** Leaves out blank rows, comments and repeats of the header, as a load does. */
function dataRowsOnly(columns: readonly DetectedColumn[], prefix: string): string {
  const fields = columns.map(({ name }) => prefix + quoteName(name));
  const header = columns.map(({ name }) => name).join("");
  const text = `concat_ws('', ${fields.join(", ")})`;
  const comment = columns.length > 1 ? ` AND NOT (${text} LIKE '#%' AND ${text} <=> ${fields[0]})` : "";
  return ` WHERE trim(${text}) NOT IN ('', ${quoteString(header)})${comment}`;
}

/** Spark's reader cannot skip lines, so they are read as text and split afterwards. Gives the column `fields`. */
function recordsBelowTitles(source: string, schema: readonly Field[], csv: DetectedCsv): string {
  const options = Object.entries(dialectOptions(csv))
    .flat()
    .map((text) => quoteString(text));
  const split = `from_csv(value, ${quoteString(schemaSql(schema))}${options.length > 0 ? `, map(${options.join(", ")})` : ""})`;
  const numbered = `(SELECT value, monotonically_increasing_id() AS line FROM ${source}) AS numbered`;
  return `(SELECT ${split} AS fields FROM ${numbered} WHERE line >= ${csv.firstDataLine - 1}) AS records`;
}

export function csvReading({ path, detected, notes }: TableFile, csv: DetectedCsv): Reading {
  const { columns } = detected;
  const hasNote = (wanted: string): boolean => notes.some(({ kind }) => kind === wanted);
  const hasTitles = csv.firstDataLine > Math.min(csv.headerRow, 1) + 1;
  const skipsRows = csv.skippedRowCount > 0;
  // A note on the header may mean that empty columns were left out, so that the rows are wider than the schema.
  const isRegular = !(hasTitles || skipsRows || hasNote("header") || hasNote("ragged-rows") || csv.trailingSeparators);
  const isTyped = (column: DetectedColumn): boolean => isRegular && !needsCleanup(column);
  const schema = fileSchema(columns, isTyped);
  const encoding = encodingOptions(detected);
  const caveats =
    skipsRows && hasNote("header") ? ["A repeat of the header is left out only if it spells the names below."] : [];
  for (const { name, cleanups } of columns) {
    if (cleanups.includes("loose-spelling"))
      caveats.push(
        `Spark may stop at dates in ${quoteName(name)} that are spelt like 1st, Sept. or 9:30PM. Export the table from Mortise as Parquet if it does.`,
      );
  }

  function cleanup(source: string, prefix: string = ""): string {
    const items = columns.map((column) => {
      const name = quoteName(column.name);
      const cleaned = isTyped(column) ? name : cleanedColumn(prefix + name, column);
      return cleaned === name ? name : `${cleaned} AS ${name}`;
    });
    return `SELECT ${items.join(", ")} FROM ${source}${skipsRows ? dataRowsOnly(columns, prefix) : ""}`;
  }

  if (hasTitles && !csv.multiline && !encoding.encoding) {
    return {
      format: "text",
      path,
      options: {},
      caveats,
      cleanup: (source) => cleanup(recordsBelowTitles(source, schema, csv), "fields."),
    };
  }
  if (hasTitles)
    caveats.push(
      "Spark cannot skip lines in this file. First remove all between its start and its data, except the header.",
    );
  const options = {
    ...(csv.headerRow > 0 && { header: "true" }),
    ...dialectOptions(csv),
    ...(csv.multiline && { multiLine: "true" }),
    ...encoding,
    // Otherwise a value that does not fit the schema would silently become NULL.
    ...(isRegular && { mode: "FAILFAST" }),
  };
  return {
    format: "csv",
    path,
    schema,
    options,
    caveats,
    cleanup: isRegular && columns.every(isTyped) ? undefined : cleanup,
  };
}
