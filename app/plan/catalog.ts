import type { ColumnFacts } from "../columns/table";
import type { Field } from "../columns/types";
import type { Query } from "../sql/ast";

/** What planning needs to know of a stored table. */
export interface CatalogTable {
  /** As it was created, which is how a scan names it. */
  readonly name: string;
  readonly fields: readonly Field[];
  /** One per field. */
  readonly facts: readonly ColumnFacts[];
  readonly rowCount: number;
}

/** A named query. It is bound anew at each use, so it follows the tables that it reads. */
export interface CatalogView {
  readonly name: string;
  readonly query: Query;
  /** Replaces the names of the query's columns. */
  readonly columnNames?: readonly string[];
}

/** The tables and views that a query can name. Look-ups ignore letter case: compare names with `nameKey`. */
export interface Catalog {
  findTable(name: string): CatalogTable | undefined;
  findView(name: string): CatalogView | undefined;
  /** Of every table and view, for suggestions. */
  names(): readonly string[];
}

/** Equal for names that differ only in letter case. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}

export function sameName(a: string | undefined, b: string): boolean {
  return a !== undefined && nameKey(a) === nameKey(b);
}

export function createCatalog(tables: readonly CatalogTable[], views: readonly CatalogView[] = []): Catalog {
  const tablesByKey = new Map(tables.map((table) => [nameKey(table.name), table]));
  const viewsByKey = new Map(views.map((view) => [nameKey(view.name), view]));
  return {
    findTable: (name) => tablesByKey.get(nameKey(name)),
    findView: (name) => viewsByKey.get(nameKey(name)),
    names: () => [...tables, ...views].map(({ name }) => name),
  };
}
