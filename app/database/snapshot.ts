import type { Table } from "../columns/table";
import { MortiseError } from "../errors";
import { type Catalog, type CatalogTable, type CatalogView, nameKey } from "../plan/catalog";
import type { Entry, Store } from "./store";
import { plainName } from "./table-name";

/** One statement's view of the store. A table that it has looked up stays as it was, even if dropped meanwhile. */
export class Snapshot implements Catalog {
  private readonly seen = new Map<string, Entry>();

  private constructor(private readonly store: Store) {}

  static async of<Result>(store: Store, work: (snapshot: Snapshot) => Result | Promise<Result>): Promise<Result> {
    const snapshot = new Snapshot(store);
    try {
      return await work(snapshot);
    } finally {
      for (const { table } of snapshot.seen.values()) if (table) store.release(table);
    }
  }

  findTable(name: string): CatalogTable | undefined {
    const entry = this.find(name);
    if (!entry?.table) return undefined;
    const { fields, facts, rowCount } = entry.table;
    return { name: entry.name, fields, facts, rowCount };
  }

  findView(name: string): CatalogView | undefined {
    const entry = this.find(name);
    return entry?.kind === "view" && !entry.table ? entry : undefined;
  }

  names(): readonly string[] {
    return this.store.names();
  }

  rowsOf(name: string): Table {
    const entry = this.find(name);
    if (entry?.kind === "remote") {
      throw new MortiseError("INVALID_QUERY", `The table ${name} is on the Spark cluster. Run this query on Spark.`);
    }
    if (!entry?.table) throw new MortiseError("UNKNOWN_TABLE", `There is no stored table or result named ${name}.`);
    return entry.table;
  }

  /** Every table and view that was read, also through the rows of a cached view, by `nameKey`. */
  sources(): Set<string> {
    return new Set(
      [...this.seen].flatMap(([key, entry]) => [key, ...(entry.kind === "view" ? (entry.sources ?? []) : [])]),
    );
  }

  isCurrent(): boolean {
    return [...this.seen].every(([key, entry]) => this.store.find(key) === entry);
  }

  private find(name: string): Entry | undefined {
    // The table of `flights-airport.csv` is `flights_airport`, but the file's own spelling reaches it too.
    return this.findExactly(name) ?? (/[\p{L}\p{N}]/u.test(name) ? this.findExactly(plainName(name)) : undefined);
  }

  private findExactly(name: string): Entry | undefined {
    const known = this.seen.get(nameKey(name));
    if (known) return known;
    const entry = this.store.find(name);
    if (entry) this.seen.set(nameKey(name), entry);
    if (entry?.table) this.store.retain(entry.table);
    return entry;
  }
}
