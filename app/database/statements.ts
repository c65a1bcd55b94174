import type { Table } from "../columns/table";
import { catalogName } from "../columns/text/catalog-name";
import { BOOLEAN, type Field, STRING } from "../columns/types";
import { MortiseError } from "../errors";
import { unknownTable } from "../plan/bind/bind-table";
import { createCatalog, nameKey } from "../plan/catalog";
import type * as ast from "../sql/ast";
import { withoutSpans } from "../sql/walk";
import {
  bind,
  columnsOf,
  explainQuery,
  listedRows,
  type Rows,
  runQuery,
  type StatementContext,
  withFields,
} from "./run-query";
import type { Entry, Store } from "./store";

/** Only some statements give rows. Their memory is still the job's. */
export async function runStatement(
  statement: ast.Statement,
  store: Store,
  context: StatementContext,
): Promise<Rows | undefined> {
  const { job } = context;
  switch (statement.kind) {
    case "query":
      return runQuery(statement, context, true);
    case "describeTable":
      return describe(selectAll(statement.target), context);
    case "describeQuery":
      return describe(statement.query, context);
    case "showTables":
      return showTables(statement, store, context);
    case "explain": {
      const { text } = await explainQuery(statement.query, context, Boolean(statement.analyze) && !context.dryRun);
      return listedRows([{ name: "plan", type: STRING }], [[text]], job);
    }
    case "createTable":
      return void (await createTable(statement, store, context));
    case "createView":
      return void createView(statement, store, context);
    case "cacheTable":
      return void (await cacheTable(statement, store, context));
    default:
      return void drop(statement, store);
  }
}

export function selectAll(table: ast.TableName): ast.Query {
  const items: ast.SelectItem[] = [{ expression: { kind: "star" } }];
  return { kind: "query", body: { kind: "select", items, from: { ...table, kind: "table" } } };
}

export function findEntry(target: ast.TableName, store: Store): Entry {
  const entry = store.find(target.name);
  if (entry) return entry;
  throw unknownTable(target, createCatalog([]), store.names());
}

async function createTable(statement: ast.Create, store: Store, context: StatementContext): Promise<void> {
  if (!mayCreate(statement, store)) return;
  // Checked before the work, which may be long.
  const fields = storedFields(columnsOf(bind(statement.query, { ...context, warnings: [] })), statement);
  const { table } = await runQuery(statement.query, context, false);
  // Another call may have taken the name meanwhile.
  if (!mayCreate(statement, store)) return;
  const { name } = statement.target;
  store.put({ kind: "table", name, version: store.nextVersion(), table: keep(withFields(table, fields), context) });
}

function createView(statement: ast.Create, store: Store, context: StatementContext): void {
  if (!mayCreate(statement, store)) return;
  const { name, span } = statement.target;
  storedFields(columnsOf(bind(statement.query, context)), statement);
  if (context.snapshot.sources().has(nameKey(name))) {
    throw new MortiseError("INVALID_QUERY", `The view ${name} would read itself. Give it another name.`, { span });
  }
  putView(name, statement, store);
}

export function putView(name: string, statement: ast.Create, store: Store): void {
  // The spans would point into this script when a later one uses the view.
  const query = withoutSpans(statement.query);
  store.put({ kind: "view", name, version: store.nextVersion(), query, columnNames: statement.columnAliases });
}

async function cacheTable(statement: ast.CacheTable, store: Store, context: StatementContext): Promise<void> {
  const { target, query } = statement;
  if (query) createView({ kind: "createView", target, query }, store, context);
  const view = findEntry(localName(target), store);
  if (view.kind !== "view" || view.table) return;
  try {
    const { table } = await runQuery(query ?? selectAll(target), { ...context, warnings: [] }, false);
    const { snapshot } = context;
    if (!snapshot.isCurrent() || store.find(view.name) !== view) return;
    store.put({ ...view, table: keep(table, context), sources: snapshot.sources() });
  } catch (error) {
    if (query) store.remove(view.name);
    throw error;
  }
}

function drop({ kind, target, ifExists }: ast.Drop, store: Store): void {
  if (!store.find(localName(target).name) && ifExists) return;
  const entry = findEntry(target, store);
  if (kind === "dropView" && entry.kind !== "view") {
    throw new MortiseError("INVALID_QUERY", `${entry.name} is a table. Use DROP TABLE.`, { span: target.span });
  }
  if (kind !== "uncacheTable") store.remove(entry.name);
  else if (entry.kind === "view") store.uncache(entry);
}

function describe(query: ast.Query, context: StatementContext): Rows {
  const fields = ["col_name", "data_type", "comment"].map((name) => ({ name, type: STRING }));
  const rows = columnsOf(bind(query, context)).map(({ name, type }) => [name, catalogName(type), null]);
  return listedRows(fields, rows, context.job);
}

function showTables({ pattern = "*" }: ast.ShowTables, store: Store, { job }: StatementContext): Rows {
  const fields: Field[] = [
    { name: "namespace", type: STRING },
    { name: "tableName", type: STRING },
    { name: "isTemporary", type: BOOLEAN },
  ];
  const alternatives = nameKey(pattern).split("|");
  const names = store
    .names()
    .filter((name) => alternatives.some((wildcard) => fitsWildcard(nameKey(name), wildcard.trim())));
  return listedRows(
    fields,
    names.sort().map((name) => ["", name, true]),
    job,
  );
}

function fitsWildcard(name: string, wildcard: string): boolean {
  const [first, ...rest] = wildcard.split("*");
  const last = rest.pop();
  if (last === undefined) return name === first;
  let position = first.length;
  for (const part of rest) {
    position = name.indexOf(part, position);
    if (position < 0) return false;
    position += part.length;
  }
  return name.startsWith(first) && name.slice(position).endsWith(last);
}

/** False where IF NOT EXISTS leaves nothing to do. A view never replaces a table, whose rows would be lost. */
function mayCreate({ kind, target, orReplace, ifNotExists }: ast.Create, store: Store): boolean {
  const existing = store.find(localName(target).name);
  if (!existing) return true;
  if (ifNotExists) return false;
  const replaceable = kind === "createTable" || existing.kind === "view";
  if (orReplace && replaceable) return true;
  const advice = replaceable ? "Use CREATE OR REPLACE" : "Drop it first";
  const noun = existing.kind === "view" ? "view" : "table";
  const message = `A ${noun} named ${existing.name} already exists. ${advice}, or choose another name.`;
  throw new MortiseError("TABLE_EXISTS", message, { span: target.span });
}

function localName(target: ast.TableName): ast.TableName {
  if (!target.namespace) return target;
  const message = `Databases and catalogs are not supported: write ${target.name} without ${target.namespace.join(".")}.`;
  throw new MortiseError("UNSUPPORTED", message, { span: target.span });
}

function storedFields(columns: readonly Field[], { target, columnAliases }: ast.Create): Field[] {
  const { name, span } = target;
  if (columnAliases && columnAliases.length !== columns.length) {
    const message = `${name} names ${columnAliases.length} columns, but its query gives ${columns.length}.`;
    throw new MortiseError("INVALID_QUERY", message, { span });
  }
  const fields = columns.map((column, position) => ({ ...column, name: columnAliases?.[position] ?? column.name }));
  const seen = new Set<string>();
  for (const field of fields) {
    if (seen.has(nameKey(field.name))) {
      const message = `The column ${field.name} would be in ${name} twice. Rename one with AS, or leave it out.`;
      throw new MortiseError("AMBIGUOUS_NAME", message, { span });
    }
    seen.add(nameKey(field.name));
  }
  return fields;
}

function keep(table: Table, { job }: StatementContext): Table {
  job.keep(table.region);
  return table;
}
