/** What the canvas, the toolbar and the suggestions do to cards: each is an edit, and a change of what is in view. */
import type { FixStep } from "../../match/report-types";
import { showToast } from "../state/toasts";
import { travel } from "./edit-history";
import type { Block, Card, ColumnPlace, Design, TableShape } from "./model/design";
import { columnAt } from "./model/expressions";
import { addCard, connect, indexOfCard, removeCard } from "./model/join-edits";
import { cleanKey } from "./model/join-keys";
import { type Point, placeCards } from "./model/layout";
import { aliasFor } from "./model/names";
import { prepareCard, removeStep, replaceBody } from "./model/step-edits";
import { bodyAt, isStepUsed } from "./model/steps";
import { updateView } from "./view-state";
import { editBlock, editDesign, pinnedLayout, type Workbench } from "./workbench";

interface ColumnPair {
  readonly left: readonly string[];
  readonly right: readonly string[];
}

function withoutAdded({ view, stepName }: Workbench, aliases: readonly string[]): Workbench["view"]["added"] {
  return view.added.filter(({ step, alias }) => step !== stepName || !aliases.includes(alias));
}

/** The first table starts the query. Any other waits on the canvas, since joining it to nothing would pair all rows. */
export function placeTable(bench: Workbench, table: TableShape): void {
  const { block, cards, loose, view, stepName } = bench;
  const offered = loose.find((card) => card.table.name === table.name);
  const card = (block.sources.length === 0 && offered) || { table, alias: aliasFor(table.name, cards) };
  if (block.sources.length === 0) includeCard(bench, card);
  else updateView({ panel: "join", added: [...view.added, { step: stepName, table: table.name, alias: card.alias }] });
}

export function includeCard(bench: Workbench, card: Card): void {
  if (editBlock(bench, (block) => addCard(block, card))) {
    updateView({ panel: "join", join: card.alias, added: withoutAdded(bench, [card.alias]) });
  }
}

/** For a card that a suggestion brings along. */
function nextPlace({ cards, places }: Workbench, card: Card): Point {
  return placeCards([...cards, card], (alias) => places.get(alias)).get(card.alias) as Point;
}

export function joinCards(
  bench: Workbench,
  from: Card,
  to: Card,
  pairs: readonly ColumnPair[],
  steps: readonly FixStep[] = [],
): void {
  const keys = pairs.map(({ left, right }) =>
    cleanKey([columnAt({ alias: from.alias, path: left }), columnAt({ alias: to.alias, path: right })], steps, [
      from,
      to,
    ]),
  );
  const fresh = [from, to].findLast(({ alias }) => indexOfCard(bench.block, alias) < 0);
  function joinedAlias(design: Design): string {
    const { sources } = bodyAt(design, bench.position) as Block;
    const later = fresh ? sources.at(-1) : sources.findLast(({ alias }) => alias === from.alias || alias === to.alias);
    return later?.alias ?? to.alias;
  }
  const design = editDesign(
    bench,
    (before) => replaceBody(before, bench.position, connect(bench.block, from, to, keys)),
    (after) => {
      // The join may have given cards better names. A first join also reads from left to right.
      const { sources } = bodyAt(after, bench.position) as Block;
      const isFirst = [from, to].every(({ alias }) => indexOfCard(bench.block, alias) < 0);
      const before = isFirst ? [from, to] : [...bench.block.sources, ...(fresh ? [fresh] : [])];
      const places = before.map(({ alias }): Point => bench.places.get(alias) ?? nextPlace(bench, to));
      if (isFirst) places.sort(([a], [b]) => a - b);
      const moved = new Map(sources.map(({ alias }, index) => [alias, places[index]]));
      return pinnedLayout(bench, moved);
    },
  );
  if (design)
    updateView({ panel: "join", join: joinedAlias(design), added: withoutAdded(bench, [from.alias, to.alias]) });
}

export function joinColumns(bench: Workbench, from: ColumnPlace, to: ColumnPlace): void {
  const [fromCard, toCard] = [from, to].map((place) => bench.cards.find(({ alias }) => alias === place.alias));
  if (fromCard && toCard) joinCards(bench, fromCard, toCard, [{ left: from.path, right: to.path }]);
}

/** Hiding a table takes its filters with it, which would otherwise go unnoticed. */
export function editSources(bench: Workbench, change: (block: Block) => Block): boolean {
  return editBlock(bench, (before) => {
    const after = change(before);
    const lost = (["filters", "groupBy", "groupFilters"] as const).some(
      (key) => after[key].length < before[key].length,
    );
    if (lost && after.sources.length > 0) {
      const message = "Filters and groups on columns that are no longer in the result were removed.";
      showToast({ tone: "info", message, action: { label: "Undo", run: () => travel("undo") } });
    }
    return after;
  });
}

export function dismissCard(bench: Workbench, { alias, table }: Card): void {
  const step = bench.design.steps.findIndex(({ name }) => name === table.name);
  if (indexOfCard(bench.block, alias) >= 0) {
    if (!editSources(bench, (block) => removeCard(block, alias))) return;
  } else if (step >= 0 && !isStepUsed(bench.design, step)) editDesign(bench, (design) => removeStep(design, step));
  updateView({ added: withoutAdded(bench, [alias]), dismissed: [...bench.view.dismissed, table.name] });
}

/** Makes and opens a step in which a card's table is filtered or grouped. */
export function prepare(bench: Workbench, card: Card, purpose: "filtered" | "grouped"): void {
  const { position, loaded } = bench;
  const design = editDesign(bench, (before) => prepareCard(before, position, card.alias, purpose, loaded));
  if (design) updateView({ step: design.steps[position].name, panel: purpose === "filtered" ? "filter" : "group" });
}
