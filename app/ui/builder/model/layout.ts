/** Where cards lie on the canvas. Links carry this, so it is only a corner for each card. */
import type { Layout } from "../../../workspace/shared-query";
import type { Block, Card, Design } from "./design";
import { mirrorAntiJoin } from "./join-edits";
import { nestedFields } from "./scope";

export type Point = Layout[string];

export const CARD_WIDTH = 200;
/** A card lists this many columns until it is asked for more. */
export const CARD_ROWS = 10;
const ROW_HEIGHT = 24;
const CARD_CHROME = 110;
const COLUMN_STEP = CARD_WIDTH + 150;

export function layoutKey(stepName: string | undefined, alias: string): string {
  return stepName === undefined ? alias : `${stepName}.${alias}`;
}

function heightOf({ table }: Card): number {
  return CARD_CHROME + Math.min(nestedFields(table.fields).length, CARD_ROWS) * ROW_HEIGHT;
}

/**
 * Gives each card without a place one in the column after its partner, below whatever is already there.
 * `partnerOf` names the card that it is joined to; one with no partner goes after the card before it.
 */
export function placeCards(
  cards: readonly Card[],
  placeOf: (alias: string) => Point | undefined,
  partnerOf: (alias: string) => string | undefined,
): Map<string, Point> {
  const places = new Map<string, Point>();
  for (const { alias } of cards) {
    const place = placeOf(alias);
    if (place) places.set(alias, place);
  }
  cards.forEach(({ alias }, index) => {
    if (places.has(alias)) return;
    const [partnerX, partnerY] = places.get(partnerOf(alias) ?? cards[index - 1]?.alias) ?? [-COLUMN_STEP, 0];
    const x = partnerX + COLUMN_STEP;
    const bottoms = cards.flatMap((card) => {
      const place = places.get(card.alias);
      return place && Math.abs(place[0] - x) < CARD_WIDTH ? [place[1] + heightOf(card)] : [];
    });
    places.set(alias, [x, Math.max(partnerY, ...bottoms)]);
  });
  return places;
}

/** The SQL of an anti join between two tables does not say which is on the left. The canvas does. */
export function orient(design: Design, layout: Layout): Design {
  function orientBlock(block: Block, stepName?: string): Block {
    if (block.sources[1]?.kind !== "anti") return block;
    const [first, second] = block.sources.map(({ alias }) => layout[layoutKey(stepName, alias)]);
    return first && second && second[0] < first[0] ? mirrorAntiJoin(block) : block;
  }
  const steps = design.steps.map(({ name, body }) => ({
    name,
    body: body.kind === "block" ? orientBlock(body, name) : body,
  }));
  return { ...design, steps, result: orientBlock(design.result) };
}
