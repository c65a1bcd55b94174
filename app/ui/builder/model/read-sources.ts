/** Reads FROM into a chain of sources. */
import { sameName } from "../../../plan/catalog";
import type * as ast from "../../../sql/ast";
import { binary, call, conjuncts } from "../../../sql/build";
import type { Card, JoinKind, Output, Source, TableShape } from "./design";
import { aliasesIn, mapColumns } from "./expressions";
import { allOutputs, meaningsOf, namedOutput, outputName, visibleSources } from "./scope";
import { rejectSubqueries, Undrawable } from "./undrawable";

export type FindTable = (relation: ast.TableRelation | ast.DerivedRelation) => TableShape;

export interface From {
  readonly sources: readonly Source[];
  /** What `*` stands for. */
  readonly star: readonly Output[];
  /** The keys of USING, which a bare name means although two tables have it. */
  readonly merged: readonly Output[];
}

/** Qualifies each column that has one meaning. The rest stay as written, for the engine to accept or explain. */
export function qualify(
  expression: ast.Expression,
  cards: readonly Card[],
  merged: readonly Output[] = [],
): ast.Expression {
  rejectSubqueries(expression);
  return mapColumns(expression, (written) => {
    const key = written.parts.length === 1 && merged.find((each) => sameName(outputName(each), written.parts[0]));
    const meanings = meaningsOf(written, cards);
    return key ? key.expression : meanings.length === 1 ? meanings[0] : written;
  });
}

function readCard(relation: ast.Relation, find: FindTable): Card {
  if (relation.kind === "join") throw new Undrawable("a join in parentheses", relation);
  if (relation.kind === "tableFunction") throw new Undrawable("a function in FROM", relation);
  if (relation.columnAliases) throw new Undrawable("a list of column names after a table", relation);
  if (relation.kind === "derived" && relation.lateral) throw new Undrawable("a LATERAL subquery", relation);
  const table = find(relation);
  return { table, alias: relation.alias ?? table.name };
}

function findOutput(outputs: readonly Output[], name: string): Output | undefined {
  return outputs.find((output) => sameName(outputName(output), name));
}

function readUsing(join: ast.Join, left: From, right: readonly Output[]): { left: Output; right: Output }[] {
  const names = join.natural
    ? left.star.map(outputName).filter((name) => findOutput(right, name))
    : (join.using ?? []).map(({ parts }) => parts[0]);
  return names.map((name) => {
    const [leftKey, rightKey] = [findOutput(left.star, name), findOutput(right, name)];
    if (!leftKey || !rightKey) throw new Undrawable(`USING (${name}), which one side has no column for`, join);
    return { left: leftKey, right: rightKey };
  });
}

function mergeKey(kind: JoinKind, left: Output, right: Output): Output {
  if (kind === "full") return namedOutput(call("coalesce", left.expression, right.expression), outputName(left));
  return kind === "right" ? right : left;
}

function extend(left: From, card: Card, kind: JoinKind, join: ast.Join): From {
  if (left.sources.some(({ alias }) => sameName(alias, card.alias))) {
    throw new Undrawable(`two tables that are both called ${card.alias}`, join);
  }
  const cards = [...visibleSources(left.sources), card];
  const right = allOutputs([card]);
  const keys = readUsing(join, left, right);
  const conditions = [
    ...keys.map((key) => binary(key.left.expression, "=", key.right.expression)),
    ...conjuncts(join.on).map((condition) => qualify(condition, cards, left.merged)),
  ];
  const isCross = kind === "inner" && conditions.length === 0;
  const sources = [...left.sources, { ...card, kind: isCross ? "cross" : kind, conditions, span: join.span } as const];
  if (kind === "rightAnti") return { sources, star: right, merged: [] };
  const merged = keys.map((key) => mergeKey(kind, key.left, key.right));
  const rest = kind === "semi" || kind === "anti" ? left.star : [...left.star, ...right];
  const star = [...merged, ...rest.filter((each) => !keys.some((key) => key.left === each || key.right === each))];
  return { sources, star, merged: [...merged, ...left.merged] };
}

export function readFrom(relation: ast.Relation, find: FindTable): From {
  if (relation.kind !== "join") {
    const card = readCard(relation, find);
    return { sources: [{ ...card, kind: "cross", conditions: [] }], star: allOutputs([card]), merged: [] };
  }
  const { type, left, right } = relation;
  if (type === "anti" && right.kind === "join" && left.kind !== "join" && relation.on) {
    return extend(readFrom(right, find), readCard(left, find), "rightAnti", relation);
  }
  return extend(
    readFrom(left, find),
    readCard(right, find),
    type === "comma" || type === "cross" ? "inner" : type,
    relation,
  );
}

/** In `FROM a, b WHERE a.k = b.k` the filter is the join's condition, unless an outer join comes in between. */
export function liftJoinFilters(
  sources: readonly Source[],
  filters: readonly ast.Expression[],
  relation: ast.Relation,
): { sources: Source[]; filters: ast.Expression[] } {
  const commas = new Set<ast.Join["span"]>();
  for (let join = relation; join.kind === "join" && !["right", "full"].includes(join.type); join = join.left) {
    if (join.type === "comma") commas.add(join.span);
  }
  function ownerOf(filter: ast.Expression): Source | undefined {
    const aliases = aliasesIn(filter);
    const last = sources.findLast(({ alias }) => aliases.includes(alias));
    return aliases.length > 1 && last && commas.has(last.span) ? last : undefined;
  }
  return {
    sources: sources.map((source) => {
      const conditions = filters.filter((filter) => ownerOf(filter) === source);
      return conditions.length > 0 ? { ...source, kind: "inner", conditions } : source;
    }),
    filters: filters.filter((filter) => !ownerOf(filter)),
  };
}
