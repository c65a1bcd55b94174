import { formatDate, formatTimestamp } from "../columns/text/format-value";
import { type DataType, isInteger, isNested, isNumeric, STRING } from "../columns/types";
import { MortiseError } from "../errors";
import { printQuery } from "../sql/printer";
import { valueText } from "./key-text";
import { lastQueryOf } from "./list-joins";
import { type Cancellable, heldColumnName, type QueryRunner } from "./query-runner";
import { type Questioner, questionerOf } from "./questioner";
import type { ColumnProfile, HistogramBin } from "./report-types";

const TOP_VALUES = 10;
const MAX_BINS = 20;

/** Profiles one column of a script's last query. */
export async function profileColumn(
  runner: QueryRunner,
  sql: string,
  columnIndex: number,
  call: Cancellable = {},
): Promise<ColumnProfile> {
  const query = lastQueryOf(sql);
  const fields = query ? await runner.describe(printQuery(query)) : [];
  const field = fields[columnIndex];
  if (!query || !field)
    throw new MortiseError("INVALID_ARGUMENT", `The query has no column number ${columnIndex + 1}.`);
  const type = isNested(field.type) ? STRING : field.type;
  const picked = type === field.type ? heldColumnName(columnIndex) : `CAST(${heldColumnName(columnIndex)} AS STRING)`;
  const names = fields.map((_, position) => heldColumnName(position)).join(", ");
  const ask = questionerOf(runner, call);
  const valueCounts = `SELECT ${picked} AS c0, count(*) AS c1 FROM (${printQuery(query)}) AS profiled(${names}) GROUP BY 1`;

  return ask.holding(valueCounts, async (held) => {
    const from = `${held} AS value_counts`;
    const [[rows, nulls, distinct, min, max]] = await ask.rows(
      `SELECT sum(c1), sum(c1) FILTER (WHERE c0 IS NULL), count(c0), min(c0), max(c0) FROM ${from}`,
    );
    const continuous = isNumeric(type) || type.kind === "date" || type.kind === "timestamp";
    const histogram = continuous && Number(distinct) > MAX_BINS ? await histogramOf(ask, from, type) : [];
    const top = `SELECT * FROM ${from} WHERE c0 IS NOT NULL ORDER BY c1 DESC, c0 LIMIT ${TOP_VALUES}`;
    const topRows = histogram.length > 0 ? [] : await ask.rows(top);
    return {
      rows: Number(rows),
      nulls: Number(nulls),
      distinct: Number(distinct),
      ...(min === null || type !== field.type ? {} : { min: valueText(min, type), max: valueText(max, type) }),
      topValues: topRows.map(([value, count]) => ({ text: valueText(value, type), rows: Number(count) })),
      histogram,
    };
  });
}

async function histogramOf(ask: Questioner, from: string, type: DataType): Promise<HistogramBin[]> {
  const position = `CAST(${type.kind === "date" ? "datediff(c0, DATE '1970-01-01')" : "c0"} AS DOUBLE)`;
  // NaN and the infinities fit no bin.
  const finite = `(SELECT ${position} AS x, c1 FROM ${from}) AS points WHERE abs(x) < 1e300`;
  const [low, high] = await ask.counts(`SELECT min(x), max(x) FROM ${finite}`);
  const width = roundWidth((high - low) / (MAX_BINS - 1), isInteger(type) || type.kind === "date");
  const first = Math.floor(low / width);
  // Values too close for a DOUBLE to tell their bins apart get a list instead.
  if (!(high > low && Math.abs(first) < 1e11)) return [];
  const counts = await ask.rows(`SELECT floor(x / ${width.toExponential()}), sum(c1) FROM ${finite} GROUP BY 1`);
  const rowsByBin = new Map(counts.map(([bin, rows]) => [Number(bin), Number(rows)]));
  return Array.from({ length: Math.max(...rowsByBin.keys()) - first + 1 }, (_, offset) => ({
    from: boundText((first + offset) * width, type),
    to: boundText((first + offset + 1) * width, type),
    rows: rowsByBin.get(first + offset) ?? 0,
  }));
}

/** The first of 1, 2, 5, 10, 20... at any scale that is wide enough. */
function roundWidth(least: number, whole: boolean): number {
  const power = 10 ** Math.floor(Math.log10(least));
  const width = ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power;
  return whole ? Math.max(1, width) : width;
}

function boundText(bound: number, type: DataType): string {
  if (type.kind === "date") return formatDate(bound);
  if (type.kind === "timestamp") return formatTimestamp(BigInt(Math.round(bound * 1e6)));
  return String(Number(bound.toPrecision(14)));
}
