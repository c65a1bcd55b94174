import { readFile } from "node:fs/promises";
import { MortiseError } from "../errors";
import { nameKey } from "../plan/catalog";
import { fetchTable } from "../workspace/fetch-table";
import { decodeLink, unpackTables } from "../workspace/link";
import type { SharedTable } from "../workspace/shared-query";
import { APP_FOLDER } from "./app-folder";
import type { FileArgument } from "./file-arguments";
import type { InputTable, Workbench } from "./load-files";
import { listAppFiles } from "./server/start-server";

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
  const tables: InputTable[] = [];
  for (const file of files) {
    const wanted = shared.tables.find(({ name }) => nameKey(name) === nameKey(file.name));
    tables.push(...(await bench.load(file, file.name, wanted?.options)));
  }
  for (const wanted of shared.tables) {
    if (tables.some(({ name }) => nameKey(name) === nameKey(wanted.name))) continue;
    const rows = carried.get(wanted.name);
    const options = rows ? {} : (wanted.options ?? {});
    const source = rows ?? (await readAddress(wanted, link, mayFetch, signal));
    const [table] = await session.load(wanted.name, source, options, { signal });
    tables.push({ ...table, path: wanted.url ?? "", options });
  }
  for (const view of shared.views ?? []) await session.run(view.sql, { signal });
  return { sql: shared.sql, tables };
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
