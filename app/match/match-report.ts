import { formatValue } from "../columns/text/format-value";
import { isInteger, isNested, typeName, type Value } from "../columns/types";
import { printExpression } from "../sql/printer";
import { quoteString } from "../sql/quote";
import {
  countMatches,
  keyColumns,
  keyCountsSql,
  ROWS_OF,
  relationshipOf,
  unmatchableSql,
  withCastFailures,
} from "./count-matches";
import {
  comparedSql,
  inScope,
  type JoinModel,
  joinedSql,
  type Key,
  modelJoin,
  nullKeySql,
  sideSql,
} from "./join-model";
import { keyText } from "./key-text";
import type { Cancellable, QueryRunner } from "./query-runner";
import { type Questioner, questionerOf } from "./questioner";
import type { MatchReport, RepeatedKey, Side, SideQueries } from "./report-types";

const REPEATED_KEYS = 5;

/** Reports on one join of a script's last query, numbered as `listJoins` does. The query's WHERE does not count. */
export async function matchReport(
  runner: QueryRunner,
  sql: string,
  joinIndex: number,
  call: Cancellable = {},
): Promise<MatchReport> {
  const ask = questionerOf(runner, call);
  const model = await withCastFailures(ask, await modelJoin(runner, sql, joinIndex));
  return ask.holding(keyCountsSql(model), async (keyCounts) => {
    const counts = await countMatches(ask, model, keyCounts);
    const { left, right, pairs } = counts;
    const relationship = relationshipOf(counts);
    const repeats = relationship !== "one-to-one" && model.keys.length > 0;
    return {
      on: model.keys.map((key) => ({
        left: printExpression(key.left),
        right: printExpression(key.right),
        leftType: key.types.left,
        rightType: key.types.right,
        nullSafe: key.nullSafe,
      })),
      keyTypes: model.keys.map(({ type }) => type),
      failure: model.keys.find((key) => key.failure)?.failure,
      furtherConditions: model.further.length > 0,
      relationship,
      left,
      right,
      outputRows: {
        inner: pairs,
        left: pairs + left.unmatched,
        right: pairs + right.unmatched,
        full: pairs + left.unmatched + right.unmatched,
        semi: left.matched,
        anti: left.unmatched,
      },
      repeatedKeys: repeats ? await findRepeatedKeys(ask, model, keyCounts) : [],
      rowsSql: { left: sideQueries(model, "left"), right: sideQueries(model, "right") },
    };
  });
}

async function findRepeatedKeys(ask: Questioner, model: JoinModel, keyCounts: string): Promise<RepeatedKey[]> {
  const pairs = `${ROWS_OF.left} * ${ROWS_OF.right}`;
  const keys = keyColumns(model).join(", ");
  const rows = await ask.rows(
    `SELECT ${ROWS_OF.left}, ${ROWS_OF.right}, ${keys} FROM ${keyCounts} AS key_counts
     WHERE ${pairs} > 1 AND NOT (${unmatchableSql(model)}) ORDER BY ${pairs} DESC, ${keys} LIMIT ${REPEATED_KEYS}`,
  );
  return rows.map(([left, right, ...key]) => {
    const rowsSql = (side: Side): string =>
      rowsWhere(model, side, model.keys.map((part, position) => hasValue(part, side, key[position])).join(" AND "));
    const text = keyText(key, model.keys);
    return {
      key,
      text,
      left: Number(left),
      right: Number(right),
      rowsSql: { left: rowsSql("left"), right: rowsSql("right") },
    };
  });
}

function hasValue(key: Key, side: Side, value: Value): string {
  const compared = `(${comparedSql(key, side)})`;
  if (value === null) return `${compared} IS NULL`;
  const text = formatValue(value, key.type);
  if (isInteger(key.type)) return `${compared} = ${text}`;
  if (isNested(key.type)) return `CAST(${compared} AS STRING) = ${quoteString(text)}`;
  if (key.type.kind === "string") return `${compared} = ${quoteString(text)}`;
  return `${compared} = CAST(${quoteString(text)} AS ${typeName(key.type)})`;
}

function sideQueries(model: JoinModel, side: Side): SideQueries {
  return {
    matched: inScope(`SELECT * FROM ${joinedSql(model, side, "semi")}`, model),
    unmatched: inScope(`SELECT * FROM ${joinedSql(model, side, "anti")}`, model),
    nullKeys: rowsWhere(model, side, nullKeySql(model, side)),
  };
}

function rowsWhere(model: JoinModel, side: Side, condition: string): string {
  return inScope(`SELECT * FROM ${sideSql(model, side)} WHERE ${condition}`, model);
}
