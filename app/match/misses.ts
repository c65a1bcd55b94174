import { isNumeric, typeName, type Value } from "../columns/types";
import { otherSide } from "../plan/sides";
import { quoteString } from "../sql/quote";
import { keyColumns, keyCountsSql, ROWS_OF, withCastFailures } from "./count-matches";
import { findFixes } from "./find-fixes";
import { anyOf, type JoinModel, modelJoin } from "./join-model";
import { KEY_SEPARATOR, keyText } from "./key-text";
import type { Cancellable, QueryRunner } from "./query-runner";
import { type Questioner, questionerOf } from "./questioner";
import type { Fix, MatchReport, Misses, Side, UnmatchedKey } from "./report-types";
import { writeFix } from "./write-fix";

const UNMATCHED_KEYS = 5;
/** Edit distance takes time by the square of the length. */
const COMPARED_CHARACTERS = 64;

/** Why rows missed: slower than the report, so a second step. */
export async function explainMisses(
  runner: QueryRunner,
  sql: string,
  joinIndex: number,
  report: MatchReport,
  call: Cancellable = {},
): Promise<Misses> {
  const none: Misses = { fixes: [], unmatchedKeys: { left: [], right: [] } };
  if (report.on.length === 0 || report.left.unmatched + report.right.unmatched === 0) return none;
  const ask = questionerOf(runner, call);
  const model = await withCastFailures(ask, await modelJoin(runner, sql, joinIndex));
  const fixes = (await findFixes(ask, model, report)).map(
    async ({ steps, stepsByKey, counts, model: fixed }): Promise<Fix> => ({
      steps,
      stepsByKey,
      leftMatched: counts.left.matched,
      rightMatched: counts.right.matched,
      sql: await writeFix(runner, sql, model, fixed),
    }),
  );
  return {
    fixes: await Promise.all(fixes),
    unmatchedKeys: await ask.holding(keyCountsSql(model), async (keyCounts) => ({
      left: await unmatchedKeys(ask, model, keyCounts, "left"),
      right: await unmatchedKeys(ask, model, keyCounts, "right"),
    })),
  };
}

async function unmatchedKeys(
  ask: Questioner,
  model: JoinModel,
  keyCounts: string,
  side: Side,
): Promise<UnmatchedKey[]> {
  const columns = keyColumns(model);
  const [own, other] = [ROWS_OF[side], ROWS_OF[otherSide(side)]];
  const from = `${keyCounts} AS key_counts WHERE NOT (${anyOf(columns.map((column) => `${column} IS NULL`))})`;
  const missed = await ask.rows(
    `SELECT ${own}, ${columns.join(", ")} FROM ${from} AND ${other} = 0
     ORDER BY ${own} DESC, ${columns.join(", ")} LIMIT ${UNMATCHED_KEYS}`,
  );
  const keys: UnmatchedKey[] = [];
  for (const [rows, ...key] of missed) {
    const { distance, close } = distanceTo(key, model);
    // Among equally near keys, one that is itself unmatched is the likelier partner.
    const [nearest] = await ask.rows(
      `SELECT ${columns.join(", ")} FROM (SELECT *, ${distance} AS distance FROM ${from} AND ${other} > 0) AS candidates
       WHERE ${close} ORDER BY distance, ${own}, ${columns.join(", ")} LIMIT 1`,
    );
    keys.push({ text: keyText(key, model.keys), rows: Number(rows), nearest: nearest && keyText(nearest, model.keys) });
  }
  return keys;
}

/** Numbers and times are near by value, and everything else by its spelling. */
function distanceTo(key: readonly Value[], model: JoinModel): { distance: string; close: string } {
  const columns = keyColumns(model);
  const text = keyText(key, model.keys);
  const { type } = model.keys[0];
  if (columns.length === 1 && (isNumeric(type) || type.kind === "date" || type.kind === "timestamp")) {
    const [a, b] = [columns[0], `CAST(${quoteString(text)} AS ${typeName(type)})`];
    const difference = type.kind === "date" ? `datediff(${a}, ${b})` : `CAST(${a} AS DOUBLE) - CAST(${b} AS DOUBLE)`;
    return { distance: `abs(${difference})`, close: "TRUE" };
  }
  const wanted = [...text.trim().toLowerCase()].slice(0, COMPARED_CHARACTERS);
  const spelt = columns.map((column) => `CAST(${column} AS STRING)`).join(` || ${quoteString(KEY_SEPARATOR)} || `);
  const candidate = `substring(lower(trim(${spelt})), 1, ${COMPARED_CHARACTERS})`;
  const most = Math.floor(wanted.length / 2);
  return { distance: `levenshtein(${candidate}, ${quoteString(wanted.join(""))}, ${most})`, close: "distance >= 0" };
}
