/** Keeps the query tabs and the history in the store. */
import type { HistoryEntry } from "../../workspace/history-entry";
import { addToHistory, deleteQuery, oldestFirst, putQuery, type StoredQuery } from "../../workspace/store";
import { useHistory } from "../state/history";
import { newId, type QueryTab, useQueries } from "../state/queries";
import { reportSavingProblem, savedStore, saver } from "./saving";

/** By the tab's id: the tab as it was last saved, and its record. */
const saved = new Map<string, { readonly tab: QueryTab; readonly record: StoredQuery }>();
const savedHistory = new WeakSet<HistoryEntry>();

async function saveQueries(): Promise<void> {
  const store = await savedStore();
  const tabs = useQueries.getState().tabs.filter(({ sql }) => sql !== "");
  for (const tab of tabs) {
    const before = saved.get(tab.id);
    if (before?.tab === tab) continue;
    const { id = tab.id, createdAt = Date.now(), revision = 0 } = before?.record ?? {};
    let record: StoredQuery = { ...tab, id, createdAt, revision: revision + 1 };
    // Where another browser tab has changed the same query, both versions are kept.
    while (!(await putQuery(store, record))) record = { ...record, id: newId() };
    saved.set(tab.id, { tab, record });
  }
  for (const [id, { record }] of saved) {
    if (tabs.some((tab) => tab.id === id)) continue;
    await deleteQuery(store, record);
    saved.delete(id);
  }
}

async function saveHistory(): Promise<void> {
  const store = await savedStore();
  for (const entry of useHistory.getState().entries.filter((each) => !savedHistory.has(each))) {
    await addToHistory(store, entry);
    savedHistory.add(entry);
  }
}

/** Reads the saved tabs and history, and saves every change from then on. */
export async function restoreQueries(): Promise<void> {
  try {
    const store = await savedStore();
    const tabs = oldestFirst(await store.getAll("queries")).map((record) => {
      const { createdAt, revision, ...tab } = record;
      saved.set(tab.id, { tab, record });
      return tab;
    });
    if (tabs.length > 0) useQueries.setState({ tabs, activeId: tabs[tabs.length - 1].id });
    const entries = (await store.getAllFromIndex("history", "ranAt")).reverse();
    for (const entry of entries) savedHistory.add(entry);
    useHistory.setState({ entries });
  } catch (error) {
    reportSavingProblem(error);
  }
  useQueries.subscribe(saver(saveQueries));
  useHistory.subscribe(saver(saveHistory));
}

export async function clearHistory(): Promise<void> {
  useHistory.setState({ entries: [] });
  await (await savedStore()).clear("history");
}
