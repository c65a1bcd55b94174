import { existsSync } from "node:fs";
import { addAbortSignal } from "node:stream";
import { tableNameOf } from "../database/table-name";
import { withSpooledStream } from "../formats/node-source";
import { nameKey } from "../plan/catalog";
import { interruptible, wrongCall } from "./failures";

export const STANDARD_INPUT = "-";

export interface FileArgument {
  readonly name: string;
  readonly path: string;
}

/** `path`, `name=path` or `name=-`. A path that exists may hold an equals sign, as `year=2024/sales.csv` does. */
export function parseFileArgument(argument: string): FileArgument {
  if (argument === STANDARD_INPUT) throw wrongCall("Standard input needs a table name: write name=-");
  const [, name, path] = /^([^=/\\]*)=(.*)$/s.exec(argument) ?? [];
  if (name === undefined || existsSync(argument)) return { name: tableNameOf(argument), path: argument };
  if (name === "" || path === "") throw wrongCall(`${argument} is neither a path nor name=path.`);
  return { name, path };
}

export function parseFileArguments(argumentList: readonly string[]): FileArgument[] {
  const files = argumentList.map(parseFileArgument);
  for (const [position, { name, path }] of files.entries()) {
    const twin = files.slice(0, position).find((other) => nameKey(other.name) === nameKey(name));
    if (twin) throw wrongCall(`${twin.path} and ${path} would both be the table ${name}. Name one: other=${path}`);
  }
  return files;
}

/**
 * `work` gets a path for each file, and a signal that aborts at Ctrl+C.
 * Standard input waits in a temporary file, since a reader may go over it twice.
 */
export function withReadablePaths<Result>(
  files: readonly FileArgument[],
  work: (pathOf: (file: FileArgument) => string, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return interruptible(async (signal) => {
    const readers = files.filter(({ path }) => path === STANDARD_INPUT);
    if (readers.length > 1) throw wrongCall("Only one table can come from standard input.");
    if (readers.length === 0) return work(({ path }) => path, signal);
    return withSpooledStream(addAbortSignal(signal, process.stdin), (spooled) =>
      work(({ path }) => (path === STANDARD_INPUT ? spooled : path), signal),
    );
  });
}
