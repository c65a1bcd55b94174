import { byteWidth, type DataType } from "../../columns/types";
import { MortiseError } from "../../errors";
import { listJoins } from "../../match/list-joins";
import { sameName } from "../../plan/catalog";
import type { CommonTable, Query, Relation } from "../../sql/ast";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { hasAggregate } from "../builder/model/expressions";
import { localSession, session } from "../state/session";
import { findTable, useTables } from "../state/tables";

/** A quarter of WebAssembly's memory. A result is gathered in parts and then put together, beside the tables. */
const RESULT_BYTES = 2 ** 30;
/** For text and nested values, whose width only running the query would tell. */
const GUESSED_WIDTH = 12;
/** Even a result of a thousand columns holds this many rows. */
const ALWAYS_FITS = 100_000;

/** Whether a query is cut short, or gives a row for each group rather than for each row of its joins. */
function isReduced({ body, limit }: Query): boolean {
  if (limit || body.kind !== "select") return true;
  return Boolean(body.groupBy || body.distinct) || body.items.some(({ expression }) => hasAggregate(expression));
}

/** The most rows that a query could give. A reduced one is taken to be no larger than the largest table. */
function mostRows(query: Query, outerSteps: readonly CommonTable[]): number {
  const steps = [...outerSteps, ...(query.with ?? [])];
  function rowsOf(relation: Relation | undefined): number {
    if (relation?.kind === "join")
      return (1 + rowsOf(relation.left)) * (["semi", "anti"].includes(relation.type) ? 1 : 1 + rowsOf(relation.right));
    if (relation?.kind === "derived") return mostRows(relation.query, steps);
    if (relation?.kind !== "table") return relation ? Infinity : 1;
    const step = steps.findLastIndex(({ name }) => sameName(name, relation.name));
    return step < 0
      ? (findTable(relation.name)?.rowCount ?? Infinity)
      : mostRows(steps[step].query, steps.slice(0, step));
  }
  if (query.body.kind === "select" && !isReduced(query)) return rowsOf(query.body.from);
  return Math.max(...useTables.getState().tables.map(({ rowCount = 0 }) => rowCount));
}

function widthOf(type: DataType): number {
  return byteWidth(type) || GUESSED_WIDTH;
}

/**
 * How many rows of a join the browser can hold, if it gives more. The rows are counted only that far, and without
 * their columns. A mistake is left for the query itself to report.
 */
export async function rowsPastCapacity(sql: string, signal: AbortSignal): Promise<number | undefined> {
  if (session() !== localSession()) return undefined;
  try {
    const query = parseQuery(sql);
    const most = isReduced(query) || listJoins(sql).length === 0 ? 0 : mostRows(query, []);
    if (most <= ALWAYS_FITS) return undefined;
    const rowBytes = (await session().describe(sql)).reduce((sum, { type }) => sum + widthOf(type), 0);
    const capacity = Number((RESULT_BYTES / rowBytes).toPrecision(1));
    if (most <= capacity) return undefined;
    const rows = `SELECT 1 FROM (${printQuery({ ...query, orderBy: undefined })}) AS result LIMIT ${capacity + 1}`;
    const [[count]] = await session().fetchRows(`SELECT count(*) FROM (${rows}) AS counted`, { signal });
    return Number(count) > capacity ? capacity : undefined;
  } catch (error) {
    if (error instanceof MortiseError) return undefined;
    throw error;
  }
}
