import { STRING, typeName } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { nearest } from "../../sql/nearest";
import { sameName } from "../catalog";
import type { Expression } from "../expression";
import { literal, reference } from "../expression-tree";
import { getField, resolveFunction } from "../functions";
import { invalidQuery, type NamedColumn } from "./context";
import { dottedName, findColumn, matchColumn, type Scope } from "./scope";
import { listNames, suggestColumn } from "./suggestions";

/** A value with the name that it would have as a column or a field. */
export interface NamedValue {
  readonly name: string;
  readonly expression: Expression;
  /** Set where the value is just this column. */
  readonly source?: NamedColumn;
}

/** The columns that `*`, `t.*` or `struct_column.*` stands for, less those after EXCEPT. */
export function expandStar(star: ast.Star, scope: Scope): NamedValue[] {
  const values = star.qualifier ? expandQualified(star, star.qualifier, scope) : expandAll(star, scope);
  return star.except ? withoutColumns(values, star.except) : values;
}

export function makeStruct(fields: readonly NamedValue[], span: Span | undefined): Expression {
  const args = fields.flatMap(({ name, expression }) => [literal(name, STRING), expression]);
  return resolveFunction("named_struct", args, span);
}

export function fieldsOf(struct: Expression, span: Span | undefined): NamedValue[] {
  if (struct.type.kind !== "struct") {
    throw new MortiseError("TYPE_MISMATCH", `Only a STRUCT has fields, and this is ${typeName(struct.type)}.`, {
      span,
    });
  }
  return struct.type.fields.map(({ name }) => ({ name, expression: getField(struct, name, span) }));
}

function expandAll(star: ast.Star, scope: Scope): NamedValue[] {
  if (scope.input.length === 0) throw invalidQuery("* needs a FROM clause to take its columns from.", star.span);
  return scope.input.filter(({ hidden }) => !hidden).map((column) => columnValue(column, star, scope));
}

function expandQualified(star: ast.Star, parts: readonly string[], scope: Scope): NamedValue[] {
  const ofTable = scope.input.filter(({ table }) => parts.length === 1 && sameName(table, parts[0]));
  // Spark lists a table's hidden keys before its other columns.
  ofTable.sort((a, b) => Number(b.hidden ?? false) - Number(a.hidden ?? false));
  if (ofTable.length > 0) return ofTable.map((column) => columnValue(column, star, scope));
  const struct = findColumn(scope, { kind: "column", parts, span: star.span });
  if (struct) return fieldsOf(struct, star.span);

  const tables = scope.input.flatMap(({ table }) => table ?? []);
  const closest = nearest(parts[0], tables);
  const advice = closest ? ` Did you mean ${dottedName([closest])}.*?` : ` The tables here are ${listNames(tables)}.`;
  const message = `There is no table or struct ${dottedName(parts)} here.${tables.length > 0 ? advice : ""}`;
  throw new MortiseError("UNKNOWN_TABLE", message, { span: star.span });
}

function columnValue(column: NamedColumn, star: ast.Star, scope: Scope): NamedValue {
  const expression = reference(column);
  scope.context.statement.origins.set(expression, star);
  return { name: column.name, expression, source: { ...column, hidden: false } };
}

/** `EXCEPT (a.b)` keeps the struct `a`, without its field `b`. */
function withoutColumns(values: readonly NamedValue[], except: readonly ast.Column[]): NamedValue[] {
  const columns = values.map(({ name, expression, source }, id) => ({
    id,
    name,
    type: expression.type,
    table: source?.table,
  }));
  const removals = values.map((): ast.Column[] => []);
  for (const name of except) {
    const match = matchColumn(columns, name);
    if (!match) {
      const message = `There is no column ${dottedName(name.parts)} to leave out. ${suggestColumn(name.parts, columns)}`;
      throw new MortiseError("UNKNOWN_COLUMN", message, { span: name.span });
    }
    const earlier = removals[match.column.id];
    if (earlier.some(({ parts }) => parts.length === 0 || match.fields.length === 0)) {
      throw invalidQuery(`EXCEPT leaves out ${dottedName(name.parts)} twice.`, name.span);
    }
    earlier.push({ ...name, parts: match.fields });
  }
  return values.flatMap((value, index) => {
    const [first] = removals[index];
    if (!first) return [value];
    if (first.parts.length === 0) return [];
    const kept = withoutColumns(fieldsOf(value.expression, first.span), removals[index]);
    return [{ name: value.name, expression: makeStruct(kept, first.span) }];
  });
}
