import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { quoteName } from "../../sql/quote";
import { sameName } from "../catalog";
import type { Expression } from "../expression";
import { expressionKey, reference } from "../expression-tree";
import { getField } from "../functions";
import { assign, type Context, type Correlation, type NamedColumn } from "./context";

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

function ambiguous(parts: readonly string[], found: readonly NamedColumn[], span: Span | undefined): MortiseError {
  const choices = [...new Set(found.map(qualifiedName))];
  const advice =
    choices.length > 1
      ? `it could be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}.`
      : `${found.length} columns have that name. Tell them apart with AS.`;
  return new MortiseError("AMBIGUOUS_NAME", `The name ${dottedName(parts)} is ambiguous: ${advice}`, { span });
}
