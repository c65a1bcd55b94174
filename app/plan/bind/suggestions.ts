import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { nearest } from "../../sql/nearest";
import { quoteName } from "../../sql/quote";
import { sameName } from "../catalog";
import { type NamedColumn, unsupported } from "./context";
import { dottedName, matchInScope, qualifiedName, type Scope, visibleColumns } from "./scope";

const LISTED_NAMES = 12;

export function unknownColumn(scope: Scope, name: ast.Column): MortiseError {
  const outer = scope.context.correlation?.scope;
  for (let far = outer?.context.correlation?.scope; far; far = far.context.correlation?.scope) {
    if (!matchInScope(far, name)) continue;
    const message = `${dottedName(name.parts)} belongs to a query more than one level up. As in Spark, a subquery can only read the query directly around it.`;
    return unsupported(message, name.span);
  }
  const columns = [...scope.input, ...(scope.preferred ?? []), ...(scope.aliases ?? []), ...(outer?.input ?? [])];
  const isLater = name.parts.length === 1 && scope.laterNames?.some((alias) => sameName(alias, name.parts[0]));
  const advice = isLater
    ? `${scope.clause} runs before the select list gives that name. Repeat its expression, or use a subquery.`
    : suggestColumn(name.parts, columns);
  return new MortiseError("UNKNOWN_COLUMN", `There is no column ${dottedName(name.parts)}. ${advice}`, {
    span: name.span,
  });
}

export function suggestColumn(parts: readonly string[], columns: readonly NamedColumn[]): string {
  if (columns.length === 0) return "No table is being read here. Text goes in 'single quotes'.";
  const dotted = columns.find(({ name }) => parts.length > 1 && sameName(name, parts.join(".")));
  if (dotted) return `Did you mean ${quoteName(dotted.name)}?`;
  const ofTable = parts.length > 1 ? columns.filter(({ table }) => sameName(table, parts[0])) : [];
  const typed = parts[Math.min(1, parts.length - 1)];
  const closest = nearestColumn(typed, ofTable) ?? nearestColumn(typed, visibleColumns(columns));
  if (closest) {
    const repeated = columns.some(({ id, name }) => id !== closest.id && sameName(name, closest.name));
    return `Did you mean ${parts.length > 1 || repeated ? qualifiedName(closest) : quoteName(closest.name)}?`;
  }
  const struct = parts.length > 1 ? nearestColumn(parts[0], columns) : undefined;
  if (struct?.type.kind === "struct") return `Did you mean ${dottedName([struct.name, ...parts.slice(1)])}?`;
  const listed = ofTable.length > 0 ? ofTable : visibleColumns(columns);
  return `The columns are ${listNames(listed.map(({ name }) => name))}.`;
}

export function listNames(names: readonly string[]): string {
  const different = [...new Set(names)];
  const listed = different.slice(0, LISTED_NAMES).map((name) => quoteName(name));
  return listed.join(", ") + (different.length > LISTED_NAMES ? ` and ${different.length - LISTED_NAMES} more` : "");
}

function nearestColumn(typed: string, columns: readonly NamedColumn[]): NamedColumn | undefined {
  const closest = nearest(typed, new Set(columns.map(({ name }) => name)));
  return columns.find(({ name }) => name === closest);
}
