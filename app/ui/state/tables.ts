import { create } from "zustand";
import type { LoadedTable, Observed, TableInfo } from "../../database/session";
import type { LoadOptions } from "../../formats/load-options";
import { freeName, sameName } from "../../workspace/table-names";
import type { TableOrigin } from "../../workspace/table-origin";
import { localSession, session } from "./session";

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

/** Loads take turns, which bounds their memory and keeps the tables in the order given. */
let lastLoad: Promise<unknown> = Promise.resolve();

/** Runs a load in its turn, with a progress bar in the table list. */
export async function trackLoad<T>(name: string, load: (call: Required<Observed>) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  useTables.setState(({ loads }) => ({ loads: [...loads, { name, controller }] }));
  function onProgress(fraction: number): void {
    useTables.setState(({ loads }) => ({
      loads: loads.map((pending) => (pending.controller === controller ? { ...pending, fraction } : pending)),
    }));
  }
  const turn = lastLoad.then(() => load({ signal: controller.signal, onProgress }));
  lastLoad = turn.catch(() => undefined);
  try {
    const outcome = await turn;
    await refreshTables();
    return outcome;
  } finally {
    useTables.setState(({ loads }) => ({ loads: loads.filter((pending) => pending.controller !== controller) }));
  }
}

export interface LoadRequest extends Pick<TableOrigin, "fileName" | "url" | "linkData"> {
  /** A table of this name is replaced. */
  readonly name: string;
  readonly options?: LoadOptions;
  readonly content: Blob | ((signal: AbortSignal) => Promise<Blob>);
}

/** A workbook or an archive can give several tables. */
export function loadTable({ name, content, options = {}, ...from }: LoadRequest): Promise<LoadedTable[]> {
  return trackLoad(name, async (call) => {
    const file = content instanceof Blob ? content : await content(call.signal);
    const loaded = await localSession().load(name, file, options, call);
    for (const { version, notes, detected } of loaded) {
      const ownOptions = loaded.length > 1 ? { ...options, part: detected.part } : options;
      origins.set(version, { ...from, file, options: ownOptions, notes, detected });
    }
    return loaded;
  });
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
