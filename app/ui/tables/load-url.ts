import type { LoadOptions } from "../../formats/load-options";
import { fetchTable } from "../../workspace/fetch-table";
import { fileNameOfUrl } from "../../workspace/table-names";
import { freeTableName, loadTable, useTables } from "../state/tables";

/**
 * Loads a table from an address, unless it is loaded already, and gives its name: `name`, if that was free.
 * Asking before a fetch from another site is the caller's part.
 */
export async function loadUrl(url: string, name: string, options: LoadOptions = {}): Promise<string> {
  const loaded = useTables
    .getState()
    .tables.find(({ origin }) => origin?.url === url && JSON.stringify(origin.options) === JSON.stringify(options));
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
