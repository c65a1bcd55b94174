import type { ColumnId } from "../../plan/expression";
import { referencedColumns } from "../../plan/expression-tree";
import type { Sort } from "../../plan/plan";
import { neededColumns } from "../../plan/plan-tree";
import type { Execution } from "../execution";
import { materialize } from "../pipeline/materialize";
import { columnIn, type Stream, streamOfRows } from "../pipeline/stream";
import { withExpressions } from "../project";
import { sortRows } from "./sort-rows";
import { keepTopRows } from "./top-rows";

/** Past this limit, dropping rows early saves less than it costs. */
const MAX_TOP_ROWS = 100_000;

/** Sorts row numbers only. The columns are gathered in that order as the stream is read. */
export async function streamSort(plan: Sort, needed: ReadonlySet<ColumnId>, execution: Execution): Promise<Stream> {
  const { limit = Infinity } = plan;
  const expressions = plan.keys.map(({ expression }) => expression);
  const input = await execution.stream(plan.input, referencedColumns(expressions, new Set(needed)));
  const [keyed, keyColumns] = withExpressions(input, expressions, execution);
  const keys = plan.keys.map(({ descending, nullsFirst }, index) => ({ ...keyColumns[index], descending, nullsFirst }));
  const columns = [...neededColumns(plan, needed), ...keyColumns];

  const dropsEarly = limit <= MAX_TOP_ROWS && keys.length > 0;
  execution.describe(plan, dropsEarly ? "keeps the top rows as they stream" : "radix sort");
  const candidates = dropsEarly ? await keepTopRows(keyed, columns, keys, Math.max(1, limit), execution) : keyed;
  const rows = await materialize(candidates, columns, execution);
  const sortColumns = keys.map((key) => ({ ...key, vector: columnIn(rows.vectors, key.id) }));
  const order = await sortRows(sortColumns, rows.rowCount, execution);
  return streamOfRows(rows, { rows: order, count: Math.min(limit, rows.rowCount) });
}
