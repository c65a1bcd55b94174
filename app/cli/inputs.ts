/** What query, explain and export share: the SQL, and the tables that it reads. */
import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { type Command, Option } from "commander";
import type { Session } from "../database/session";
import { systemFailure, withExcerpt, wrongCall } from "./failures";
import { parseFileArguments, STANDARD_INPUT } from "./file-arguments";
import { type InputTable, loadFiles, tellNotes, withWorkbench } from "./load-files";
import { addLoadFlags, type LoadFlags } from "./load-flags";

interface QueryFlags extends LoadFlags {
  readonly file?: string;
  readonly link?: string;
  readonly fetch?: boolean;
}

export interface QueryInputs {
  /** With the tables loaded. */
  readonly session: Session;
  readonly sql: string;
  readonly tables: readonly InputTable[];
  /** Aborts at Ctrl+C. */
  readonly signal: AbortSignal;
}

export function addQueryInputs(command: Command): Command {
  command
    .argument("[sql]", "the query, unless --file or --link gives it")
    .argument("[files...]", "each a path, name=path, or name=- for standard input")
    .addOption(new Option("--file <path>", "read the SQL from a file").conflicts("link"))
    .option("--link <url>", "run the query of a shared link")
    .option("--fetch", "let the link download its tables from other sites");
  return addLoadFlags(command);
}

export async function withQueryInputs<Result>(
  command: Command,
  work: (inputs: QueryInputs) => Promise<Result>,
): Promise<Result> {
  const flags = command.opts<QueryFlags>();
  const sqlIsArgument = flags.file === undefined && flags.link === undefined;
  if (sqlIsArgument && command.args.length === 0) throw wrongCall("Give the SQL, or --file or --link.");
  const files = parseFileArguments(command.args.slice(sqlIsArgument ? 1 : 0));
  if (flags.file === STANDARD_INPUT && files.some(({ path }) => path === STANDARD_INPUT)) {
    throw wrongCall("Standard input cannot give both the SQL and a table.");
  }
  const written = flags.file === undefined ? command.args[0] : await readSql(flags.file);
  return withWorkbench(files, flags, async (bench) => {
    const { sql, tables } =
      flags.link === undefined
        ? { sql: written, tables: await loadFiles(bench, files) }
        : await (await import("./link-inputs")).loadLink(bench, flags.link, files, Boolean(flags.fetch));
    tellNotes(tables);
    try {
      return await work({ session: bench.session, signal: bench.signal, sql, tables });
    } catch (error) {
      throw withExcerpt(error, sql);
    }
  });
}

async function readSql(path: string): Promise<string> {
  try {
    const sql = path === STANDARD_INPUT ? await text(process.stdin) : await readFile(path, "utf8");
    return sql.replace(/^\uFEFF/, "");
  } catch (error) {
    throw systemFailure(`${path} cannot be read`, error);
  }
}
