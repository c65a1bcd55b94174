import { nameKey } from "../plan/catalog";
import { quoteName } from "../sql/quote";
import { countMatches, relationshipOf, withCastFailures } from "./count-matches";
import { findFixes } from "./find-fixes";
import { modelJoin } from "./join-model";
import type { Cancellable, QueryRunner } from "./query-runner";
import { type Questioner, questionerOf } from "./questioner";
import type { KeySuggestion } from "./report-types";
import {
  type KeyColumn,
  type KeyTable,
  measureSpread,
  pathSql,
  readKeyTable,
  type Spread,
} from "./suggest/key-columns";
import { findOverlaps } from "./suggest/overlaps";
import { isMeasurement, type Measured, scoreKey, scorePart, uniqueness } from "./suggest/score";

interface Candidate {
  /** All lead from the same table to the other. */
  readonly pairs: readonly Measured[];
  readonly score: number;
}

const MAX_SUGGESTIONS = 4;
const MIN_SHARE = 0.05;
/** A reference within one table seldom dangles. */
const MIN_SELF_SHARE = 0.6;
const MIN_SCORE = 0.08;
/** Beside a good key, a much weaker one is noise. */
const MIN_SHARE_OF_BEST = 0.25;
const MAX_PARTS = 5;
const NEARLY_UNIQUE = 0.95;

/** The likeliest keys between two tables, best first. The same name twice asks for a self-join. */
export async function suggestKeys(
  runner: QueryRunner,
  leftTable: string,
  rightTable: string,
  call: Cancellable = {},
): Promise<KeySuggestion[]> {
  const ask = questionerOf(runner, call);
  const left = await readKeyTable(runner, ask, leftTable);
  const right = nameKey(leftTable) === nameKey(rightTable) ? left : await readKeyTable(runner, ask, rightTable);
  const candidates: Candidate[] = [];
  for (const pairs of await measureOverlaps(ask, left, right)) {
    candidates.push(...pairs.map((pair) => ({ pairs: [pair], score: scoreKey(pair) })));
    if (left !== right) candidates.push(...(await twoColumnKeys(ask, pairs)));
  }
  candidates.sort((a, b) => b.score - a.score);
  const least = Math.max(MIN_SCORE, (candidates[0]?.score ?? 0) * MIN_SHARE_OF_BEST);
  const suggestions: KeySuggestion[] = [];
  const seen = new Set<string>();
  for (const { pairs, score } of candidates) {
    if (score < least || suggestions.length === MAX_SUGGESTIONS) break;
    const on = pairs.map(({ from, to }) =>
      from.table === left ? { left: from.path, right: to.path } : { left: to.path, right: from.path },
    );
    const identity = JSON.stringify(on.map((pair) => JSON.stringify(pair)).sort());
    if (seen.has(identity)) continue;
    seen.add(identity);
    const suggestion = await verify(runner, ask, joinOnSql(leftTable, rightTable, on));
    if (suggestion.leftMatched > 0) suggestions.push({ on, ...suggestion });
  }
  return suggestions;
}

export function joinOnSql(leftTable: string, rightTable: string, on: KeySuggestion["on"]): string {
  const condition = on.map(({ left, right }) => `${pathSql("l", left)} = ${pathSql("r", right)}`).join(" AND ");
  return `SELECT * FROM ${quoteName(leftTable)} AS l JOIN ${quoteName(rightTable)} AS r ON ${condition}`;
}

/** A list for each direction. */
async function measureOverlaps(ask: Questioner, left: KeyTable, right: KeyTable): Promise<Measured[][]> {
  const spreads = new Map<KeyColumn, Spread>();
  const spreadOf = async (column: KeyColumn): Promise<Spread> => {
    const spread = spreads.get(column) ?? (await measureSpread(ask, column));
    spreads.set(column, spread);
    return spread;
  };
  const measure = async (from: KeyTable, to: KeyTable): Promise<Measured[]> => {
    const pairs: Measured[] = [];
    for (const overlap of await findOverlaps(ask, from, to)) {
      if (overlap.from === overlap.to || overlap.share < (from === to ? MIN_SELF_SHARE : MIN_SHARE)) continue;
      pairs.push({ ...overlap, fromSpread: await spreadOf(overlap.from), toSpread: await spreadOf(overlap.to) });
    }
    return pairs;
  };
  return left === right ? [await measure(left, left)] : [await measure(left, right), await measure(right, left)];
}

/** Two columns that each repeat, but are unique together. */
async function twoColumnKeys(ask: Questioner, pairs: readonly Measured[]): Promise<Candidate[]> {
  const parts = pairs
    .filter((pair) => uniqueness(pair.toSpread) < NEARLY_UNIQUE && scorePart(pair) >= MIN_SCORE && !isMeasurement(pair))
    .sort((a, b) => scorePart(b) - scorePart(a))
    .slice(0, MAX_PARTS);
  const candidates: Candidate[] = [];
  for (const [position, first] of parts.entries()) {
    for (const second of parts.slice(position + 1)) {
      const { table } = first.to;
      const enoughValues = first.toSpread.distinct * second.toSpread.distinct >= table.rows * NEARLY_UNIQUE;
      if (first.from === second.from || first.to === second.to || !enoughValues) continue;
      const [distinct] = await ask.counts(
        `SELECT count(*) FROM (SELECT DISTINCT ${first.to.sql} AS a, ${second.to.sql} AS b FROM ${table.sql}) AS pairs`,
      );
      if (distinct < table.rows * NEARLY_UNIQUE) continue;
      // A little less than one column that is as good.
      const score = 0.9 * Math.sqrt(scorePart(first) * scorePart(second)) * (distinct / table.rows) ** 2;
      const inTableOrder = [first, second].sort((a, b) => table.columns.indexOf(a.to) - table.columns.indexOf(b.to));
      candidates.push({ pairs: inTableOrder, score });
    }
  }
  return candidates;
}

/** Counts exactly. A key that mostly misses as it stands comes with its best fix. */
async function verify(runner: QueryRunner, ask: Questioner, sql: string): Promise<Omit<KeySuggestion, "on">> {
  const model = await withCastFailures(ask, await modelJoin(runner, sql, 0));
  const plain = await countMatches(ask, model);
  const mostlyMisses = plain.left.matched * 10 < plain.left.rows && plain.right.matched * 10 < plain.right.rows;
  const [fix] = mostlyMisses ? await findFixes(ask, model, plain) : [];
  const counts = fix?.counts ?? plain;
  const { rows, matched } = counts.left;
  return { relationship: relationshipOf(counts), leftRows: rows, leftMatched: matched, steps: fix?.steps ?? [] };
}
