import type { Job } from "../threads/job";
import { readCsv } from "./csv/read-csv";
import { type OpenFile, openFile } from "./input/open-file";
import { readJson } from "./json/read-json";
import type { LoadOptions } from "./load-options";
import type { ReadContext, ReadResult } from "./reading";
import { retypeColumns } from "./retype-columns";
import type { OnProgress, Source } from "./source";

export type { ReadResult };

/** Reads a file of any supported format, which its content tells. */
export async function readFile(
  source: Source,
  options: LoadOptions,
  job: Job,
  onProgress: OnProgress = () => {},
): Promise<ReadResult> {
  const result = await readOpenFile(await openFile(source, options, job), {
    options,
    job,
    onProgress,
    isPreview: false,
  });
  onProgress(1);
  return result;
}

export async function readOpenFile(file: OpenFile, context: ReadContext): Promise<ReadResult> {
  const result = await readFormat(file, context);
  return { ...result, detected: { ...result.detected, ...file.packaging } };
}

/** The libraries for the binary formats are large, so each is loaded when its first file comes. */
async function readFormat(file: OpenFile, context: ReadContext): Promise<ReadResult> {
  switch (file.format) {
    case "csv":
      return readCsv(file, context);
    case "json":
      return retypeColumns(await readJson(file, context), file.input.name, context);
    case "parquet": {
      const { readParquet } = await import("./parquet/read-parquet");
      return retypeColumns(await readParquet(file.source, context), file.source.name, context);
    }
    case "arrow": {
      const { readArrow } = await import("./arrow/read-arrow");
      return retypeColumns(await readArrow(file.source, context), file.source.name, context);
    }
    case "xlsx":
      return (await import("./xlsx/read-xlsx")).readXlsx(file.source, context);
  }
}
