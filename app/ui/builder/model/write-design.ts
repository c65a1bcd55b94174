/** Writes a design as a careful person would: no needless alias or qualifier, and `*` for a whole table. */
import { sameName } from "../../../plan/catalog";
import type * as ast from "../../../sql/ast";
import { and, column, queryOf } from "../../../sql/build";
import { printQuery } from "../../../sql/printer";
import type { Block, Card, Design, Output, Source, Stack } from "./design";
import { columnsIn, expressionsOf, mapExpressions, numberLiteral, same, unqualified } from "./expressions";
import { aliasFor } from "./names";
import { allOutputs, outputName, visibleSources } from "./scope";
import { writeStack } from "./stack";
import { bodyAt } from "./steps";

/** Fewer columns than this read better by name than as `t.*` or `* EXCEPT`. */
const MIN_STAR_COLUMNS = 3;
const MIN_EXCEPT_COLUMNS = 12;

function isPlain(output: Output | undefined, expected: Output): boolean {
  return output !== undefined && output.name === undefined && same(output.expression, expected.expression);
}

/** The `*` that stands for the outputs from `start` on, if they are all of the cards' columns, or nearly, in order. */
function starAt(outputs: readonly Output[], start: number, cards: readonly Card[]): [ast.Star, number] | undefined {
  const all = allOutputs(cards);
  const except: ast.Column[] = [];
  let count = 0;
  for (const expected of all) {
    if (isPlain(outputs[start + count], expected)) count++;
    else if (except.push(...columnsIn(expected.expression)) * 4 > all.length) return undefined;
  }
  if (except.length > 0) return count >= MIN_EXCEPT_COLUMNS ? [{ kind: "star", except }, count] : undefined;
  return count >= MIN_STAR_COLUMNS || count === outputs.length ? [{ kind: "star" }, count] : undefined;
}

function writeItems(block: Block, write: (expression: ast.Expression) => ast.Expression): ast.SelectItem[] {
  const { outputs } = block;
  const cards = visibleSources(block.sources);
  function findStar(start: number): [ast.Star, number] | undefined {
    const whole = starAt(outputs, start, cards);
    if (whole || cards.length === 1) return whole;
    const card = cards.find(({ alias }) => columnsIn(outputs[start].expression)[0]?.parts[0] === alias);
    const own = card && starAt(outputs, start, [card]);
    if (!own) return undefined;
    const except = own[0].except?.map(({ parts }) => column(...parts.slice(1)));
    return [{ kind: "star", qualifier: [card.alias], except }, own[1]];
  }
  const items: ast.SelectItem[] = [];
  for (let index = 0; index < outputs.length; ) {
    const { expression, name } = outputs[index];
    const [star, count = 1] = (name === undefined && block.groupBy.length === 0 && findStar(index)) || [];
    items.push({ expression: write(star ?? expression), alias: star ? undefined : name });
    index += count;
  }
  return items;
}

function writeFrom([first, ...rest]: readonly Source[], isBare: boolean): ast.Relation {
  function relationOf({ table: { name }, alias }: Card): ast.Relation {
    return { kind: "table", name, alias: isBare || (alias === name && rest.length > 0) ? undefined : alias };
  }
  return rest.reduce((chain, source): ast.Relation => {
    const on = and(source.conditions);
    return source.kind === "rightAnti"
      ? { kind: "join", type: "anti", left: relationOf(source), right: chain, on }
      : { kind: "join", type: source.kind, left: chain, right: relationOf(source), on };
  }, relationOf(first));
}

/** One table needs no alias, unless a bare name could then be taken for an output or for the table. */
function needsNoAlias(block: Block): boolean {
  const [{ table, alias }, second] = block.sources;
  if (second || block.hints || alias !== aliasFor(table.name, [])) return false;
  const renamed = block.outputs.filter(
    ({ name, expression }) => name !== undefined || columnsIn(expression)[0]?.parts[2],
  );
  const afterSelect = [...block.groupFilters, ...block.sort.map((item) => sortKey(item.expression, block))];
  const isHidden = afterSelect
    .flatMap(columnsIn)
    .some(({ parts }) => renamed.some((output) => sameName(outputName(output), parts[1])));
  const isLikeTable = expressionsOf(block)
    .flatMap(columnsIn)
    .some(({ parts }) => parts[0] !== alias || (parts.length > 2 && sameName(parts[1], table.name)));
  return !isHidden && !isLikeTable;
}

/** An output goes by the name it was given, or by its position where another has that name too. */
function sortKey(expression: ast.Expression, { outputs }: Block): ast.Expression {
  const name = outputs.find((output) => output.name !== undefined && same(output.expression, expression))?.name;
  if (name === undefined) return ordinalIfNumber(expression, outputs);
  const isUnique = outputs.filter((each) => sameName(outputName(each), name)).length === 1;
  return isUnique ? column(name) : ordinalOf(expression, outputs);
}

function ordinalOf(expression: ast.Expression, outputs: readonly Output[]): ast.Expression {
  return numberLiteral(outputs.findIndex((output) => same(output.expression, expression)) + 1);
}

/** A bare number would be taken for a position. */
function ordinalIfNumber(expression: ast.Expression, outputs: readonly Output[]): ast.Expression {
  return expression.kind === "number" ? ordinalOf(expression, outputs) : expression;
}

function writeBlock(block: Block): ast.Query {
  const isBare = needsNoAlias(block);
  function write(expression: ast.Expression): ast.Expression {
    return isBare ? unqualified(expression) : expression;
  }
  const { filters, groupBy, groupFilters, sort } = mapExpressions(
    {
      ...block,
      groupBy: block.groupBy.map((key) => ordinalIfNumber(key, block.outputs)),
      sort: block.sort.map((item) => ({ ...item, expression: sortKey(item.expression, block) })),
    },
    write,
  );
  const body: ast.Select = {
    kind: "select",
    hints: block.hints,
    distinct: block.distinct,
    items: writeItems(block, write),
    from: writeFrom(block.sources, isBare),
    where: and(filters),
    groupBy: groupBy.length > 0 ? groupBy : undefined,
    having: and(groupFilters),
  };
  const limit = block.limit === undefined ? undefined : numberLiteral(block.limit);
  return { kind: "query", body, orderBy: sort.length > 0 ? sort : undefined, limit };
}

function writeBody(body: Block | Stack): ast.Query {
  return body.kind === "stack" ? queryOf(writeStack(body)) : writeBlock(body);
}

export function writeEarlierSteps(design: Design, position: number): ast.CommonTable[] {
  return design.steps.slice(0, position).map(({ name, body }) => ({ name, query: writeBody(body) }));
}

/** The query that gives the rows of one step. */
export function writeStep(design: Design, position: number): string {
  const earlier = writeEarlierSteps(design, position);
  return printQuery({ ...writeBody(bodyAt(design, position)), with: earlier.length > 0 ? earlier : undefined });
}

export function writeDesign(design: Design): string {
  const query = design.result.sources.length > 0 ? writeStep(design, design.steps.length) : "";
  return [design.preamble, query].filter((text) => text !== "").join("\n");
}
