import { isInteger } from "../../columns/types";
import type { Spread } from "./key-columns";
import { nameAgreement } from "./name-clues";
import type { Overlap } from "./overlaps";

export interface Measured extends Overlap {
  readonly fromSpread: Spread;
  readonly toSpread: Spread;
}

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
  const enough = pair.found / (pair.found + 1);
  const measurements = [pair.from, pair.to].every(({ type }) => type.kind === "double") ? 0.3 : 1;
  return pair.share * enough * measurements * Math.max(surprise(pair), names) * (1 + names / 2);
}

/** From 0 to 1. Any small number is among the ids 1 to 1,000, so that finding it there says little. */
function surprise({ to, fromSpread, toSpread }: Measured): number {
  const [own, other] = [fromSpread.range, toSpread.range];
  if (!own || !other || !isInteger(to.type)) return 1;
  if (isCounter(fromSpread) && isCounter(toSpread)) return 0;
  const width = other.max - other.min + 1;
  const density = toSpread.distinct / width;
  // References reach over the whole range of the ids, while quantities and ages keep to a corner of it.
  const shared = Math.min(own.max, other.max) - Math.max(own.min, other.min) + 1;
  const fit = Math.max(0, shared) / Math.max(width, own.max - own.min + 1);
  // Ids that start far from zero are not met by accident.
  const offset = Math.min(1, Math.max(0, other.min - 1) / Math.max(width, 1000));
  return 1 - density * (1 - Math.max(0.7 * fit ** 2, offset));
}

/** 1, 2, 3 and so on, perhaps with a few rows deleted. */
function isCounter({ values, distinct, range }: Spread): boolean {
  if (!range || distinct < values || range.min < 0) return false;
  return range.min <= 2 && distinct >= 0.9 * (range.max - range.min + 1);
}
