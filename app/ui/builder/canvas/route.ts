/** The way a line takes from a row of one card to a row of another. */
import { getBezierPath, Position, type Rect } from "@xyflow/react";
import { CARD_WIDTH } from "../model/layout";

/** The room that a line with its label takes above the cards. */
export const LANE_HEIGHT = 46;
const BEND = 70;

/** A card's left edge, and the height of one of its rows. */
interface End {
  readonly left: number;
  readonly y: number;
}

interface Route {
  readonly path: string;
  readonly sourceX: number;
  readonly targetX: number;
  readonly labelX: number;
  readonly labelY: number;
}

/** Leaves by the side that faces the other card, and passes above any cards in the way. */
export function routeBetween(source: End, target: End, cards: readonly Rect[]): Route {
  const leavesRight = target.left > source.left - CARD_WIDTH;
  const entersLeft = target.left >= source.left + CARD_WIDTH;
  const sourceX = source.left + (leavesRight ? CARD_WIDTH : 0);
  const targetX = target.left + (entersLeft ? 0 : CARD_WIDTH);
  const inTheWay = cards.filter(
    ({ x, y, width, height }) =>
      x > Math.min(sourceX, targetX) &&
      x + width < Math.max(sourceX, targetX) &&
      y < Math.max(source.y, target.y) &&
      y + height > Math.min(source.y, target.y),
  );
  if (inTheWay.length === 0) {
    const [path, labelX, labelY] = getBezierPath({
      sourceX,
      sourceY: source.y,
      sourcePosition: leavesRight ? Position.Right : Position.Left,
      targetX,
      targetY: target.y,
      targetPosition: entersLeft ? Position.Left : Position.Right,
    });
    return { path, sourceX, targetX, labelX, labelY };
  }
  // The first lane is low enough for its label to clear the cards, and a longer line passes above a shorter one.
  const lane = Math.min(...inTheWay.map(({ y }) => y)) - LANE_HEIGHT * (inTheWay.length - 0.4);
  const bend = leavesRight ? BEND : -BEND;
  const path =
    `M${sourceX} ${source.y}C${sourceX + bend / 2} ${source.y} ${sourceX} ${lane} ${sourceX + bend} ${lane}` +
    `H${targetX - bend}C${targetX} ${lane} ${targetX - bend / 2} ${target.y} ${targetX} ${target.y}`;
  return { path, sourceX, targetX, labelX: targetX - 2 * bend, labelY: lane };
}
