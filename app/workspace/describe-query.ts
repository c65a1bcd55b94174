/** What a link says about a query's tables. */
import { type Field, typeName } from "../columns/types";
import type { TableInfo } from "../database/session";
import { encodeLink } from "./link";
import { mentionedNames } from "./recipe";
import type { Query, SharedQuery, SharedTable } from "./shared-query";
import type { TableOrigin } from "./table-origin";
import { tablesNeededBy } from "./table-references";

/** Leaves room for the app's own address within 1,000 characters. */
const SHORT_FRAGMENT = 900;
/** How many of a table's unused columns to list, tried in turn. They help a recipient to find the right file. */
const UNUSED_COLUMN_COUNTS = [Number.POSITIVE_INFINITY, 6, 1];

export interface KnownTable extends TableInfo {
  readonly origin?: TableOrigin;
}

export function describeColumns(fields: readonly Field[]): SharedTable["columns"] {
  return fields.map(({ name, type }) => [name, typeName(type)]);
}

function describeTable({ name, fields, origin }: KnownTable): SharedTable {
  const options = origin && Object.keys(origin.options).length > 0 ? origin.options : undefined;
  return { name, columns: describeColumns(fields), options, url: origin?.url };
}

/** A query with its tables' names, columns and load options, and none of their rows. */
export function describeQuery(query: Query, known: readonly KnownTable[]): SharedQuery {
  const needed = tablesNeededBy(query.sql, known);
  const views = needed.flatMap(({ name, sql }) => (sql === undefined ? [] : [{ name, sql }]));
  const tables = needed.filter(({ sql }) => sql === undefined).map(describeTable);
  let shared: SharedQuery = { ...query, tables, views: views.length > 0 ? views : undefined };
  const { names } = mentionedNames(shared);
  for (const unusedCount of UNUSED_COLUMN_COUNTS) {
    const shortened = tables.map((table) => {
      const columns = table.columns.filter(([column], index) => index < unusedCount || names.has(column.toLowerCase()));
      return { ...table, columns };
    });
    shared = { ...shared, tables: shortened };
    if (encodeLink(shared).length <= SHORT_FRAGMENT) break;
  }
  return shared;
}
