import { byteWidth, type DataType } from "../../columns/types";
import { MortiseError } from "../../errors";
import { leavesOf } from "../../match/list-joins";
import { functionKind } from "../../plan/functions";
import type { Query } from "../../sql/ast";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { sameName } from "../../workspace/table-names";
import { localSession, session } from "../state/session";
import { findTable } from "../state/tables";

/** A quarter of WebAssembly's memory. A result is gathered in parts and then put together, beside the tables. */
const RESULT_BYTES = 2 ** 30;
/** For text and nested values, whose width only running the query would tell. */
const GUESSED_WIDTH = 12;
/** Even a result of a thousand columns holds this many rows. */
const ALWAYS_FITS = 100_000;

/** The most rows that the query's joins could give. 0 where it has none, or keeps only some of their rows. */
function mostRows({ body, limit, with: steps = [] }: Query): number {
  if (limit || body.kind !== "select" || body.from?.kind !== "join" || body.groupBy || body.distinct) return 0;
  const isSummary = body.items.every(
    ({ expression }) => expression.kind === "call" && functionKind(expression.name) === "aggregate" && !expression.over,
  );
  if (isSummary) return 0;
  return leavesOf(body.from).reduce((product, leaf) => {
    const isLoaded = leaf.kind === "table" && !steps.some(({ name }) => sameName(name, leaf.name));
    return product * (1 + ((isLoaded ? findTable(leaf.name)?.rowCount : undefined) ?? Infinity));
  }, 1);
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
    const most = mostRows(query);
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
