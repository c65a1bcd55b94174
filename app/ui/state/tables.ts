import { create } from "zustand";
import type { LoadedTable, TableInfo } from "../../database/session";
import type { LoadOptions } from "../../formats/load-options";
import { freeName, sameName } from "../../workspace/table-names";
import type { TableOrigin } from "../../workspace/table-origin";
import { localSession, session } from "./session";

export interface PageTable extends TableInfo {
  readonly origin?: TableOrigin;
}

export interface PendingLoad {
  readonly name: string;
  /** Unknown while the file is being fetched. */
  readonly fraction?: number;
  readonly controller: AbortController;
}

interface Tables {
  readonly tables: readonly PageTable[];
  readonly loads: readonly PendingLoad[];
}

export const useTables = create<Tables>(() => ({ tables: [], loads: [] }));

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

export interface LoadRequest extends Pick<TableOrigin, "fileName" | "url" | "linkData"> {
  /** A table of this name is replaced. */
  readonly name: string;
  readonly options?: LoadOptions;
  readonly content: Blob | ((signal: AbortSignal) => Promise<Blob>);
}

/** Loads a file, with a progress bar in the table list. A workbook or an archive can give several tables. */
export async function loadTable({ name, content, options = {}, ...from }: LoadRequest): Promise<LoadedTable[]> {
  const controller = new AbortController();
  const { signal } = controller;
  useTables.setState(({ loads }) => ({ loads: [...loads, { name, controller }] }));
  function onProgress(fraction: number): void {
    useTables.setState(({ loads }) => ({
      loads: loads.map((load) => (load.controller === controller ? { ...load, fraction } : load)),
    }));
  }
  try {
    const file = content instanceof Blob ? content : await content(signal);
    const loaded = await localSession().load(name, file, options, { signal, onProgress });
    for (const { version, notes, detected } of loaded) {
      const ownOptions = loaded.length > 1 ? { ...options, part: detected.part } : options;
      origins.set(version, { ...from, file, options: ownOptions, notes, detected });
    }
    await refreshTables();
    return loaded;
  } finally {
    useTables.setState(({ loads }) => ({ loads: loads.filter((load) => load.controller !== controller) }));
  }
}

export async function dropTable(name: string): Promise<void> {
  await session().dropTable(name);
  await refreshTables();
}

export async function renameTable(name: string, newName: string): Promise<void> {
  await session().renameTable(name, newName);
  await refreshTables();
}
