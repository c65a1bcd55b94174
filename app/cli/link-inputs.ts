import { readFile } from "node:fs/promises";
import { MortiseError } from "../errors";
import { sameName } from "../plan/catalog";
import { fetchTable } from "../workspace/fetch-table";
import { decodeLink, unpackTables } from "../workspace/link";
import { assignTables, type ColumnProblem, columnProblems, optionsFor } from "../workspace/recipe";
import type { SharedTable } from "../workspace/shared-query";
import { freeName } from "../workspace/table-names";
import { APP_FOLDER } from "./app-folder";
import { wrongCall } from "./failures";
import type { FileArgument } from "./file-arguments";
import type { InputTable, Workbench } from "./load-files";
import { listAppFiles } from "./server/start-server";
import { tell } from "./terminal";

/** Gives a link its tables: from the files where they fit, and otherwise from the link's own rows or addresses. */
export async function loadLink(
  bench: Workbench,
  link: string,
  files: readonly FileArgument[],
  mayFetch: boolean,
): Promise<{ sql: string; tables: InputTable[] }> {
  const { session, signal } = bench;
  const shared = decodeLink(link);
  const carried = unpackTables(shared);
  const tables = await loadAsWanted(bench, shared.tables, files);
  for (const wanted of shared.tables) {
    const given = tables.find(({ name }) => sameName(name, wanted.name));
    if (given) {
      for (const problem of columnProblems(shared, wanted, given.fields)) tell(warningOf(given, problem));
      continue;
    }
    const rows = carried.get(wanted.name);
    const options = rows ? {} : (wanted.options ?? {});
    const source = rows ?? (await readAddress(wanted, link, mayFetch, signal));
    const [table] = await session.load(wanted.name, source, options, { signal });
    tables.push({ ...table, path: wanted.url ?? "", options });
  }
  for (const view of shared.views ?? []) await session.restoreView(view.name, view.sql);
  return { sql: shared.sql, tables };
}

/** A file goes to the table of its name, or else to the one whose columns it has. */
async function loadAsWanted(
  bench: Workbench,
  wanted: readonly SharedTable[],
  files: readonly FileArgument[],
): Promise<InputTable[]> {
  const loaded: InputTable[] = [];
  for (const file of files) {
    const namesake = wanted.find(({ name }) => sameName(name, file.name));
    const readings = namesake ? [namesake.options] : await optionsFor(bench.session, bench.pathOf(file), wanted);
    for (const options of readings) {
      const taken = [...loaded, ...files.filter((other) => other !== file)].map(({ name }) => name);
      loaded.push(...(await bench.load(file, freeName(file.name, taken), options)));
    }
  }
  const open = wanted.filter(({ name }) => !loaded.some((table) => sameName(table.name, name)));
  const spare = loaded.filter((table) => !wanted.some(({ name }) => sameName(name, table.name)));
  const { chosen, isAmbiguous } = assignTables(open, spare);
  if (isAmbiguous) {
    const naming = [...chosen.keys()].map((name) => `${name}=PATH`).join(" ");
    throw wrongCall(`The files fit the link's tables in more than one way. Say which is which: ${naming}`);
  }
  for (const [name, table] of chosen) {
    tell(`Note: ${table.path} is the link's table ${name}.`);
    await bench.session.renameTable(table.name, name);
    loaded[loaded.indexOf(table)] = { ...table, name };
  }
  return loaded;
}

function warningOf({ path }: InputTable, { column, type, foundType }: ColumnProblem): string {
  return `Warning: the link expects a ${type} column ${column}, but in ${path} it is ${foundType ?? "missing"}.`;
}

async function readAddress(
  { name, url, columns }: SharedTable,
  link: string,
  mayFetch: boolean,
  signal: AbortSignal,
): Promise<Blob | Uint8Array> {
  if (url === undefined) {
    const list = columns.map(([column]) => column).join(", ");
    throw new MortiseError(
      "UNKNOWN_TABLE",
      `The link needs a table ${name} with the columns ${list}: add ${name}=PATH.`,
    );
  }
  const sample = listAppFiles(APP_FOLDER).get(`/${url.replace(/^\.\//, "")}`);
  if (sample) return readFile(sample);
  const base = URL.canParse(link) ? link : "about:blank";
  if (mayFetch) return fetchTable(url, base, signal);
  const address = URL.canParse(url, base) ? new URL(url, base).href : url;
  const message = `The link reads ${name} from ${address}. Add --fetch to download it, or ${name}=PATH to use a file.`;
  throw new MortiseError("UNKNOWN_TABLE", message);
}
