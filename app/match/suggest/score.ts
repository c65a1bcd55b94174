import type { Spread } from "./key-columns";
import { looksLikeKey, looksLikeMeasure, nameAgreement } from "./name-clues";
import type { Overlap } from "./overlaps";

export interface Measured extends Overlap {
  readonly fromSpread: Spread;
  readonly toSpread: Spread;
}

/** Prices and weights are rarely keys, and any two tables about one period share their dates. */
const MEASUREMENT = 0.1;
const SAME_DAYS = 0.5;

export function uniqueness({ values, distinct }: Spread): number {
  return distinct / Math.max(1, values);
}

/** How likely it is that `from` refers to `to`: its values are there, `to` is unique, and neither is by chance. */
export function scoreKey(pair: Measured): number {
  return scorePart(pair) * (0.2 + 0.8 * uniqueness(pair.toSpread) ** 2);
}

/** The same for one column of a longer key, which need not be unique. */
export function scorePart(pair: Measured): number {
  const names = nameAgreement(pair.from, pair.to);
  const enough = Math.min(0.99, pair.found / (pair.found + 1));
  const nameBonus = 1 + names * (looksLikeKey(pair.from.path) ? 1.5 : 0.5);
  return pair.share * enough * (isMeasurement(pair) ? MEASUREMENT : 1) * Math.max(surprise(pair), names) * nameBonus;
}

export function isMeasurement({ from, to }: Overlap): boolean {
  return (
    looksLikeMeasure(from.path) || looksLikeMeasure(to.path) || (to.type.kind === "double" && !looksLikeKey(to.path))
  );
}

/** From 0 to 1. Any small number is among the ids 1 to 1,000, so that finding it there says little. */
function surprise({ to, share, fromSpread, toSpread }: Measured): number {
  if (to.type.kind === "date") return SAME_DAYS;
  const [own, other] = [fromSpread.range, toSpread.range];
  if (!own || !other) return 1;
  const width = other.max - other.min + 1;
  // Ids that start far from zero are not met by accident.
  const offset = Math.min(1, Math.max(0, other.min - 1) / Math.max(width, 1000));
  if (isCounter(fromSpread) && isCounter(toSpread)) return offset / 3;
  // References reach over the whole range of the ids, while quantities and ages keep to a corner of it.
  const shared = Math.min(own.max, other.max) - Math.max(own.min, other.min) + 1;
  const fit = Math.max(0, shared) / Math.max(width, own.max - own.min + 1);
  const byChance = Math.min(1, toSpread.distinct / width / share);
  return 1 - byChance * (1 - Math.max(0.7 * fit ** 2, offset));
}

/** Numbers in a row, each once, perhaps with a few deleted. */
function isCounter({ values, distinct, range }: Spread): boolean {
  return range !== undefined && distinct === values && distinct >= 0.8 * (range.max - range.min + 1);
}
