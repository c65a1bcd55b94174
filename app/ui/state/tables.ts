import { create } from "zustand";
import type { TableInfo } from "../../database/session";
import { sameName } from "../../plan/catalog";
import { freeName } from "../../workspace/table-names";
import type { TableOrigin } from "../../workspace/table-origin";
import { session } from "./session";

export interface PageTable extends TableInfo {
  readonly origin?: TableOrigin;
}

export interface PendingLoad {
  readonly name: string;
  /** Unknown while the load waits or fetches. */
  readonly fraction?: number;
  readonly controller: AbortController;
}

interface Tables {
  readonly tables: readonly PageTable[];
  readonly loads: readonly PendingLoad[];
  /** Saved tables are coming back, at the start or after a crash. */
  readonly isRestoring: boolean;
}

export const useTables = create<Tables>(() => ({ tables: [], loads: [], isRestoring: true }));

/** By the table's version, which a rename keeps and a replacement changes. */
export const origins = new Map<number, TableOrigin>();

export function findTable(name: string): PageTable | undefined {
  return useTables.getState().tables.find((table) => sameName(table.name, name));
}

/** `name`, or `name_2` and so on where a table has it or is about to. */
export function freeTableName(name: string): string {
  const { tables, loads } = useTables.getState();
  const taken = [...tables, ...loads].map((table) => table.name);
  return freeName(name, taken);
}

/** Leaves the list the same object if nothing changed, so that it can be a hook's dependency. */
export async function refreshTables(): Promise<void> {
  const listed = await session().listTables();
  const tables = listed.map((table) => ({ ...table, origin: origins.get(table.version) }));
  const previous = useTables.getState().tables;
  const unchanged = tables.every(
    ({ name, version, origin, fields }, index) =>
      name === previous[index]?.name &&
      version === previous[index].version &&
      origin === previous[index].origin &&
      JSON.stringify(fields) === JSON.stringify(previous[index].fields),
  );
  if (!unchanged || tables.length !== previous.length) useTables.setState({ tables });
}

export function waitForTables(isReady: (state: Tables) => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (isReady(useTables.getState())) return resolve();
    const unsubscribe = useTables.subscribe((state) => {
      if (!isReady(state)) return;
      unsubscribe();
      resolve();
    });
  });
}

export async function dropTable(name: string): Promise<void> {
  await session().dropTable(name);
  await refreshTables();
}

export async function renameTable(name: string, newName: string): Promise<void> {
  await session().renameTable(name, newName);
  await refreshTables();
}
