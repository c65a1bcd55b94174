import type { Table } from "../columns/table";
import type { Job } from "../threads/job";
import { writeCsv } from "./csv/write-csv";
import type { ByteSink, ExportOptions } from "./export-formats";
import { writeJson, writeJsonLines } from "./json/write-json";
import type { OnProgress } from "./source";
import type { WriteContext } from "./writing";

/** Streams the whole table into `sink`. A table with too many rows or columns is refused before the first byte. */
export async function writeTable(
  table: Table,
  options: ExportOptions,
  job: Job,
  sink: ByteSink,
  onProgress: OnProgress = () => {},
): Promise<void> {
  const encoder = new TextEncoder();
  async function emit(piece: string | Uint8Array<ArrayBuffer>): Promise<void> {
    if (piece.length > 0) await sink(typeof piece === "string" ? encoder.encode(piece) : piece);
  }
  await writeFormat(table, options, { job, emit, onProgress });
  onProgress(1);
}

async function writeFormat(
  table: Table,
  { format, guardFormulas = false }: ExportOptions,
  context: WriteContext,
): Promise<void> {
  switch (format) {
    case "csv":
      return writeCsv(table, ",", guardFormulas, context);
    case "tsv":
      return writeCsv(table, "\t", guardFormulas, context);
    case "json":
      return writeJson(table, context);
    case "jsonl":
      return writeJsonLines(table, context);
    case "arrow":
      return (await import("./arrow/write-arrow")).writeArrow(table, context);
    case "parquet":
      return (await import("./parquet/write-parquet")).writeParquet(table, context);
    case "xlsx":
      return (await import("./xlsx/write-xlsx")).writeXlsx(table, context);
  }
}
