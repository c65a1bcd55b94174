/**
 * Saved work, in IndexedDB. Every write is one transaction, so a crash leaves the state before it or after it.
 * Records have ids of their own, not names, so two browser tabs never write over each other's tables.
 */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { type HistoryEntry, MAX_HISTORY } from "./history-entry";
import type { Query } from "./shared-query";
import type { TableOrigin } from "./table-origin";

const STORE_NAME = "mortise";
const STORE_VERSION = 1;

export interface StoredTable {
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970. Lists are in this order. */
  readonly createdAt: number;
  /** A table's rows as Arrow IPC, or the statement that makes a view. */
  readonly content: Blob | string;
  readonly origin?: TableOrigin;
}

export interface StoredQuery extends Query {
  readonly id: string;
  readonly name: string;
  readonly createdAt: number;
  /** Counts the writes, by which a browser tab notices another's. */
  readonly revision: number;
}

interface Schema extends DBSchema {
  tables: { key: string; value: StoredTable };
  queries: { key: string; value: StoredQuery };
  history: { key: string; value: HistoryEntry; indexes: { ranAt: number } };
}

export type Store = IDBPDatabase<Schema>;

export async function openStore(): Promise<Store> {
  const store = await openDB<Schema>(STORE_NAME, STORE_VERSION, {
    upgrade(created: Store): void {
      created.createObjectStore("tables", { keyPath: "id" });
      created.createObjectStore("queries", { keyPath: "id" });
      created.createObjectStore("history", { keyPath: "sql" }).createIndex("ranAt", "ranAt");
    },
    // A newer version in another tab cannot upgrade the store while this one holds it open.
    blocking: () => store.close(),
  });
  return store;
}

export function oldestFirst<T extends { readonly createdAt: number }>(records: readonly T[]): T[] {
  return records.toSorted((a, b) => a.createdAt - b.createdAt);
}

/** Writes nothing, and gives false, if another tab has changed the query since the revision before this one. */
export async function putQuery(store: Store, query: StoredQuery): Promise<boolean> {
  const transaction = store.transaction("queries", "readwrite");
  const stored = await transaction.store.get(query.id);
  const isOurs = !stored || stored.revision === query.revision - 1;
  await Promise.all([isOurs && transaction.store.put(query), transaction.done]);
  return isOurs;
}

/** Leaves a query that another tab has changed since. */
export async function deleteQuery(store: Store, { id, revision }: StoredQuery): Promise<void> {
  const transaction = store.transaction("queries", "readwrite");
  const stored = await transaction.store.get(id);
  await Promise.all([stored?.revision === revision && transaction.store.delete(id), transaction.done]);
}

/** Puts one record in the place of others. Gives it back as stored, with its rows on disk rather than in memory. */
export async function replaceTables(
  store: Store,
  replaced: readonly StoredTable[],
  record?: StoredTable,
): Promise<StoredTable | undefined> {
  const transaction = store.transaction("tables", "readwrite");
  async function replace(): Promise<void> {
    if (record) await transaction.store.put(record);
    await Promise.all(replaced.map(({ id }) => transaction.store.delete(id)));
  }
  await Promise.all([replace(), transaction.done]);
  return record && store.get("tables", record.id);
}

export async function addToHistory(store: Store, entry: HistoryEntry): Promise<void> {
  const transaction = store.transaction("history", "readwrite");
  async function add(): Promise<void> {
    await transaction.store.put(entry);
    const keys = await transaction.store.index("ranAt").getAllKeys();
    await Promise.all(keys.slice(0, -MAX_HISTORY).map((key) => transaction.store.delete(key)));
  }
  await Promise.all([add(), transaction.done]);
}
