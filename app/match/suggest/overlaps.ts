import { type DataType, isNumeric, typeName } from "../../columns/types";
import { column } from "../../sql/build";
import { printExpression } from "../../sql/printer";
import { applyFix, FIX_STEPS } from "../fix-steps";
import { heldColumnName } from "../query-runner";
import type { Questioner } from "../questioner";
import type { KeyColumn, KeyTable } from "./key-columns";

/** How many of one column's values another column holds. */
export interface Overlap {
  readonly from: KeyColumn;
  readonly to: KeyColumn;
  /** Different values, among those sampled. */
  readonly found: number;
  readonly share: number;
}

const SLICES = 4;
const SLICE_ROWS = 500;
/** Skipping rows costs time, above all on a cluster. */
const SAMPLED_SPAN = 10_000_000;
/** Up to here, text is compared with every fix. Past it, with those that are quick. */
const THOROUGH_ROWS = 100_000;

/** Samples every column of `from`, and looks for all those values in each whole column of `to`, one pass a column. */
export async function findOverlaps(ask: Questioner, from: KeyTable, to: KeyTable): Promise<Overlap[]> {
  if (from.columns.length === 0 || from.rows === 0) return [];
  return ask.holding(sampleSql(from), async (sample) => {
    const stacked = from.columns.map((_, position) => {
      const value = heldColumnName(position);
      return `SELECT DISTINCT ${position} AS c0, ${value} AS c1 FROM ${sample} AS sampled WHERE ${value} IS NOT NULL`;
    });
    return ask.holding(stacked.join(" UNION ALL "), async (values) => {
      const sampled = await countByColumn(ask, `${values} AS s`);
      const overlaps: Overlap[] = [];
      for (const target of to.columns) {
        const wanted = `(SELECT c0, ${asTargetSql(target)} AS wanted FROM ${values} AS s) AS s`;
        const own = target.type.kind === "string" ? looseText(target.table, ["t", ...target.path]) : target.sql;
        const counts = await countByColumn(ask, `${wanted} LEFT SEMI JOIN ${to.sql} ON s.wanted = ${own}`);
        for (const [position, found] of counts) {
          const source = from.columns[position];
          const share = found / (sampled.get(position) ?? found);
          if (comparable(source.type, target.type)) overlaps.push({ from: source, to: target, found, share });
        }
      }
      return overlaps;
    });
  });
}

/** Slices from all over the table, since files are often sorted. Every column is text. */
function sampleSql({ columns, rows, sql }: KeyTable): string {
  const items = columns.map((key, position) => `CAST(${key.sql} AS STRING) AS ${heldColumnName(position)}`).join(", ");
  if (rows <= SLICES * SLICE_ROWS) return `SELECT ${items} FROM ${sql}`;
  const stride = Math.floor((Math.min(rows, SAMPLED_SPAN) - SLICE_ROWS) / (SLICES - 1));
  const slices = Array.from(
    { length: SLICES },
    (_, n) => `(SELECT * FROM ${sql} LIMIT ${SLICE_ROWS} OFFSET ${n * stride})`,
  );
  return `SELECT ${items} FROM (${slices.join(" UNION ALL ")}) AS t`;
}

function asTargetSql({ type, table }: KeyColumn): string {
  if (type.kind === "string") return looseText(table, ["c1"]);
  const trimmed = printExpression(applyFix(column("c1"), ["trim"]));
  // A whole number that was saved as 7.0 is still 7.
  const whole = `if(endswith(c1, '.0'), substring(c1, 1, length(c1) - 2), ${trimmed})`;
  return `try_cast(${isNumeric(type) ? whole : trimmed} AS ${typeName(type)})`;
}

function looseText({ rows }: KeyTable, path: readonly string[]): string {
  if (rows <= THOROUGH_ROWS) return printExpression(applyFix(column(...path), FIX_STEPS));
  return `ltrim('0', lower(trim(${printExpression(column(...path))})))`;
}

async function countByColumn(ask: Questioner, from: string): Promise<Map<number, number>> {
  const rows = await ask.rows(`SELECT s.c0, count(*) FROM ${from} GROUP BY s.c0 ORDER BY s.c0`);
  return new Map(rows.map(([position, count]) => [Number(position), Number(count)]));
}

function comparable(a: DataType, b: DataType): boolean {
  return a.kind === b.kind || a.kind === "string" || b.kind === "string" || (isNumeric(a) && isNumeric(b));
}
