/** Where cards lie on the canvas. Links carry this, so it is only a corner for each card. */
import type { Layout } from "../../../workspace/shared-query";
import type { Block, Card, Design } from "./design";
import { mirrorAntiJoin } from "./join-edits";

export type Point = Layout[string];

export const CARD_WIDTH = 200;
const CARDS_PER_ROW = 5;
const COLUMN_STEP = CARD_WIDTH + 140;
const ROW_STEP = 480;

export function layoutKey(stepName: string | undefined, alias: string): string {
  return stepName === undefined ? alias : `${stepName}.${alias}`;
}

/** Gives each card without a place the first free one, in rows. The canvas is wide and low, so rows are long. */
export function placeCards(cards: readonly Card[], placeOf: (alias: string) => Point | undefined): Map<string, Point> {
  const places = new Map<string, Point>();
  for (const { alias } of cards) {
    const place = placeOf(alias);
    if (place) places.set(alias, place);
  }
  function isFree([x, y]: Point): boolean {
    return [...places.values()].every(
      ([left, top]) => Math.abs(left - x) >= COLUMN_STEP - 50 || Math.abs(top - y) >= ROW_STEP - 50,
    );
  }
  let slot = 0;
  for (const { alias } of cards) {
    for (; !places.has(alias); slot++) {
      const place: Point = [(slot % CARDS_PER_ROW) * COLUMN_STEP, Math.floor(slot / CARDS_PER_ROW) * ROW_STEP];
      if (isFree(place)) places.set(alias, place);
    }
  }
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
