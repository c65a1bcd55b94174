import { type DataType, isInteger, isNested, isNumeric } from "../../columns/types";
import type { Chart } from "../../workspace/shared-query";

export interface ChartColumn {
  readonly label: string;
  readonly type: DataType;
}

/** Up to this many rows, whole numbers along the bottom are groups, such as departments. */
const FEW_ROWS = 40;
const TIME_NAME = /(^|[^a-z])(year|month|week|day|hour)$/i;

export function isTime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp";
}

function isPeriod({ label, type }: ChartColumn): boolean {
  return isTime(type) || (isInteger(type) && TIME_NAME.test(label));
}

/** A grouped result has its keys first and its measures last. Undefined if there is nothing to measure. */
export function defaultChart(columns: readonly ChartColumn[], rowCount: number): Chart | undefined {
  const plottable = columns.filter(({ type }) => !isNested(type));
  const numbers = plottable.filter(({ type }) => isNumeric(type));
  const lastKey = plottable.findLastIndex((column) => !isNumeric(column.type) || isPeriod(column));
  const y = plottable[Math.max(1, lastKey + 1)] ?? numbers.findLast((column) => !isPeriod(column)) ?? numbers[0];
  if (!y) return undefined;
  const others = plottable.filter((column) => column !== y);
  const categories = others.filter(({ type }) => !isNumeric(type) && !isTime(type));
  const time = others.find(isPeriod);
  const x = time ?? categories[0] ?? others[0] ?? y;
  const isGroup = !isNumeric(x.type) || (isInteger(x.type) && rowCount <= FEW_ROWS);
  const kind = time ? "line" : isGroup ? "bar" : "scatter";
  return { kind, x: x.label, y: y.label, color: categories.find((column) => column !== x)?.label };
}

/** A saved chart outlives its query's columns. */
export function chartFits({ x, y, color = x }: Chart, columns: readonly ChartColumn[]): boolean {
  const hasMeasure = columns.some(({ label, type }) => label === y && isNumeric(type));
  return hasMeasure && [x, color].every((name) => columns.some(({ label }) => label === name));
}
