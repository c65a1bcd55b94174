import { fetchLocalFile, findLocalServer, type LocalFile, SECRET_PARAMETER } from "../../workspace/local-server";
import { restoreTables } from "../saved/restore-tables";
import { restoreQueries } from "../saved/saved-queries";
import { followAddress } from "../sharing/address";
import { loadTable } from "../state/loading";
import { useLocalServer } from "../state/local-server";
import { setRunGuard } from "../state/result";
import { findTable, freeTableName, renameTable } from "../state/tables";
import { applySavedTheme } from "../state/theme";
import { reportError, showToast } from "../state/toasts";
import { announceNotes } from "../tables/load-messages";
import { startEngine } from "./engine";
import { keepOffline } from "./offline";

/** A file named to `mortise serve` gets the name it was given. A saved table from another file moves aside. */
async function loadLocalFile(file: LocalFile): Promise<void> {
  const { tableName: name, fileName } = file;
  const saved = findTable(name);
  if (saved && saved.origin?.fileName !== fileName) {
    const aside = freeTableName(name);
    await renameTable(saved.name, aside);
    showToast({ message: `Your saved table ${saved.name} is now ${aside}, to make room for ${fileName}.` });
  }
  announceNotes(await loadTable({ name, fileName, content: () => fetchLocalFile(file) }));
}

/** Calls `render` as soon as the queries are there. The tables follow. */
export async function start(render: () => void): Promise<void> {
  applySavedTheme();
  startEngine();
  setRunGuard(async (sql, signal) => (await import("../match/run-guard")).guardRun(sql, signal));
  const isReload = !new URLSearchParams(location.search).has(SECRET_PARAMETER);
  const [server] = await Promise.all([findLocalServer(), restoreQueries()]);
  useLocalServer.setState({ server });
  const tablesLoaded = restoreTables().then(() => {
    const files = server?.files.filter(({ tableName }) => !isReload || !findTable(tableName)) ?? [];
    return Promise.all(
      files.map((file) => loadLocalFile(file).catch((error) => reportError(error, `${file.fileName} was not loaded`))),
    );
  });
  followAddress(tablesLoaded);
  render();
  keepOffline();
}
