import { type Command, InvalidArgumentError } from "commander";
import { MAX_THREADS } from "../database/connection";
import { type ColumnOptions, type LoadOptions, parseLoadOptions } from "../formats/load-options";
import { nameKey } from "../plan/catalog";
import { wrongCall } from "./failures";

export interface LoadFlags {
  readonly threads?: number;
  readonly encoding?: string;
  readonly separator?: string;
  readonly headerRow?: number;
  readonly null?: readonly string[];
  readonly type?: readonly string[];
  readonly loadOptions?: readonly string[];
}

export function addLoadFlags(command: Command): Command {
  return command
    .option("--threads <n>", "how many threads to use (default: all cores)", wholeNumber(1, MAX_THREADS))
    .optionsGroup("Reading files (whatever is not set is detected):")
    .option("--encoding <name>", "such as utf-8 or windows-1252")
    .option("--separator <character>", 'such as ";" or tab')
    .option("--header-row <line>", "the line with the column names, or 0 for none", wholeNumber(0, 2 ** 31))
    .option("--null <marker>", "text that means NULL in every column; repeatable", collect)
    .option("--type <[table.]column=type[:format]>", "such as zip=STRING or day=DATE:d/M/yyyy; repeatable", collect)
    .option("--load-options <[table=]json>", "any of the library's load options; repeatable", collect)
    .optionsGroup("Options:");
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The options for one of the tables. */
export function loadOptionsFor(table: string, tables: readonly string[], flags: LoadFlags): LoadOptions {
  const separator = flags.separator === "tab" || flags.separator === "\\t" ? "\t" : flags.separator;
  const plain = { encoding: flags.encoding, separator, headerRow: flags.headerRow, nullMarkers: flags.null };
  const json = (flags.loadOptions ?? []).map((text) => parseJsonFlag(text, tables));
  const options: LoadOptions = Object.assign(
    Object.fromEntries(Object.entries(plain).filter(([, value]) => value !== undefined)),
    ...json.filter((flag) => (flag.table ?? table) === table).map((flag) => flag.options),
  );
  const types = (flags.type ?? []).map((text) => parseTypeFlag(text, tables)).filter((flag) => flag.table === table);
  const columns = { ...options.columns, ...Object.fromEntries(types.map((flag) => [flag.column, flag.options])) };
  return parseLoadOptions(types.length > 0 ? { ...options, columns } : options);
}

function parseJsonFlag(text: string, tables: readonly string[]): { table?: string; options: LoadOptions } {
  const [, name, json = text] = /^([^={]+)=(.*)$/s.exec(text) ?? [];
  const table = tables.find((known) => nameKey(known) === nameKey(name ?? ""));
  if (name !== undefined && !table) throw wrongCall(`--load-options names ${name}, which is none of the tables.`);
  try {
    return { table, options: parseLoadOptions(JSON.parse(json)) };
  } catch (error) {
    throw error instanceof SyntaxError ? wrongCall(`--load-options takes JSON. ${error.message}`) : error;
  }
}

function parseTypeFlag(
  text: string,
  tables: readonly string[],
): { table: string; column: string; options: ColumnOptions } {
  const [, target, type, format] = /^(.+)=([^:=]+)(?::(.+))?$/s.exec(text) ?? [];
  if (!target) throw wrongCall(`--type takes column=TYPE, not ${text}`);
  const options = format === undefined ? { type } : { type, format };
  const table = tables.find((known) => nameKey(target).startsWith(`${nameKey(known)}.`));
  if (table) return { table, column: target.slice(table.length + 1), options };
  if (tables.length === 1) return { table: tables[0], column: target, options };
  throw wrongCall(`With several files, --type needs the table: --type ${tables[0]}.${text}`);
}
