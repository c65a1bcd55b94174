export const EXPORT_FORMATS = {
  csv: { label: "CSV", extension: "csv", mediaType: "text/csv" },
  tsv: { label: "TSV", extension: "tsv", mediaType: "text/tab-separated-values" },
  json: { label: "JSON", extension: "json", mediaType: "application/json" },
  jsonl: { label: "JSON Lines", extension: "jsonl", mediaType: "application/jsonl" },
  arrow: { label: "Arrow", extension: "arrow", mediaType: "application/vnd.apache.arrow.file" },
  parquet: { label: "Parquet", extension: "parquet", mediaType: "application/vnd.apache.parquet" },
  xlsx: {
    label: "Excel",
    extension: "xlsx",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export interface ExportOptions {
  readonly format: ExportFormat;
  /** In CSV and TSV, puts an apostrophe before text that a spreadsheet would run as a formula. */
  readonly guardFormulas?: boolean;
}

/** Takes the next piece of a file and owns its buffer from then on. The writer waits for it before going on. */
export type ByteSink = (bytes: Uint8Array<ArrayBuffer>) => void | Promise<void>;

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. Numbers must not come here. */
export function guardFormula(text: string): string {
  return /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(text) && !/^[+-]\d+(?:\.\d+)?$/.test(text) ? `'${text}` : text;
}
