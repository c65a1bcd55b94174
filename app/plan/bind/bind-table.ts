import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { nearest } from "../../sql/nearest";
import { quoteName } from "../../sql/quote";
import { withoutSpans } from "../../sql/walk";
import { countOf } from "../../wording";
import { type Catalog, type CatalogTable, type CatalogView, nameKey } from "../catalog";
import { bindNestedQuery } from "./bind-query";
import { type Context, invalidQuery, newColumn, type Relation } from "./context";
import { dottedName } from "./scope";
import { listNames } from "./suggestions";

/** A name is first a table of an enclosing WITH, then a view, then a stored table. */
export function bindTable(node: ast.TableRelation, context: Context): Relation {
  const { catalog } = context.statement;
  const naming = { ...node, alias: node.alias ?? node.name };
  if (!node.namespace) {
    const commonTable = context.commonTables.get(nameKey(node.name));
    if (commonTable) return aliased(commonTable(node.span), naming);
    const view = catalog.findView(node.name);
    if (view) return aliased(bindView(view, node, context), naming);
    const table = catalog.findTable(node.name);
    if (table) return aliased(scan(table, naming.alias, context), naming);
  }
  throw unknownTable(node, catalog, [...context.commonTables.keys()]);
}

/** The relation as seen from outside: under its alias alone. */
export function aliased({ plan, columns }: Relation, { alias, columnAliases, span }: ast.Aliased): Relation {
  if (columnAliases && columnAliases.length !== columns.length) {
    const subject = alias === undefined ? "The query" : quoteName(alias);
    throw invalidQuery(
      `${subject} has ${countOf(columns.length, "column")}, but ${countOf(columnAliases.length, "name")} for them.`,
      span,
    );
  }
  return {
    plan,
    columns: columns.map(({ id, name, type }, index) => ({
      id,
      name: columnAliases?.[index] ?? name,
      type,
      table: alias,
    })),
  };
}

export function unknownTable(node: ast.TableName, catalog: Catalog, otherNames: readonly string[] = []): MortiseError {
  const names = [...otherNames, ...catalog.names()];
  const parts = [...(node.namespace ?? []), node.name];
  // `orders.csv` is a slip for `orders`, and `default.orders` too.
  const closest = parts
    .toReversed()
    .map((part) => nearest(part, names))
    .find((name) => name !== undefined);
  const advice = closest
    ? `Did you mean ${quoteName(closest)}?`
    : names.length > 0
      ? `The tables are ${listNames(names)}.`
      : "No table is loaded yet.";
  return new MortiseError("UNKNOWN_TABLE", `There is no table ${dottedName(parts)}. ${advice}`, { span: node.span });
}

function scan(table: CatalogTable, alias: string, context: Context): Relation {
  const columns = table.fields.map(({ name, type }, position) => ({
    ...newColumn(context, name, type, alias),
    position,
  }));
  return { plan: { kind: "scan", table: table.name, columns }, columns };
}

/** The view's own text is not the one being run, so its errors point at its name. */
function bindView(view: CatalogView, { span }: ast.TableRelation, { statement, openViews }: Context): Relation {
  const key = nameKey(view.name);
  if (openViews.includes(key)) throw invalidQuery(`The view ${quoteName(view.name)} reads itself.`, span);
  try {
    const context: Context = { statement, commonTables: new Map(), openViews: [...openViews, key] };
    return aliased(bindNestedQuery(withoutSpans(view.query), context), {
      alias: view.name,
      columnAliases: view.columnNames,
    });
  } catch (error) {
    if (!(error instanceof MortiseError) || openViews.length > 0) throw error;
    throw new MortiseError(error.code, `In the view ${quoteName(view.name)}: ${error.message}`, { span });
  }
}
