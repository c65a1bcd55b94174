/** Reads one SELECT, with the ORDER BY and LIMIT around it. */
import { sameName } from "../../../plan/catalog";
import type * as ast from "../../../sql/ast";
import { conjuncts } from "../../../sql/build";
import type { Block, Output } from "./design";
import { columnsIn, hasAggregate, isAggregate, renameCard, replaceParts, same } from "./expressions";
import { aliasFor } from "./names";
import { type FindTable, type From, liftJoinFilters, qualify, readFrom } from "./read-sources";
import { allOutputs, meaningsOf, namedOutput, outputName, visibleSources } from "./scope";
import { rejectSubqueries, Undrawable } from "./undrawable";

function rejectOtherClauses(select: ast.Select, query: ast.Query): void {
  if (select.lateralViews) throw new Undrawable("LATERAL VIEW", select.lateralViews[0]);
  if (select.windows) throw new Undrawable("a WINDOW clause", select.windows[0]);
  if (select.qualify) throw new Undrawable("QUALIFY", select.qualify);
  if (query.offset) throw new Undrawable("OFFSET", query.offset);
}

function resolve(expression: ast.Expression, { sources, merged }: From): ast.Expression {
  return qualify(expression, visibleSources(sources), merged);
}

function readStar(star: ast.Star, from: From): readonly Output[] {
  const { qualifier, except = [] } = star;
  const cards = visibleSources(from.sources).filter(({ alias }) => sameName(alias, qualifier?.join(".") ?? ""));
  if (qualifier && cards.length === 0) throw new Undrawable("`.*` after anything but a table", star);
  const all = qualifier ? allOutputs(cards) : from.star;
  const dropped = except.map((name) => {
    const meaning = qualifier ? qualify(name, cards) : resolve(name, from);
    const output = all.find(({ expression }) => same(expression, meaning));
    if (!output) throw new Undrawable("EXCEPT of anything but a whole column", name);
    return output;
  });
  return all.filter((output) => !dropped.includes(output));
}

/** A column may use the name of one before it, where no table has that name. */
function readOutputs(items: readonly ast.SelectItem[], from: From): Output[] {
  const outputs: Output[] = [];
  for (const item of items) {
    const { expression, alias } = item;
    if (item.columnAliases) throw new Undrawable("a column with several names", item);
    if (expression.kind === "star") {
      outputs.push(...readStar(expression, from));
      continue;
    }
    const meaning = resolvePreferringTables(expression, from, outputs);
    const ownName = expression.kind === "column" && meaning.kind !== "column" ? expression.parts.at(-1) : undefined;
    outputs.push(namedOutput(meaning, alias ?? ownName));
  }
  return outputs;
}

function outputCalled(expression: ast.Expression, outputs: readonly Output[]): ast.Expression | undefined {
  if (expression.kind !== "column" || expression.parts.length > 1) return undefined;
  return outputs.find((output) => sameName(outputName(output), expression.parts[0]))?.expression;
}

/** The rule of SELECT and GROUP BY. */
function resolvePreferringTables(expression: ast.Expression, from: From, outputs: readonly Output[]): ast.Expression {
  rejectSubqueries(expression);
  return replaceParts(expression, (part) => {
    if (part.kind !== "column") return undefined;
    const isInTables = meaningsOf(part, visibleSources(from.sources)).length > 0;
    return (!isInTables && outputCalled(part, outputs)) || resolve(part, from);
  });
}

/** The rule of HAVING and ORDER BY. Inside an aggregate, a name is still a table's column. */
function resolvePreferringOutputs(expression: ast.Expression, from: From, outputs: readonly Output[]): ast.Expression {
  rejectSubqueries(expression);
  return replaceParts(expression, (part) => {
    if (isAggregate(part)) return resolvePreferringTables(part, from, outputs);
    return part.kind === "column" ? (outputCalled(part, outputs) ?? resolve(part, from)) : undefined;
  });
}

function outputAt(ordinal: ast.NumberLiteral, outputs: readonly Output[]): ast.Expression {
  const output = outputs[Number(ordinal.text) - 1];
  if (!output) throw new Undrawable(`column number ${ordinal.text}, which the query does not have`, ordinal);
  return output.expression;
}

function readGroupBy({ groupBy = [] }: ast.Select, from: From, outputs: readonly Output[]): ast.Expression[] {
  if (groupBy === "all") {
    const expressions = outputs.map(({ expression }) => expression);
    return expressions.filter((expression) => !hasAggregate(expression) && columnsIn(expression).length > 0);
  }
  return groupBy.map((key) => {
    if ("sets" in key) throw new Undrawable("ROLLUP, CUBE or GROUPING SETS", key);
    return key.kind === "number" ? outputAt(key, outputs) : resolvePreferringTables(key, from, outputs);
  });
}

function readSort({ orderBy = [] }: ast.Query, from: From, outputs: readonly Output[]): ast.OrderItem[] {
  return orderBy.flatMap((item) => {
    const written = item.expression;
    const expression =
      written.kind === "number" ? outputAt(written, outputs) : resolvePreferringOutputs(written, from, outputs);
    const isAll = expression.kind === "column" && sameName(expression.parts.join("."), "all");
    return (isAll ? outputs : [{ expression }]).map((each) => ({ ...item, expression: each.expression }));
  });
}

function readLimit({ limit }: ast.Query): number | undefined {
  if (!limit) return undefined;
  if (limit.kind !== "number" || !/^\d{1,10}$/.test(limit.text)) throw new Undrawable("a computed LIMIT", limit);
  return Number(limit.text);
}

export function readBlock(select: ast.Select, query: ast.Query, find: FindTable): Block {
  if (!select.from) throw new Undrawable("a SELECT without a table", select);
  rejectOtherClauses(select, query);
  const from = readFrom(select.from, find);
  const outputs = readOutputs(select.items, from);
  const filters = conjuncts(select.where).map((filter) => resolve(filter, from));
  const groupBy = readGroupBy(select, from, outputs);
  // In HAVING, a grouped column goes before an output of the same name.
  const groupNames = [...groupBy.map((expression) => ({ expression })), ...outputs];
  const block: Block = {
    kind: "block",
    ...liftJoinFilters(from.sources, filters, select.from),
    outputs,
    groupBy,
    groupFilters: conjuncts(select.having).map((filter) => resolvePreferringOutputs(filter, from, groupNames)),
    distinct: select.distinct ?? false,
    sort: readSort(query, from, outputs),
    limit: readLimit(query),
    hints: select.hints,
  };
  if (select.from.kind === "join" || select.from.alias !== undefined) return block;
  const [{ alias, table }] = from.sources;
  return renameCard(block, alias, aliasFor(table.name, []));
}
