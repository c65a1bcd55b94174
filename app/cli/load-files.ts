import { openSession } from "../database/open-node";
import type { LoadedTable, Session } from "../database/session";
import type { LoadNote, LoadOptions } from "../formats/load-options";
import { type FileArgument, withReadablePaths } from "./file-arguments";
import { type LoadFlags, loadOptionsFor } from "./load-flags";
import { tell, withProgress } from "./terminal";

export interface InputTable extends LoadedTable {
  /** As it was given: `-` for standard input. Empty for rows that a link carried. */
  readonly path: string;
  readonly options: LoadOptions;
}

export interface Workbench {
  readonly session: Session;
  /** Aborts at Ctrl+C. */
  readonly signal: AbortSignal;
  /** Where the file can be read, standard input too. */
  pathOf(file: FileArgument): string;
  /** `name` and `extra` stand in for the file's own name, and lie under its options. */
  load(file: FileArgument, name?: string, extra?: LoadOptions): Promise<InputTable[]>;
}

/** An engine that lives as long as `work`, and can load these files. */
export function withWorkbench<Result>(
  files: readonly FileArgument[],
  flags: LoadFlags,
  work: (bench: Workbench) => Promise<Result>,
): Promise<Result> {
  const names = files.map(({ name }) => name);
  const optionsOf = new Map(files.map((file) => [file, loadOptionsFor(file.name, names, flags)]));
  return withReadablePaths(files, async (pathOf, signal) => {
    const session = openSession({ threads: flags.threads });
    async function load(file: FileArgument, name: string = file.name, extra: LoadOptions = {}): Promise<InputTable[]> {
      const options = { ...extra, ...optionsOf.get(file) };
      const tables = await withProgress(`Loading ${name}`, (onProgress) =>
        session.load(name, pathOf(file), options, { signal, onProgress }),
      );
      return tables.map((table) => ({ ...table, path: file.path, options }));
    }
    return work({ session, signal, pathOf, load }).finally(() => session.close());
  });
}

export async function loadFiles(bench: Workbench, files: readonly FileArgument[]): Promise<InputTable[]> {
  const tables: InputTable[] = [];
  for (const file of files) tables.push(...(await bench.load(file)));
  return tables;
}

export function tellNotes(tables: readonly LoadedTable[]): void {
  for (const { name, notes } of tables) for (const note of notes) tell(`Note on ${name}: ${noteText(name, note)}`);
}

function noteText(table: string, { message, column, choices = [] }: LoadNote): string {
  const flags = choices.map(({ label, options }) => {
    const flag = options.type
      ? `--type '${table}.${column}=${options.type}${options.format ? `:${options.format}` : ""}'`
      : `--load-options '${table}=${JSON.stringify({ columns: { [column ?? ""]: options } })}'`;
    return `\n  ${label}: ${flag}`;
  });
  return message + flags.join("");
}
