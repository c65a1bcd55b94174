import { plainName } from "../../database/table-name";
import { countOf } from "../../wording";
import type { KnownTable } from "../../workspace/describe-query";
import { WORKSPACE_EXTENSION } from "../../workspace/shared-query";
import { retarget, tablesNeededBy, withDependencies } from "../../workspace/table-references";
import { readWorkspace, writeWorkspace } from "../../workspace/workspace-file";
import { trackLoad } from "../state/loading";
import { activeQuery, hasDefaultName, openQuery, type QueryTab, useQueries } from "../state/queries";
import { runIfHarmless } from "../state/run-if-harmless";
import { localSession } from "../state/session";
import { freeTableName, useTables } from "../state/tables";
import { showToast } from "../state/toasts";
import { download } from "../widgets/download";
import { adoptViews } from "./create-view";
import { queryOf } from "./current-link";
import { dropIfCopy } from "./name-clashes";
import { dismissRecipe } from "./recipe-state";

async function saveWorkspace(fileName: string, tabs: readonly QueryTab[], known: readonly KnownTable[]): Promise<void> {
  const file = await writeWorkspace({
    queries: tabs.filter(({ sql }) => sql !== "").map(queryOf),
    tables: known
      .filter(({ kind }) => kind === "table")
      .map(({ name }) => ({ name, rows: () => localSession().exportRows(name, { format: "arrow" }) })),
    views: known.flatMap(({ name, sql }) => (sql === undefined ? [] : [{ name, sql }])),
  });
  download(file, fileName + WORKSPACE_EXTENSION);
}

export function saveWholeWorkspace(): Promise<void> {
  showToast({ message: "Writing every query and table to a workspace file." });
  return saveWorkspace("workspace", useQueries.getState().tabs, withDependencies(useTables.getState().tables));
}

export function saveActiveQuery(): Promise<void> {
  const tab = activeQuery();
  const fileName = hasDefaultName(tab) ? "query" : plainName(tab.name);
  return saveWorkspace(fileName, [tab], tablesNeededBy(tab.sql, useTables.getState().tables));
}

/** Adds the file's tables and queries to those on the page. */
export async function openWorkspaceFile(file: File): Promise<void> {
  const { queries, tables, views } = await readWorkspace(file);
  const names = new Map<string, string>();
  for (const table of tables) {
    const name = freeTableName(table.name);
    await trackLoad(name, (call) => localSession().load(name, table.rows, {}, call));
    names.set(table.name, await dropIfCopy(name, table.name));
  }
  await adoptViews(views, names);
  dismissRecipe();
  for (const query of queries) openQuery({ ...query, sql: retarget(query.sql, names) });
  const content = `${countOf(queries.length, "query", "queries")} and ${countOf(tables.length, "table")}`;
  showToast({ tone: "success", message: `Opened ${content} from ${file.name}.` });
  await runIfHarmless();
}
