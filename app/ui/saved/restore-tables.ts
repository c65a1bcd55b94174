import { oldestFirst, type StoredTable } from "../../workspace/store";
import { freeName } from "../../workspace/table-names";
import { loadTable, trackLoad } from "../state/loading";
import { localSession } from "../state/session";
import { findTable, origins, useTables } from "../state/tables";
import { isCancellation, reportError } from "../state/toasts";
import { copies, keepTablesSaved, ownIds, saveTables } from "./save-tables";
import { reportSavingProblem, savedStore } from "./saving";

async function restoreTable(record: StoredTable): Promise<void> {
  const { name, content, origin } = record;
  try {
    await trackLoad(name, async (call) => {
      if (typeof content === "string") await localSession().restoreView(name, content);
      else await localSession().load(name, content, {}, call);
      const table = (await localSession().listTables()).find((each) => each.name === name);
      if (table) copies.set(table.version, record);
      if (table && origin) origins.set(table.version, origin);
    });
  } catch (error) {
    if (!isCancellation(error)) reportError(error, `The saved table ${name} could not be opened`);
  }
}

async function restoreAll(records: readonly StoredTable[]): Promise<void> {
  await Promise.all(oldestFirst(records).map(restoreTable));
}

/** Two browser tabs can each save a table of one name. The name goes to this tab's own, or else to the newest. */
function withDistinctNames(records: readonly StoredTable[]): StoredTable[] {
  const own = ownIds();
  function rank({ id }: StoredTable): number {
    return own.includes(id) ? own.indexOf(id) : own.length;
  }
  const claims = records.toSorted((a, b) => rank(a) - rank(b) || b.createdAt - a.createdAt);
  const taken = claims.map(({ name }) => name);
  return claims.map((record, index) => {
    const isFirst = freeName(record.name, taken.slice(0, index)) === record.name;
    if (!isFirst) taken[index] = freeName(record.name, taken);
    return { ...record, name: taken[index] };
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
  keepTablesSaved();
}

/** Fills a new engine with the tables of the one that died. Gives the names of those that it could not bring back. */
export async function restoreAfterCrash(): Promise<string[]> {
  const tables = useTables.getState().tables.filter(({ kind }) => kind !== "remote");
  const records = tables.flatMap(({ name, version, origin }) => {
    const copy = copies.get(version);
    return copy ? [{ ...copy, name, origin }] : [];
  });
  const notCopied = tables.filter(({ version }) => !copies.has(version));
  copies.clear();
  origins.clear();
  useTables.setState({ tables: [], isRestoring: true });
  for (const { name, origin } of notCopied) {
    if (origin?.file) await loadTable({ ...origin, name, content: origin.file }).catch(() => undefined);
  }
  await restoreAll(records);
  useTables.setState({ isRestoring: false });
  saveTables();
  return tables.map(({ name }) => name).filter((name) => !findTable(name));
}
