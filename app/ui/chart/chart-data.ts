import { type DataType, isNumeric, type Value } from "../../columns/types";
import { countOf, formatCount } from "../../wording";
import type { Chart } from "../../workspace/shared-query";
import { cellText } from "../grid/cell-text";
import type { RowCache } from "../grid/row-cache";
import { type ChartColumn, isTime } from "./default-chart";

const MAX_POINTS = 10_000;
const MAX_CATEGORIES = 60;
export const MAX_COLORS = 10;
const MILLISECONDS_A_DAY = 86_400_000;

export interface Point {
  readonly x: string | number | Date;
  readonly y: number;
  readonly color?: string;
}

export interface ChartData {
  readonly chart: Chart;
  readonly points: readonly Point[];
  /** The values along the bottom, in order, where they are not on a scale. */
  readonly categories?: readonly string[];
  readonly colors: readonly string[];
  /** What the chart leaves out. */
  readonly omissions: readonly string[];
}

function toNumber(value: Value, type: DataType): number {
  return value === null ? Number.NaN : Number(cellText(value, type));
}

function toPosition(value: Value, type: DataType): number | Date {
  if (value === null || !isTime(type)) return toNumber(value, type);
  return new Date(type.kind === "date" ? Number(value) * MILLISECONDS_A_DAY : Number(value) / 1000);
}

/** Groups come in no order unless the query gives one. Numbers and dates then ascend, and names go by size. */
function orderCategories(points: readonly Point[], { kind }: Chart, type: DataType, isOrdered: boolean): string[] {
  const totals = new Map<string, number>();
  for (const { x, y } of points) totals.set(String(x), (totals.get(String(x)) ?? 0) + y);
  const names = [...totals.keys()];
  if (isOrdered) return names;
  if (isNumeric(type))
    return names.sort((a, b) => Number(a === "NULL") - Number(b === "NULL") || Number(a) - Number(b));
  if (isTime(type) || kind === "line") return names.sort();
  return names.sort((a, b) => (totals.get(b) ?? 0) - (totals.get(a) ?? 0));
}

export async function readChartData(
  rows: RowCache,
  columns: readonly ChartColumn[],
  chart: Chart,
  isOrdered: boolean,
): Promise<ChartData> {
  async function readColumn(name: string): Promise<{ type: DataType; values: Value[] }> {
    const column = columns.findIndex(({ label }) => label === name);
    const read = await rows.read({ rowStart: 0, rowEnd: MAX_POINTS, columnStart: column, columnEnd: column + 1 });
    return { type: columns[column].type, values: read.map(([value]) => value) };
  }
  const [x, y] = [await readColumn(chart.x), await readColumn(chart.y)];
  const color = chart.color === undefined ? undefined : await readColumn(chart.color);
  const isScale = chart.kind !== "bar" && (isNumeric(x.type) || isTime(x.type));
  const omissions: string[] = [];
  const { rowCount } = rows.result;
  if (rowCount > MAX_POINTS)
    omissions.push(`Only the first ${formatCount(MAX_POINTS)} of ${countOf(rowCount, "row")} are drawn.`);

  let points: Point[] = x.values
    .map((value, row) => ({
      x: isScale ? toPosition(value, x.type) : cellText(value, x.type),
      y: toNumber(y.values[row], y.type),
      color: color && cellText(color.values[row], color.type),
    }))
    .filter((point) => Number.isFinite(point.y) && (!isScale || Number.isFinite(Number(point.x))));
  if (points.length < x.values.length)
    omissions.push(`Left out for lack of a value: ${countOf(x.values.length - points.length, "row")}.`);

  const allCategories = isScale ? undefined : orderCategories(points, chart, x.type, isOrdered);
  const categories = allCategories?.slice(0, MAX_CATEGORIES);
  if (allCategories && allCategories.length > MAX_CATEGORIES) {
    omissions.push(`Only ${MAX_CATEGORIES} of ${formatCount(allCategories.length)} values of ${chart.x} are drawn.`);
    points = points.filter((point) => categories?.includes(String(point.x)));
  }
  const colors = [...new Set(points.flatMap((point) => point.color ?? []))].sort();
  if (colors.length > MAX_COLORS)
    omissions.push(`${chart.color} has more than ${MAX_COLORS} values, so colours repeat.`);
  return { chart, points, categories, colors, omissions };
}
