import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { nearest } from "../../sql/nearest";
import { quoteName } from "../../sql/quote";
import { nameKey } from "../catalog";
import type { Expression } from "../expression";
import { expressionKey, reference } from "../expression-tree";
import { getField } from "../functions";
import { assign, type Context, type Correlation, type NamedColumn, unsupported } from "./context";

/** What an expression can name and use where it stands. */
export interface Scope {
  readonly context: Context;
  /** The place, for messages: "WHERE", "the select list". */
  readonly clause: string;
  /** The columns of FROM. */
  readonly input: readonly NamedColumn[];
  /** Select items that hide an input column of the same name. */
  readonly preferred?: readonly NamedColumn[];
  /** Select items that count only where no input column has the name. */
  readonly aliases?: readonly NamedColumn[];
  /** Aliases that are not in reach yet, for a better message. */
  readonly laterNames?: readonly string[];
  readonly allowsAggregates?: boolean;
  /** The WINDOW clause. Window functions are allowed where this is set. */
  readonly windows?: readonly ast.NamedWindow[];
}

/** A column, and the rest of the dotted name, which must be fields within it. */
interface Match {
  readonly column: NamedColumn;
  readonly fields: readonly string[];
}

export const SELECT_LIST = "the select list";

const LISTED_NAMES = 12;

export function sameName(a: string | undefined, b: string): boolean {
  return a !== undefined && nameKey(a) === nameKey(b);
}

export function dottedName(parts: readonly string[]): string {
  return parts.map((part) => quoteName(part)).join(".");
}

export function qualifiedName({ table, name }: NamedColumn): string {
  return dottedName(table === undefined ? [name] : [table, name]);
}

export function visibleColumns(columns: readonly NamedColumn[]): NamedColumn[] {
  return columns.filter(({ hidden }) => !hidden);
}

/** As in Spark, `a.b` is first a column of table `a`, then a field of column `a`, then a hidden key. */
export function matchColumn(columns: readonly NamedColumn[], { parts, span }: ast.Column): Match | undefined {
  const qualified = columns.filter(
    ({ table, name }) => parts.length > 1 && sameName(table, parts[0]) && sameName(name, parts[1]),
  );
  const attempts: [NamedColumn[], number][] = [
    [visibleColumns(qualified), 2],
    [columns.filter(({ name, hidden }) => !hidden && sameName(name, parts[0])), 1],
    [qualified, 2],
  ];
  for (const [found, used] of attempts) {
    if (found.some(({ id }) => id !== found[0].id)) throw ambiguous(parts.slice(0, used), found, span);
    if (found.length > 0) return { column: found[0], fields: parts.slice(used) };
  }
  return undefined;
}

export function matchInScope({ preferred = [], input, aliases = [] }: Scope, name: ast.Column): Match | undefined {
  return matchColumn(preferred, name) ?? matchColumn(input, name) ?? matchColumn(aliases, name);
}

/** The value of a name in this query or, failing that, in the query around it. */
export function findColumn(scope: Scope, name: ast.Column): Expression | undefined {
  const { correlation, statement } = scope.context;
  const local = matchInScope(scope, name);
  const match = local ?? (correlation && matchInScope(correlation.scope, name));
  if (!match) return undefined;
  const column = reference(match.column);
  statement.origins.set(column, name);
  const title = name.parts.slice(-1 - match.fields.length).join(".");
  statement.titles.set(name, scope.aliases?.includes(match.column) ? `lateralAliasReference(${title})` : title);
  const root = local || !correlation ? column : passIn(correlation, match.column.name, column);
  return match.fields.reduce<Expression>((value, field) => getField(value, field, name.span), root);
}

/** The parameter through which a subquery reads `expression` from the query around it. */
export function passIn({ scope, parameters }: Correlation, name: string, expression: Expression): Expression {
  const key = expressionKey(expression);
  let parameter = parameters.find((known) => expressionKey(known.expression) === key);
  if (!parameter) {
    parameter = assign(scope.context, name, expression);
    parameters.push(parameter);
  }
  return reference(parameter.column);
}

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

function ambiguous(parts: readonly string[], found: readonly NamedColumn[], span: Span | undefined): MortiseError {
  const choices = [...new Set(found.map(qualifiedName))];
  const advice =
    choices.length > 1
      ? `it could be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}.`
      : `${found.length} columns have that name. Tell them apart with AS.`;
  return new MortiseError("AMBIGUOUS_NAME", `The name ${dottedName(parts)} is ambiguous: ${advice}`, { span });
}
