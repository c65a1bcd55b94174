/** Edits to the cards of a block and the joins between them. */
import type { Expression } from "../../../sql/ast";
import { binary } from "../../../sql/build";
import { type Block, type Card, EMPTY_BLOCK, type JoinKind, type Output, refuse, type Source } from "./design";
import { aliasesIn, columnsIn, includes, isGrouped, renameCard } from "./expressions";
import { aliasFor, cardLabel, freeAlias, roleOf } from "./names";
import { allOutputs, joinScope, visibleSources } from "./scope";

export function startWith(card: Card): Block {
  return { ...EMPTY_BLOCK, sources: [{ ...card, kind: "cross", conditions: [] }], outputs: allOutputs([card]) };
}

export function indexOfCard({ sources }: Block, alias: string): number {
  return sources.findIndex((source) => source.alias === alias);
}

/** After a change of sources: shows the columns that came into view, and drops whatever used those that left it. */
function withSources(block: Block, sources: readonly Source[]): Block {
  sources.forEach((source, index) => {
    const scope = joinScope(sources, index).map(({ alias }) => alias);
    const lost = block.sources.find(
      ({ alias }) => !scope.includes(alias) && source.conditions.flatMap(aliasesIn).includes(alias),
    );
    if (!lost) return;
    const [label, lostLabel] = [source, lost].map((card) => cardLabel(card, block.sources));
    refuse(`The join to ${label} uses a column of ${lostLabel}. Change or remove that join first.`);
  });
  const before = visibleSources(block.sources).map(({ alias }) => alias);
  const visible = visibleSources(sources);
  const gone = before.filter((alias) => !visible.some((source) => source.alias === alias));
  function isKept(expression: Expression): boolean {
    return !aliasesIn(expression).some((alias) => gone.includes(alias));
  }
  const kept = {
    ...block,
    sources,
    outputs: block.outputs.filter(({ expression }) => isKept(expression)),
    filters: block.filters.filter(isKept),
    groupBy: block.groupBy.filter(isKept),
    groupFilters: block.groupFilters.filter(isKept),
    sort: block.sort.filter(({ expression }) => isKept(expression)),
  };
  const arrived = visible.filter(({ alias }) => !before.includes(alias));
  const added = isGrouped(kept) ? [] : allOutputs(arrived);
  const outputs: readonly Output[] =
    visible[0] === arrived[0] ? [...added, ...kept.outputs] : [...kept.outputs, ...added];
  if (outputs.length > 0) return { ...kept, outputs };
  return { ...kept, outputs: allOutputs(visible), groupBy: [], groupFilters: [], sort: [] };
}

/** Adds a card with no condition, so that every row meets every row. */
export function addCard(block: Block, card: Card): Block {
  if (block.sources.length === 0) return startWith(card);
  return withSources(block, [...block.sources, { ...card, kind: "cross", conditions: [] }]);
}

/**
 * Joins two cards, of which one or both may be new to the block. A new join keeps every row of the tables before it,
 * so that nothing vanishes until the person asks for it.
 */
export function connect(
  block: Block,
  from: Card,
  to: Card,
  keys: readonly (readonly [Expression, Expression])[],
): Block {
  if (from.alias === to.alias) refuse("To join a table to itself, add it a second time.");
  const cards = [from, to];
  const isApart = block.sources.length > 0 && cards.every(({ alias }) => indexOfCard(block, alias) < 0);
  if (isApart) refuse("Join one of these two tables to the rest of the query first.");
  const whole = cards.reduce(
    (sofar, card) => (indexOfCard(sofar, card.alias) < 0 ? addCard(sofar, card) : sofar),
    block,
  );
  const [fromIndex, toIndex] = cards.map(({ alias }) => indexOfCard(whole, alias));
  const index = Math.max(fromIndex, toIndex);
  const source = whole.sources[index];
  const added = keys
    .map(([a, b]) => (fromIndex < toIndex ? binary(a, "=", b) : binary(b, "=", a)))
    .filter((condition) => !includes(source.conditions, condition));
  const isNew = indexOfCard(block, source.alias) < 0;
  const kind = source.kind !== "cross" ? source.kind : isNew ? "left" : "inner";
  const joined = withSources(
    whole,
    whole.sources.with(index, { ...source, kind, conditions: [...source.conditions, ...added] }),
  );
  const uses = [...joined.sources.keys()].filter((at) => joined.sources[at].table.name === source.table.name);
  return isNew && uses.length > 1 ? uses.reduce(nameByRole, joined) : joined;
}

/** A table that is there twice goes by what points to it: `manager`, `origin`. A name that a person chose stays. */
function nameByRole(block: Block, index: number): Block {
  const { alias, table, conditions } = block.sources[index];
  const [pointer, target] = conditions.flatMap(columnsIn).map(({ parts }) => parts[parts.length - 1]);
  const role = pointer === target ? undefined : roleOf(pointer);
  const isChosen = alias.replace(/\d+$/, "") !== aliasFor(table.name, []);
  if (role === undefined || isChosen || table.name.toLowerCase().startsWith(role)) return block;
  return renameCard(block, alias, freeAlias(role, block.sources));
}

export function setJoin(block: Block, index: number, kind: JoinKind, conditions: readonly Expression[]): Block {
  if (kind !== "cross" && conditions.length === 0) refuse("Say first which columns must match: drag one onto another.");
  const source = { ...block.sources[index], kind, conditions: kind === "cross" ? [] : conditions };
  return withSources(block, block.sources.with(index, source));
}

export function removeCard(block: Block, alias: string): Block {
  const [first, ...rest] = block.sources.filter((source) => source.alias !== alias);
  if (!first) return EMPTY_BLOCK;
  return { ...withSources(block, [{ ...first, kind: "cross", conditions: [] }, ...rest]), hints: undefined };
}

/** `a ANTI JOIN b` is also "only in the right table" with b on the left. The SQL is the same either way. */
export function mirrorAntiJoin(block: Block): Block {
  const [first, second, ...rest] = block.sources;
  const left: Source = { table: second.table, alias: second.alias, kind: "cross", conditions: [] };
  return {
    ...block,
    sources: [left, { ...second, table: first.table, alias: first.alias, kind: "rightAnti" }, ...rest],
  };
}
