/** Keeps a copy of each table as Arrow, from which it comes back after a reload or a crash without being parsed. */
import type { Session, TableInfo } from "../../database/session";
import { MortiseError } from "../../errors";
import { collectBlob } from "../../workspace/collect-blob";
import { replaceTables, type StoredTable } from "../../workspace/store";
import { newId } from "../state/queries";
import { localSession } from "../state/session";
import { origins, useTables } from "../state/tables";
import { reportSavingProblem, savedStore, saver } from "./saving";

/** A larger file is not stored beside its table, and must be picked again to change its import options. */
const MAX_STORED_FILE_BYTES = 20_000_000;
const OWN_TABLES_KEY = "mortise.tables";

/** By the table's version. A copy that the store refused stays here, in case of a crash. */
export const copies = new Map<number, StoredTable>();

/** The records that this browser tab has had open, earliest first. The list outlasts a reload. */
export function ownIds(): string[] {
  return sessionStorage.getItem(OWN_TABLES_KEY)?.split(" ") ?? [];
}

/** A File only points to the disk, and cannot be read once what is there has changed. */
async function detach(file: Blob | undefined): Promise<Blob | undefined> {
  if (!file || file.size > MAX_STORED_FILE_BYTES) return undefined;
  return file.arrayBuffer().then(
    (bytes) => new Blob([bytes]),
    () => undefined,
  );
}

async function copyOf(engine: Session, { name, version, sql }: TableInfo): Promise<StoredTable> {
  const createdAt = Date.now();
  const content = sql ?? (await collectBlob(engine.exportRows(name, { format: "arrow" })));
  const origin = origins.get(version);
  return { id: newId(), name, createdAt, content, origin: origin && { ...origin, file: await detach(origin.file) } };
}

async function saveTable(engine: Session, table: TableInfo, replaced: readonly StoredTable[]): Promise<void> {
  const before = copies.get(table.version);
  if (before?.name === table.name) return;
  const record = { ...(before ?? (await copyOf(engine, table))), name: table.name };
  // Versions start again in a new engine.
  if (engine !== localSession()) return;
  copies.set(table.version, record);
  const stored = await replaceTables(await savedStore(), replaced, record);
  if (stored && copies.get(table.version) === record) copies.set(table.version, stored);
}

/** The table or its engine went away during the save. The change that took it leads to another save. */
function isOvertaken(error: unknown, engine: Session): boolean {
  return engine !== localSession() || (error instanceof MortiseError && error.code === "UNKNOWN_TABLE");
}

export const saveTables = saver(async () => {
  const engine = localSession();
  const listed = await engine.listTables().catch(() => undefined);
  if (!listed || useTables.getState().isRestoring) return;
  const goneVersions = [...copies.keys()].filter((version) => !listed.some((table) => table.version === version));
  const gone = goneVersions.flatMap((version) => copies.get(version) ?? []);
  for (const version of goneVersions) copies.delete(version);
  for (const table of listed.filter(({ kind }) => kind !== "remote")) {
    const replaced = gone.filter(({ name }) => name === table.name);
    await saveTable(engine, table, replaced).catch((error) => isOvertaken(error, engine) || reportSavingProblem(error));
  }
  // Even where its successor could not be saved, old rows must not come back under a table's name.
  if (gone.length > 0) await replaceTables(await savedStore(), gone);
  const ids = new Set([...ownIds(), ...[...copies.values()].map(({ id }) => id)]);
  sessionStorage.setItem(OWN_TABLES_KEY, [...ids].join(" "));
});

/** Saves every change to the tables from now on, and has the browser ask before it closes during one. */
export function keepTablesSaved(): void {
  let unfinished = 0;
  function save(): void {
    unfinished++;
    saveTables().finally(() => unfinished--);
  }
  useTables.subscribe((now, before) => now.tables !== before.tables && save());
  addEventListener("beforeunload", (event) => unfinished > 0 && event.preventDefault());
  save();
}

/** The name under which a stored table is open in this browser tab. */
export function openNameOf(id: string): string | undefined {
  return [...copies.values()].find((copy) => copy.id === id)?.name;
}
