/** Keys for the cards that are not joined yet. */
import type { QueryRunner } from "../../match/query-runner";
import type { KeySuggestion } from "../../match/report-types";
import { suggestKeys } from "../../match/suggest-keys";
import { useSession } from "../state/session";
import { useAsync } from "../widgets/use-async";
import type { Block, Card } from "./model/design";
import { columnAt, columnsIn, includes } from "./model/expressions";
import { aliasFor } from "./model/names";
import { visibleSources } from "./model/scope";
import { stepRunner, stepsKey } from "./step-runner";
import type { Workbench } from "./workbench";

const MAX_PAIRS = 6;
const MAX_PER_PAIR = 3;
/** Lets the query of the edit go first. */
const DELAY_MS = 50;

export interface Suggestion extends KeySuggestion {
  readonly from: Card;
  /** For a table joined to itself, this card may not be on the canvas yet. */
  readonly to: Card;
}

export interface Suggestions {
  /** Best first. */
  readonly found: readonly Suggestion[];
  readonly pending: boolean;
}

function pairsToTry({ block, loose, cards }: Workbench): [Card, Card][] {
  if (cards.length === 1) return [[cards[0], { table: cards[0].table, alias: aliasFor(cards[0].table.name, cards) }]];
  const pairs = loose.toReversed().flatMap((to): [Card, Card][] => {
    const partners = block.sources.length > 0 ? visibleSources(block.sources) : loose.slice(0, loose.indexOf(to));
    return partners.map((from) => [from, to]);
  });
  return pairs.slice(0, MAX_PAIRS);
}

async function suggestFor(runner: QueryRunner, from: Card, to: Card, signal: AbortSignal): Promise<Suggestion[]> {
  const found = await suggestKeys(runner, from.table.name, to.table.name, { signal });
  return found.slice(0, MAX_PER_PAIR).map((suggestion) => ({ ...suggestion, from, to }));
}

async function findSuggestions(bench: Workbench, signal: AbortSignal): Promise<Suggestion[]> {
  const runner = stepRunner(bench);
  const byPair: Suggestion[][] = [];
  for (const [from, to] of pairsToTry(bench)) {
    const found = await suggestFor(runner, from, to, signal);
    // A new query starts from the table that points to the other, whichever was loaded first.
    const isBackwards = bench.block.sources.length === 0 && found[0]?.relationship === "one-to-many";
    const turned = isBackwards ? await suggestFor(runner, to, from, signal) : [];
    byPair.push(turned.length > 0 ? turned : found);
  }
  const ranked = byPair
    .flatMap((found) =>
      found.filter((suggestion) => !isTaken(suggestion, bench.block)).map((suggestion, rank) => ({ suggestion, rank })),
    )
    .sort((a, b) => a.rank - b.rank || shareOf(b.suggestion) - shareOf(a.suggestion))
    .map(({ suggestion }) => suggestion);
  const keys = ranked.filter(({ relationship }) => relationship !== "many-to-many");
  return keys.length > 0 ? keys : ranked;
}

function shareOf({ leftMatched, leftRows }: Suggestion): number {
  return leftMatched / leftRows;
}

/** A table that is added again is wanted for another key than the one it has. */
function isTaken({ from, to, on }: Suggestion, { sources }: Block): boolean {
  const joined = sources
    .filter(({ table }) => table.name === to.table.name)
    .flatMap(({ conditions }) => conditions.flatMap(columnsIn));
  return (
    from.table.name !== to.table.name &&
    on.every(({ left }) => includes(joined, columnAt({ alias: from.alias, path: left })))
  );
}

export function useSuggestions(bench: Workbench): Suggestions {
  const pairs = pairsToTry(bench).map((pair) => pair.map(({ table, alias }) => [table.name, alias]));
  const key = JSON.stringify([pairs, bench.block.sources.length === 0, stepsKey(bench)]);
  const { value, pending } = useAsync(
    async (signal) => ({ key, found: await findSuggestions(bench, signal) }),
    [key, bench.loaded, useSession()],
    DELAY_MS,
  );
  return { found: value?.key === key ? value.found : [], pending };
}
