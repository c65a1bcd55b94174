/** Keeps a copy of each table as Arrow, from which it comes back after a reload or a crash without being parsed. */
import type { Session, TableInfo } from "../../database/session";
import { collectBlob } from "../../workspace/collect-blob";
import { oldestFirst, type StoredTable } from "../../workspace/store";
import { freeName } from "../../workspace/table-names";
import { createView } from "../sharing/create-view";
import { newId } from "../state/queries";
import { localSession } from "../state/session";
import { findTable, loadTable, origins, refreshTables, trackLoad, useTables } from "../state/tables";
import { isCancellation, reportError } from "../state/toasts";
import { reportSavingProblem, savedStore, saver, useSaving } from "./saving";

/** A larger file is not stored beside its table, and must be picked again to change its import options. */
const MAX_STORED_FILE_BYTES = 20_000_000;
const OWN_TABLES_KEY = "mortise.tables";

/** By the table's version. A copy that the store refused stays here, for a crash. */
const copies = new Map<number, StoredTable>();

/** Two browser tabs can each save a table of one name. After a reload, each gives the name to its own. */
function ownIds(): string[] {
  return sessionStorage.getItem(OWN_TABLES_KEY)?.split(" ") ?? [];
}

async function copyOf(engine: Session, { name, version, sql }: TableInfo): Promise<StoredTable> {
  const content = sql ?? (await collectBlob(engine.exportRows(name, { format: "arrow" })));
  const origin = origins.get(version);
  // A File stands for what is on disk, and cannot be read once that has changed.
  const bytes =
    origin?.file &&
    origin.file.size <= MAX_STORED_FILE_BYTES &&
    (await origin.file.arrayBuffer().catch(() => undefined));
  return {
    id: newId(),
    name,
    createdAt: Date.now(),
    content,
    origin: origin && { ...origin, file: bytes ? new Blob([bytes]) : undefined },
  };
}

/** Puts one record in the place of others, in one step. */
async function write(record: StoredTable | undefined, replaced: readonly StoredTable[]): Promise<void> {
  const transaction = (await savedStore()).transaction("tables", "readwrite");
  const deletions = replaced.map(({ id }) => transaction.store.delete(id));
  await Promise.all([transaction.done, ...deletions, (async () => record && transaction.store.put(record))()]);
}

async function saveTables(): Promise<void> {
  const engine = localSession();
  // If the worker has died, its successor's tables are saved in turn.
  const listed = await engine.listTables().catch(() => undefined);
  if (!listed || useTables.getState().isRestoring) return;
  const gone = [...copies].filter(([version]) => !listed.some((table) => table.version === version));
  for (const table of listed.filter(({ kind }) => kind !== "remote")) {
    const before = copies.get(table.version);
    if (before?.name === table.name) continue;
    const record = before
      ? { ...before, name: table.name }
      : await copyOf(engine, table).catch((error) => {
          // A table that was dropped or renamed meanwhile needs no copy under this name.
          if (engine === localSession() && error?.code !== "UNKNOWN_TABLE") reportSavingProblem(error);
        });
    if (engine !== localSession()) return;
    if (!record) continue;
    copies.set(table.version, record);
    const replaced = gone.map(([, copy]) => copy).filter(({ name }) => name === table.name);
    await write(record, replaced).catch(reportSavingProblem);
  }
  for (const [version] of gone) copies.delete(version);
  if (gone.length > 0)
    await write(
      undefined,
      gone.map(([, copy]) => copy),
    );
  const ids = new Set([...ownIds(), ...[...copies.values()].map(({ id }) => id)]);
  sessionStorage.setItem(OWN_TABLES_KEY, [...ids].join(" "));
}

const save = saver(saveTables);

async function restoreTable(record: StoredTable): Promise<void> {
  const { name, content, origin } = record;
  await trackLoad(name, async (call) => {
    if (typeof content === "string") await createView(name, content);
    else await localSession().load(name, content, {}, call);
    const table = (await localSession().listTables()).find((each) => each.name === name);
    if (!table) return;
    copies.set(table.version, record);
    if (origin) origins.set(table.version, origin);
  });
}

async function restoreAll(records: readonly StoredTable[]): Promise<void> {
  const viewsLast = oldestFirst(records).sort(
    (a, b) => Number(typeof a.content === "string") - Number(typeof b.content === "string"),
  );
  await Promise.all(
    viewsLast.map((record) =>
      restoreTable(record).catch(
        (error) => isCancellation(error) || reportError(error, `The saved table ${record.name} could not be opened`),
      ),
    ),
  );
}

function withDistinctNames(records: readonly StoredTable[]): StoredTable[] {
  const own = ownIds();
  function rank({ id }: StoredTable): number {
    return own.includes(id) ? own.indexOf(id) : own.length;
  }
  const taken: string[] = [];
  return oldestFirst(records)
    .reverse()
    .sort((a, b) => rank(a) - rank(b))
    .map((record) => {
      const name = freeName(record.name, taken);
      taken.push(name);
      return { ...record, name };
    });
}

/** Loads the saved tables, and saves every change from then on. */
export async function restoreTables(): Promise<void> {
  try {
    await restoreAll(withDistinctNames(await (await savedStore()).getAll("tables")));
  } catch (error) {
    reportSavingProblem(error);
  }
  useTables.setState({ isRestoring: false });
  useTables.subscribe((now, before) => now.tables !== before.tables && save());
  addEventListener("beforeunload", (event) => {
    const isUnsaved = useTables.getState().tables.some(({ kind, version }) => kind === "table" && !copies.has(version));
    if (isUnsaved && useSaving.getState().pending > 0) event.preventDefault();
  });
  save();
}

/** Fills a new engine with the tables of the one that died. Gives the names of those that it could not bring back. */
export async function restoreAfterCrash(): Promise<string[]> {
  const tables = useTables.getState().tables.filter(({ kind }) => kind !== "remote");
  const records = tables.flatMap(({ name, version }) => {
    const copy = copies.get(version);
    return copy ? [{ ...copy, name, origin: origins.get(version) }] : [];
  });
  const notCopied = tables.filter(({ version }) => !copies.has(version));
  copies.clear();
  origins.clear();
  useTables.setState({ tables: [], isRestoring: true });
  await restoreAll(records);
  for (const { name, origin } of notCopied) {
    if (origin?.file) await loadTable({ ...origin, name, content: origin.file }).catch(() => undefined);
  }
  await refreshTables().catch(() => undefined);
  useTables.setState({ isRestoring: false });
  save();
  return tables.map(({ name }) => name).filter((name) => !findTable(name));
}

/** The name under which a stored table is open in this tab. */
export function openNameOf(id: string): string | undefined {
  return [...copies.values()].find((copy) => copy.id === id)?.name;
}
