/**
 * Counts what a join matches without making its rows. Both sides' keys are stacked and grouped, which gives each key's
 * number of left and right rows. Keys with the same two numbers are then counted together:
 *
 *   left rows   right rows   keys
 *           3            1      1     3 pairs
 *           1            1      2     2 pairs
 *           1            0      1     1 unmatched left row
 */

import { STRING, typeName } from "../columns/types";
import { SIDES } from "../plan/sides";
import { printExpression } from "../sql/printer";
import { quoteString } from "../sql/quote";
import { anyOf, comparedSql, inScope, type JoinModel, joinedSql, type Key, sideSql } from "./join-model";
import { heldColumnName } from "./query-runner";
import type { Questioner } from "./questioner";
import type { Relationship, Side, SideCounts } from "./report-types";

export interface MatchCounts extends Readonly<Record<Side, SideCounts>> {
  /** The rows of an inner join. */
  readonly pairs: number;
}

/** Over `keyCountsSql`. It holds the left rows and the total, as two plain counts are the quickest to compute. */
export const ROWS_OF: Readonly<Record<Side, string>> = { left: "c0", right: "(c1 - c0)" };

export function keyColumns({ keys }: JoinModel): string[] {
  return keys.map((_, position) => heldColumnName(position + 2));
}

/** A row for each key that either side has. */
export function keyCountsSql(model: JoinModel): string {
  const columns = keyColumns(model);
  const stacked = SIDES.map((side) => {
    const keys = model.keys.map((key, position) => `${comparedSql(key, side)} AS ${columns[position]}`);
    return `SELECT ${[`${side === "left"} AS is_left`, ...keys].join(", ")} FROM ${sideSql(model, side)}`;
  });
  const items = ["count_if(is_left) AS c0", "count(*) AS c1", ...columns];
  const grouping = columns.length > 0 ? `GROUP BY ${columns.join(", ")}` : "";
  return inScope(`SELECT ${items.join(", ")} FROM (${stacked.join(" UNION ALL ")}) AS stacked ${grouping}`, model);
}

/** Over `keyCountsSql`: the key can match nothing, whatever the other side holds. */
export function unmatchableSql(model: JoinModel): string {
  if (model.keys.some((key) => key.failure)) return "TRUE";
  const strict = keyColumns(model).filter((_, position) => !model.keys[position].nullSafe);
  return anyOf(strict.map((column) => `${column} IS NULL`));
}

/** `keyCounts` stands in a FROM clause. */
export async function countMatches(
  ask: Questioner,
  model: JoinModel,
  keyCounts: string = `(${keyCountsSql(model)})`,
): Promise<MatchCounts> {
  const byKeys = await countByKeys(ask, model, keyCounts);
  if (model.further.length === 0 || byKeys.pairs === 0) return byKeys;
  const count = async (side: Side, type: "inner" | "semi"): Promise<number> =>
    (await ask.counts(inScope(`SELECT count(*) FROM ${joinedSql(model, side, type)}`, model)))[0];
  return {
    left: sideCounts(byKeys.left.rows, await count("left", "semi"), byKeys.left.nullKeys),
    right: sideCounts(byKeys.right.rows, await count("right", "semi"), byKeys.right.nullKeys),
    pairs: await count("left", "inner"),
  };
}

/** A side's rows are repeated when there are more pairs than it has matched rows. */
export function relationshipOf({ left, right, pairs }: MatchCounts): Relationship {
  return `${pairs > right.matched ? "many" : "one"}-to-${pairs > left.matched ? "many" : "one"}`;
}

/** Text is cast to the other key's type, and one value that does not fit fails the whole join. */
export async function withCastFailures(ask: Questioner, model: JoinModel): Promise<JoinModel> {
  const check = async (key: Key): Promise<Key> => {
    const side = SIDES.find((candidate) => key.types[candidate].kind === "string");
    if (!side || key.type.kind === "string") return key;
    const text = printExpression(key[side]);
    const unfit = `(${text}) IS NOT NULL AND try_cast(${text} AS ${typeName(key.type)}) IS NULL`;
    const [row] = await ask.rows(inScope(`SELECT ${text} FROM ${sideSql(model, side)} WHERE ${unfit} LIMIT 1`, model));
    if (!row) return key;
    const value = quoteString(String(row[0]).slice(0, 100));
    return { ...key, type: STRING, failure: `${text} holds the text ${value}, which is no ${typeName(key.type)}.` };
  };
  return { ...model, keys: await Promise.all(model.keys.map(check)) };
}

async function countByKeys(ask: Questioner, model: JoinModel, keyCounts: string): Promise<MatchCounts> {
  const hasNull = anyOf(keyColumns(model).map((column) => `${column} IS NULL`));
  const classes = await ask.rows(
    `SELECT c0, c1, ${hasNull}, ${unmatchableSql(model)}, count(*) FROM ${keyCounts} AS key_counts GROUP BY 1, 2, 3, 4`,
  );
  const totals = SIDES.map(() => ({ rows: 0, matched: 0, nullKeys: 0 }));
  let pairs = 0;
  for (const [left, both, isNull, unmatchable, keys] of classes.map((row) => row.map(Number))) {
    const right = both - left;
    const matches = !unmatchable && left > 0 && right > 0;
    if (matches) pairs += left * right * keys;
    for (const [position, total] of totals.entries()) {
      const rows = (position === 0 ? left : right) * keys;
      total.rows += rows;
      if (matches) total.matched += rows;
      if (isNull) total.nullKeys += rows;
    }
  }
  const [left, right] = totals.map(({ rows, matched, nullKeys }) => sideCounts(rows, matched, nullKeys));
  return { left, right, pairs };
}

function sideCounts(rows: number, matched: number, nullKeys: number): SideCounts {
  return { rows, matched, unmatched: rows - matched, nullKeys };
}
