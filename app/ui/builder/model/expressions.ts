/** Questions about expressions whose columns are all qualified by a card's alias. */

import { functionKind } from "../../../plan/functions";
import type * as ast from "../../../sql/ast";
import { column } from "../../../sql/build";
import { printExpression } from "../../../sql/printer";
import { mapSubexpressions, subexpressions } from "../../../sql/walk";
import type { Block, ColumnPlace } from "./design";

export const ROW_COUNT: ast.Call = { kind: "call", name: "count", args: [{ kind: "star" }] };

const texts = new WeakMap<ast.Expression, string>();

/** The SQL, which is equal for equal expressions. It is kept, since a wide table compares a thousand of them. */
export function textOf(expression: ast.Expression): string {
  const text = texts.get(expression) ?? printExpression(expression);
  texts.set(expression, text);
  return text;
}

export function same(a: ast.Expression, b: ast.Expression): boolean {
  return textOf(a) === textOf(b);
}

export function includes(list: readonly ast.Expression[], expression: ast.Expression): boolean {
  return list.some((each) => same(each, expression));
}

export function stringLiteral(value: string): ast.StringLiteral {
  return { kind: "string", value };
}

export function numberLiteral(value: number): ast.NumberLiteral {
  return { kind: "number", text: String(value) };
}

export function columnAt({ alias, path }: ColumnPlace): ast.Column {
  return column(alias, ...path);
}

export function placeOf({ parts: [alias, ...path] }: ast.Column): ColumnPlace {
  return { alias, path };
}

/** The outermost parts that pass a test. */
export function findParts<T extends ast.Expression>(
  expression: ast.Expression,
  test: (part: ast.Expression) => part is T,
): T[] {
  return test(expression) ? [expression] : subexpressions(expression).flatMap((part) => findParts(part, test));
}

/** Replaces the outermost parts for which `replace` gives something. */
export function replaceParts(
  expression: ast.Expression,
  replace: (part: ast.Expression) => ast.Expression | undefined,
): ast.Expression {
  return replace(expression) ?? mapSubexpressions(expression, (part) => replaceParts(part, replace));
}

export function mapColumns(expression: ast.Expression, map: (column: ast.Column) => ast.Expression): ast.Expression {
  return replaceParts(expression, (part) => (part.kind === "column" ? map(part) : undefined));
}

export function unqualified(expression: ast.Expression): ast.Expression {
  return mapColumns(expression, ({ parts }) => column(...parts.slice(parts.length > 1 ? 1 : 0)));
}

/** Leaves out names that no card explains, such as `current_date`. */
export function columnsIn(expression: ast.Expression): ast.Column[] {
  return findParts(expression, (part) => part.kind === "column").filter(({ parts }) => parts.length > 1);
}

export function aliasesIn(expression: ast.Expression): string[] {
  return [...new Set(columnsIn(expression).map(({ parts }) => parts[0]))];
}

export function isAggregate(expression: ast.Expression): expression is ast.Call {
  return expression.kind === "call" && !expression.over && functionKind(expression.name) === "aggregate";
}

export function hasAggregate(expression: ast.Expression): boolean {
  return findParts(expression, isAggregate).length > 0;
}

/** Whether one row is enough to compute it, as a filter or a group's key requires. */
export function isPerRow(expression: ast.Expression): boolean {
  return (
    !hasAggregate(expression) &&
    findParts(expression, (part): part is ast.Call => part.kind === "call" && !!part.over).length === 0
  );
}

export function isGrouped({ groupBy, groupFilters, outputs }: Block): boolean {
  return groupBy.length + groupFilters.length > 0 || outputs.some(({ expression }) => hasAggregate(expression));
}

export function expressionsOf(block: Block): ast.Expression[] {
  return [
    ...block.sources.flatMap(({ conditions }) => conditions),
    ...[...block.outputs, ...block.sort].map(({ expression }) => expression),
    ...block.filters,
    ...block.groupBy,
    ...block.groupFilters,
  ];
}

export function mapExpressions(block: Block, map: (expression: ast.Expression) => ast.Expression): Block {
  function mapAll(list: readonly ast.Expression[]): ast.Expression[] {
    return list.map((expression) => map(expression));
  }
  return {
    ...block,
    sources: block.sources.map((source) => ({ ...source, conditions: mapAll(source.conditions) })),
    outputs: block.outputs.map((output) => ({ ...output, expression: map(output.expression) })),
    filters: mapAll(block.filters),
    groupBy: mapAll(block.groupBy),
    groupFilters: mapAll(block.groupFilters),
    sort: block.sort.map((item) => ({ ...item, expression: map(item.expression) })),
  };
}

export function renameCard(block: Block, alias: string, newAlias: string): Block {
  function rename(each: ast.Column): ast.Column {
    return each.parts.length > 1 && each.parts[0] === alias ? column(newAlias, ...each.parts.slice(1)) : each;
  }
  function renameHinted(name: ast.Expression): ast.Expression {
    return name.kind === "column" && name.parts.join() === alias ? column(newAlias) : name;
  }
  const sources = block.sources.map((source) => (source.alias === alias ? { ...source, alias: newAlias } : source));
  const hints = block.hints?.map((hint) => ({ ...hint, args: hint.args.map(renameHinted) }));
  return mapExpressions({ ...block, sources, hints }, (expression) => mapColumns(expression, rename));
}
