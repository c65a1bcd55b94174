import type { Heap, Region } from "../columns/heap";
import type { Table } from "../columns/table";
import type { Field } from "../columns/types";
import { type CatalogView, nameKey } from "../plan/catalog";

interface StoredRows {
  readonly name: string;
  readonly version: number;
  readonly table: Table;
}

/** A remote table has no rows. */
interface StoredTable extends StoredRows {
  readonly kind: "table" | "remote";
}

/** Its name is its handle. SQL sees the table's fields, which go by position; readers see `columns`. */
interface StoredResult extends StoredRows {
  readonly kind: "result";
  readonly columns: readonly Field[];
}

export interface StoredView extends CatalogView {
  readonly kind: "view";
  readonly version: number;
  /** The rows of a cached view, which go as soon as one of `sources` changes. */
  readonly table?: Table;
  /** What the cached rows were computed from, by `nameKey`. */
  readonly sources?: ReadonlySet<string>;
}

export type Entry = StoredTable | StoredResult | StoredView;

/**
 * Names and what they stand for. The users of each table's memory are counted (names, results that share its
 * columns, running queries), and the last one to let go frees it.
 */
export class Store {
  private readonly entries = new Map<string, Entry>();
  private lastVersion = 0;

  constructor(
    readonly heap: Heap,
    private readonly users: Map<Region, number> = new Map(),
  ) {}

  find(name: string): Entry | undefined {
    return this.entries.get(nameKey(name));
  }

  /** Without the results. */
  list(): Entry[] {
    return [...this.entries.values()].filter(({ kind }) => kind !== "result");
  }

  names(): string[] {
    return this.list().map(({ name }) => name);
  }

  nextVersion(): number {
    return ++this.lastVersion;
  }

  /** Replaces whatever had the name, and takes its place in the list. */
  put(entry: Entry): void {
    const previous = this.find(entry.name);
    if (entry.table) this.retain(entry.table);
    this.entries.set(nameKey(entry.name), entry);
    if (previous?.table) this.release(previous.table);
    if (previous && previous.version !== entry.version) this.dropCachesOf(entry.name);
  }

  remove(name: string): void {
    const entry = this.find(name);
    if (!entry) return;
    this.entries.delete(nameKey(name));
    if (entry.table) this.release(entry.table);
    this.dropCachesOf(name);
  }

  uncache(view: StoredView): void {
    this.put({ ...view, table: undefined, sources: undefined });
  }

  retain({ region }: Table): void {
    this.users.set(region, (this.users.get(region) ?? 0) + 1);
  }

  release({ region }: Table): void {
    const users = (this.users.get(region) ?? 0) - 1;
    if (users > 0) this.users.set(region, users);
    else if (this.users.delete(region)) this.heap.release(region);
  }

  /** Works on a copy of the names, so that a script can be tried without changing anything. */
  async withCopy<Result>(work: (copy: Store) => Promise<Result>): Promise<Result> {
    const copy = new Store(this.heap, this.users);
    copy.lastVersion = this.lastVersion;
    for (const entry of this.entries.values()) copy.put(entry);
    try {
      return await work(copy);
    } finally {
      for (const { table } of copy.entries.values()) if (table) this.release(table);
    }
  }

  private dropCachesOf(name: string): void {
    for (const entry of this.entries.values()) {
      if (entry.kind === "view" && entry.sources?.has(nameKey(name))) this.uncache(entry);
    }
  }
}
