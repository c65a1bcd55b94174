import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { fromErrorData } from "../errors";
import type { ExportTable } from "../spark/export/reading";
import { CODE_TARGETS, type CodeTarget } from "../spark/export/targets";
import { STANDARD_INPUT } from "./file-arguments";
import { addQueryInputs, type QueryInputs, withQueryInputs } from "./inputs";
import type { InputTable } from "./load-files";

export function addExportCommand(program: Command): void {
  addQueryInputs(program.command("export").description("print a query as code for Apache Spark"))
    .addOption(new Option("--to <language>", "the language of the code").choices(CODE_TARGETS).makeOptionMandatory())
    .action((_sql, _files, { to }: { to: CodeTarget }, command: Command) =>
      withQueryInputs(command, (inputs) => printCode(inputs, to)),
    );
}

/** With its whole path, so that the code runs from any folder. */
function toExportTable(table: InputTable): ExportTable {
  const isFile = table.path !== "" && table.path !== STANDARD_INPUT;
  return { ...table, file: isFile ? { ...table, path: resolve(table.path) } : undefined };
}

async function printCode({ session, sql, tables }: QueryInputs, target: CodeTarget): Promise<void> {
  const { error } = await session.check(sql);
  if (error) throw fromErrorData(error);
  const { exportCode } = await import("../spark/export/export-code");
  process.stdout.write(exportCode(sql, tables.map(toExportTable), target));
}
