/**
 * Keeps the active query in the address bar. Edits replace the current entry of the browser's history until the query
 * runs. The next edit then starts a new entry, so Back steps from run to run and not from key to key.
 */
import { decodeLink, encodeLink, isLink } from "../../workspace/link";
import type { SharedQuery } from "../../workspace/shared-query";
import { activateQuery, activeQuery, openQuery, updateQuery, useQueries } from "../state/queries";
import { clearResult, useResult } from "../state/result";
import { runIfHarmless } from "../state/run-if-harmless";
import { findTable, useTables } from "../state/tables";
import { dismissErrors, reportError } from "../state/toasts";
import { describeActiveQuery } from "./current-link";
import { dismissRecipe, useRecipe } from "./recipe-state";

/** Browsers refuse a page that rewrites its address too often. */
const WRITE_EVERY_MS = 150;

/** What the current entry holds. It is `sealed` once its query has run, or if it was not written here. */
let entry = { id: "", sql: "", sealed: false };
let timer: number | undefined;
let isPaused = true;

function writeAddress(): void {
  const { id, sql } = activeQuery();
  const fragment = sql === "" ? "" : encodeLink(describeActiveQuery());
  if (isPaused || (fragment === location.hash && history.state?.queryId === id)) return;
  const isNewEntry = id !== entry.id || (entry.sealed && sql !== entry.sql);
  const address = location.pathname + location.search + fragment;
  try {
    history[isNewEntry ? "pushState" : "replaceState"]({ queryId: id }, "", address);
    entry = { id, sql, sealed: entry.sealed && !isNewEntry };
  } catch {
    // The address is too long for this browser, or came too soon. The next change tries again.
  }
}

/** The first change of a burst is written at once, and the last when the wait ends. */
function scheduleWrite(): void {
  if (timer !== undefined) return;
  queueMicrotask(writeAddress);
  timer = window.setTimeout(() => {
    timer = undefined;
    writeAddress();
  }, WRITE_EVERY_MS);
}

function readAddress(): SharedQuery | undefined {
  try {
    return isLink(location.hash) ? decodeLink(location.hash) : undefined;
  } catch (error) {
    reportError(error, "The link could not be opened");
    return undefined;
  }
}

/** Shows the address's query at once, and finds its tables when those of the page are in. */
async function openAddress(tablesLoaded: Promise<unknown>, isTraversal: boolean): Promise<void> {
  isPaused = true;
  const shared = readAddress();
  const isOwn = history.state?.queryId !== undefined;
  const tab = useQueries.getState().tabs.find(({ id }) => id === history.state?.queryId);
  dismissRecipe();
  clearResult();
  // Back and Forward move a tab through its own past. Anything else must not overwrite one.
  if (tab && isTraversal) {
    updateQuery(
      { sql: shared?.sql ?? "", layout: shared?.layout, chart: shared?.chart, output: shared?.output },
      tab.id,
    );
    activateQuery(tab.id);
  } else if (tab && tab.sql === shared?.sql) activateQuery(tab.id);
  else if (shared) openQuery(shared);
  const { id, sql } = activeQuery();
  entry = { id, sql, sealed: sql !== "" };

  await tablesLoaded;
  const hasTables =
    isOwn && shared?.tables.every(({ name, url }) => findTable(name) && findTable(name)?.origin?.url === url);
  if (shared && !hasTables) {
    useRecipe.setState({ recipe: { queryId: id, shared, bindings: new Map(), failures: new Map(), isBusy: true } });
  }
  isPaused = false;
  if (shared && !hasTables) await (await import("./open-link")).gatherTables();
  else if (activeQuery().sql === sql && !useResult.getState().running) await runIfHarmless();
  scheduleWrite();
}

export function followAddress(tablesLoaded: Promise<unknown>): void {
  openAddress(tablesLoaded, false).catch(reportError);
  addEventListener("popstate", () => {
    dismissErrors();
    openAddress(tablesLoaded, true).catch(reportError);
  });
  useQueries.subscribe(scheduleWrite);
  useTables.subscribe((now, before) => now.tables !== before.tables && scheduleWrite());
  useResult.subscribe((now, before) => {
    if (!now.running || before.running) return;
    writeAddress();
    entry.sealed = true;
  });
}
