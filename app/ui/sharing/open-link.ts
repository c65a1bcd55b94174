/** Finds or fetches the tables that a link needs, and runs its query once all are there. It replaces nothing. */
import { quoteName } from "../../sql/quote";
import { isOwnSite } from "../../workspace/fetch-table";
import { unpackTables } from "../../workspace/link";
import { assignTables, type ColumnProblem, columnProblems, mappingSql } from "../../workspace/recipe";
import type { SharedQuery, SharedTable } from "../../workspace/shared-query";
import { retarget, tablesChangedBy } from "../../workspace/table-references";
import { loadTable } from "../state/loading";
import { activeQuery, updateQuery, useQueries } from "../state/queries";
import { runIfHarmless } from "../state/run-if-harmless";
import { findTable, freeTableName, renameTable, useTables } from "../state/tables";
import { messageOf, showToast } from "../state/toasts";
import { findLoadedUrl, loadUrl } from "../tables/load-url";
import { adoptViews, define } from "./create-view";
import { dropIfCopy } from "./name-clashes";
import { type Binding, bind, type Recipe, updateRecipe, useRecipe } from "./recipe-state";

export function problemsOf({ shared, bindings }: Recipe, needed: SharedTable): ColumnProblem[] {
  const table = findTable(bindings.get(needed.name)?.table ?? "");
  return table ? columnProblems(shared, needed, table.fields) : [];
}

export function isSettled(recipe: Recipe, needed: SharedTable): boolean {
  const binding = recipe.bindings.get(needed.name);
  if (!binding || !findTable(binding.table)) return false;
  return problemsOf(recipe, needed).every(({ column }) => binding.mappings?.has(column));
}

/** Keeps the panel busy during `work`, then runs the query if nothing is left to ask. */
export async function advance(work: (recipe: Recipe) => Promise<unknown>): Promise<void> {
  const before = useRecipe.getState().recipe;
  if (!before) return;
  updateRecipe(() => ({ isBusy: true, problem: undefined }));
  await work(before).catch((error) => updateRecipe(() => ({ problem: messageOf(error) })));
  const { recipe } = useRecipe.getState();
  if (recipe?.shared !== before.shared) return;
  const isReady = !recipe.isAmbiguous && recipe.shared.tables.every((needed) => isSettled(recipe, needed));
  if (isReady) await applyRecipe(recipe);
  else updateRecipe(() => ({ isBusy: false }));
}

export async function fetchNeeded({ name, url, options }: SharedTable): Promise<void> {
  if (url === undefined) return;
  const opened = useRecipe.getState().recipe?.shared;
  // Another link may be opened during a slow download.
  const isStillOpen = (): boolean => useRecipe.getState().recipe?.shared === opened;
  try {
    const table = findLoadedUrl(url, options)?.name ?? (await dropIfCopy(await loadUrl(url, name, options), name));
    if (isStillOpen()) bind(name, { table, from: "link" });
  } catch (error) {
    if (isStillOpen()) updateRecipe(({ failures }) => ({ failures: new Map([...failures, [name, messageOf(error)]]) }));
  }
}

async function loadIncluded(shared: SharedQuery): Promise<void> {
  for (const [name, bytes] of unpackTables(shared)) {
    const linkData = shared.tables.find((table) => table.name === name)?.data;
    const loaded = useTables
      .getState()
      .tables.find(({ origin }) => origin?.fileName === name && origin.linkData === linkData);
    const request = { name: freeTableName(name), fileName: name, linkData, content: new Blob([bytes]) };
    const table = loaded?.name ?? (await dropIfCopy((await loadTable(request))[0].name, name));
    bind(name, { table, from: "link" });
  }
}

/** A table that was here stands in only if it has every listed column, or the very name. */
function bindLoadedTables(needs: readonly SharedTable[]): void {
  const used = [...(useRecipe.getState().recipe?.bindings.values() ?? [])].map(({ table }) => table);
  const candidates = useTables.getState().tables.filter(({ name }) => !used.includes(name));
  const { chosen, isAmbiguous } = assignTables(needs, candidates, 1);
  for (const [name, table] of chosen) bind(name, { table: table.name, from: "page" });
  updateRecipe(() => ({ isAmbiguous }));
}

/** Fetches only from the app's own site. Any other address waits for the person to agree. */
export function gatherTables(): Promise<void> {
  return advance(async ({ shared }) => {
    await loadIncluded(shared);
    const withoutData = shared.tables.filter(({ data }) => data === undefined);
    const needsNoConsent = withoutData.filter(
      ({ url, options }) => url !== undefined && (isOwnSite(url, location.href) || findLoadedUrl(url, options)),
    );
    await Promise.all(needsNoConsent.map(fetchNeeded));
    bindLoadedTables(withoutData.filter(({ url }) => url === undefined));
  });
}

/** Gives the name under which the query finds the table: the link's own, wherever that can be had. */
async function settle(needed: SharedTable, { table, from, mappings }: Binding): Promise<string> {
  const source = findTable(table);
  const changes = [...(mappings?.values() ?? [])].some(({ keepType }) => !keepType);
  if (source && mappings && changes) {
    const name = freeTableName(needed.name);
    await define(`CREATE TABLE ${quoteName(name)} AS ${mappingSql(needed, source, mappings)}`);
    return name;
  }
  if (from !== "file") return table;
  if (findTable(needed.name)) return dropIfCopy(table, needed.name);
  await renameTable(table, needed.name);
  return needed.name;
}

export async function applyRecipe({ shared, bindings, queryId }: Recipe): Promise<void> {
  updateRecipe(() => ({ isBusy: true }));
  try {
    const names = new Map<string, string>();
    for (const needed of shared.tables) {
      const binding = bindings.get(needed.name);
      if (!binding) continue;
      const table = await settle(needed, binding);
      names.set(needed.name, table);
      if (table !== binding.table) bind(needed.name, { table, from: binding.from });
    }
    await adoptViews(shared.views ?? [], names);
    const { recipe } = useRecipe.getState();
    const written = useQueries.getState().tabs.find(({ id }) => id === queryId)?.sql ?? shared.sql;
    // The person may have edited the query while it waited.
    const sql = retarget(written === recipe?.previousSql ? shared.sql : written, names);
    updateQuery({ sql }, queryId);
    updateRecipe(() => ({ appliedSql: sql, previousSql: sql, isBusy: false, isAmbiguous: false }));
    if (activeQuery().id !== queryId) return;
    if (tablesChangedBy(sql)?.some(findTable)) {
      showToast({
        tone: "warning",
        message: "This query replaces or drops a table of yours, so it waits for you to run it.",
        lasting: true,
      });
    }
    await runIfHarmless();
  } catch (error) {
    updateRecipe(() => ({ problem: messageOf(error), isBusy: false }));
  }
}
