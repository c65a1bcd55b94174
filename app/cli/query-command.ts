import { extname } from "node:path";
import { type Command, Option } from "commander";
import { positionAt } from "../errors";
import { EXPORT_FORMATS, type ExportFormat } from "../formats/export-formats";
import { wrongCall } from "./failures";
import { addQueryInputs, type QueryInputs, withQueryInputs } from "./inputs";
import { writeStandardOutput, writeWholeFile } from "./output";
import { tell, withProgress } from "./terminal";
import { resultTable } from "./text-table";

type Format = ExportFormat | "table";

interface QueryFlags {
  readonly format?: Format;
  readonly output?: string;
  readonly spark?: string;
}

const FILE_FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
const BINARY_FORMATS: readonly Format[] = ["arrow", "parquet", "xlsx"];
/** Where nobody asked for a table, a huge one is a mistake. */
const TERMINAL_ROWS = 1000;

export function addQueryCommand(program: Command): void {
  const format = new Option("--format <format>", "default: by the ending of --output, table on a terminal, else csv");
  addQueryInputs(program.command("query").description("run SQL on files"))
    .addOption(format.choices(["table", ...FILE_FORMATS]))
    .option("--output <path>", "write the result to a file")
    .option("--spark <address>", "run on Spark, at sc://HOST:PORT")
    .action((_sql, _files, flags: QueryFlags, command: Command) => {
      const format = formatOf(flags);
      return withQueryInputs(command, (inputs) => query(inputs, format, flags));
    });
}

function formatOf({ format, output }: QueryFlags): Format {
  if (output !== undefined) {
    const ending = extname(output).slice(1).toLowerCase();
    return format ?? FILE_FORMATS.find((known) => EXPORT_FORMATS[known].extension === ending) ?? "csv";
  }
  if (!process.stdout.isTTY) return format ?? "csv";
  if (format && BINARY_FORMATS.includes(format)) throw wrongCall(`${format} is no text: add --output PATH.`);
  return format ?? "table";
}

async function query({ session, sql, signal }: QueryInputs, format: Format, flags: QueryFlags): Promise<void> {
  const result =
    flags.spark === undefined
      ? await session.run(sql, { signal })
      : await (await import("./spark/query-on-spark")).queryOnSpark(flags.spark, session, sql, signal);
  for (const { message, span } of result.warnings) {
    tell(`Warning${span ? ` at line ${positionAt(sql, span.start).line}` : ""}: ${message}`);
  }
  if (result.columns.length === 0) return;
  await withProgress("Writing", async (report) => {
    const { output } = flags;
    const onProgress = output === undefined ? undefined : report;
    const content =
      format === "table"
        ? resultTable(session, result, flags.format ? Infinity : TERMINAL_ROWS)
        : session.exportRows(result.handle, { format, signal, onProgress });
    await (output === undefined ? writeStandardOutput(content, signal) : writeWholeFile(output, content, signal));
  });
}
