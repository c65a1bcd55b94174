import type { LoadOptions } from "../../formats/load-options";
import { fetchTable } from "../../workspace/fetch-table";
import { fileNameOfUrl } from "../../workspace/table-names";
import { loadTable } from "../state/loading";
import { freeTableName, type PageTable, useTables, waitForTables } from "../state/tables";

export function findLoadedUrl(url: string, options: LoadOptions = {}): PageTable | undefined {
  const { tables } = useTables.getState();
  return tables.find(({ origin }) => origin?.url === url && JSON.stringify(origin.options) === JSON.stringify(options));
}

/**
 * Loads a table from an address, unless it is loaded already, and gives its name: `name`, if that was free.
 * Asking before a fetch from another site is the caller's part.
 */
export async function loadUrl(url: string, name: string, options: LoadOptions = {}): Promise<string> {
  await waitForTables(({ isRestoring }) => !isRestoring);
  const loaded = findLoadedUrl(url, options);
  if (loaded) return loaded.name;
  const [table] = await loadTable({
    name: freeTableName(name),
    fileName: fileNameOfUrl(url),
    url,
    options,
    content: (signal) => fetchTable(url, location.href, signal),
  });
  return table.name;
}
