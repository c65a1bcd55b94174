import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { parseScript } from "../../sql/parser";
import { printStatement } from "../../sql/printer";
import { sameTree } from "../../sql/walk";
import type { SharedView } from "../../workspace/shared-query";
import { retarget } from "../../workspace/table-references";
import { localSession } from "../state/session";
import { findTable, freeTableName, refreshTables } from "../state/tables";

/** The text may come from a link, so nothing but one CREATE VIEW gets through. */
function parseView(name: string, sql: string): ast.Create {
  const statements = parseScript(sql);
  const [statement] = statements;
  if (statements.length === 1 && statement.kind === "createView") return statement;
  throw new MortiseError("INVALID_LINK", `The view ${name} is not one CREATE VIEW statement.`);
}

/** Runs a statement that makes a table or a view. */
export async function define(sql: string): Promise<void> {
  const { handle } = await localSession().run(sql);
  await localSession().release(handle);
  await refreshTables();
}

function createView(name: string, sql: string): Promise<void> {
  return define(printStatement({ ...parseView(name, sql), target: { name }, orReplace: undefined }));
}

/** Makes the views of a link or a workspace file without replacing anything, and adds their names to `names`. */
export async function adoptViews(views: readonly SharedView[], names: Map<string, string>): Promise<void> {
  for (const view of views) {
    const sql = retarget(view.sql, names);
    const existing = findTable(view.name)?.sql;
    if (existing && sameTree(parseView(view.name, existing).query, parseView(view.name, sql).query)) continue;
    const name = freeTableName(view.name);
    await createView(name, sql);
    names.set(view.name, name);
  }
}
