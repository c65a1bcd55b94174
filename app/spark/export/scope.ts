import { sameName } from "../../plan/catalog";
import type * as ast from "../../sql/ast";
import type { Frame, Program } from "./program";

export interface ScopeColumn {
  readonly qualifier?: string;
  readonly name: string;
  /** One side's copy of a USING key, which only a qualified name reaches. */
  readonly hidden?: boolean;
  /** Made by a LATERAL VIEW, whose name the DataFrame does not carry. */
  readonly generated?: boolean;
}

/** What an expression can name. Spark resolves the names in the end, so a miss here is no error. */
export interface Scope {
  readonly program: Program;
  readonly columns: readonly ScopeColumn[];
  /** Some table's columns are not known. */
  readonly open?: boolean;
  /** Of the query around a subquery. */
  readonly outer?: Scope;
  /** Set once a subquery is seen to name a column of `outer`. Spark cannot analyse its DataFrame alone after that. */
  readonly correlation?: { found: boolean };
  /** Passed along, since queries and expressions hold each other. */
  translate(query: ast.Query, outer: Scope): Frame;
}

export interface Resolved {
  readonly column: ScopeColumn;
  /** The path into a struct. */
  readonly fields: readonly string[];
}

export function resolve(scope: Scope, [first, ...rest]: readonly string[]): Resolved | undefined {
  const qualified = scope.columns.find(
    ({ qualifier, name }) => rest.length > 0 && qualifier && sameName(qualifier, first) && sameName(name, rest[0]),
  );
  if (qualified) return { column: qualified, fields: rest.slice(1) };
  const column = scope.columns.find(({ name, hidden }) => !hidden && sameName(name, first));
  return column && { column, fields: rest };
}

export function isOuterReference(scope: Scope, parts: readonly string[]): boolean {
  if (!scope.outer || resolve(scope, parts)) return false;
  return resolve(scope.outer, parts) !== undefined || isOuterReference(scope.outer, parts) || scope.outer.open === true;
}

/** The name that an item has without an alias, where SQL can refer to it. */
export function naturalName(expression: ast.Expression): string | undefined {
  if (expression.kind === "column") return expression.parts.at(-1);
  return expression.kind === "field" ? expression.name : undefined;
}

export function itemName({ alias, expression }: ast.SelectItem): string | undefined {
  return alias ?? naturalName(expression);
}

/** The select item that a bare name refers to. */
export function findItem(items: readonly ast.SelectItem[], reference: ast.Expression): ast.SelectItem | undefined {
  if (reference.kind !== "column" || reference.parts.length > 1) return undefined;
  return items.find((item) => sameName(itemName(item) ?? "", reference.parts[0]));
}

/** The place, from 0, that `GROUP BY 2` or `ORDER BY 2` means. */
export function ordinal(expression: ast.Expression): number | undefined {
  const isOrdinal = expression.kind === "number" && !expression.suffix && /^\d+$/.test(expression.text);
  return isOrdinal ? Number(expression.text) - 1 : undefined;
}

function starNames({ qualifier, except = [] }: ast.Star, scope: Scope): string[] | undefined {
  const columns = scope.columns.filter((column) =>
    qualifier ? sameName(column.qualifier ?? "", qualifier.join(".")) : !column.hidden,
  );
  if (scope.open || columns.length === 0) return undefined;
  const left = except.map(({ parts }) => resolve(scope, parts)?.column);
  return columns.filter((column) => !left.includes(column)).map(({ name }) => name);
}

/** A column that only Spark can name is listed as empty text. */
export function outputNames(items: readonly ast.SelectItem[], scope: Scope): string[] | undefined {
  const names = items.map((item) =>
    item.expression.kind === "star"
      ? starNames(item.expression, scope)
      : (item.columnAliases ?? [itemName(item) ?? ""]),
  );
  return names.every((some) => some !== undefined) ? names.flat() : undefined;
}
