import * as Plot from "@observablehq/plot";
import { type ChartData, MAX_COLORS, type Point } from "./chart-data";

/** These read on both a light and a dark ground. */
const PALETTE = [
  "#5b6be6",
  "#e9a126",
  "#2da36d",
  "#e5604d",
  "#3fb1d4",
  "#a066d9",
  "#e673b1",
  "#9c7a54",
  "#8fb33a",
  "#8b8f9c",
];
const CHARACTER_WIDTH = 6.4;
/** The room that a label takes along the axis, when slanted and when upright. */
const SLANTED_LABEL_ROOM = 18;
const UPRIGHT_LABEL_ROOM = 9;
const MAX_LABEL_LENGTH = 18;
const MAX_BAR_WIDTH = 140;
const MARGIN_LEFT = 56;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 6 });

function shorten(label: string): string {
  return label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label;
}

function labelWidth(labels: readonly string[]): number {
  return CHARACTER_WIDTH * Math.max(0, ...labels.map((label) => shorten(label).length));
}

function dataMark({ chart, points, categories, colors }: ChartData): Plot.Markish {
  const color = colors.length > 0 ? "color" : PALETTE[0];
  const tip = { fill: "var(--surface-raised)", stroke: "var(--border-strong)", lineHeight: 1.3, format: { z: false } };
  const shared = { x: "x", y: "y", tip };
  if (chart.kind === "bar")
    return Plot.barY(points, { ...shared, fill: color, order: colors.length > 0 ? [...colors] : null });
  if (chart.kind === "scatter")
    return Plot.dot(points, { ...shared, fill: color, fillOpacity: 0.7, r: points.length > 1000 ? 1.75 : 3.5 });
  function place({ x }: Point): number {
    return categories?.indexOf(String(x)) ?? Number(x);
  }
  const inOrder = points.toSorted((a, b) => place(a) - place(b));
  return Plot.lineY(inOrder, {
    ...shared,
    stroke: color,
    strokeWidth: 1.75,
    marker: points.length <= 100 ? "circle-fill" : undefined,
  });
}

/** Drawn as marks, because Plot's own legend lies outside the picture and would not be saved with it. */
function legend(colors: readonly string[], left: number): Plot.Markish[] {
  return colors.flatMap((color, index) => {
    const place = { frameAnchor: "top-left", dy: 16 * index } as const;
    return [
      Plot.dot([color], { ...place, dx: left + 18, fill: PALETTE[index], r: 4 }),
      Plot.text([shorten(color)], { ...place, dx: left + 28, lineAnchor: "middle" }),
    ];
  });
}

interface LabelLayout {
  readonly ticks: readonly string[];
  readonly degrees: number;
  readonly height: number;
}

/** Labels lie flat if they fit, then slant, then stand upright. Past that, only some are written. */
function layOutLabels(labels: readonly string[], axisWidth: number): LabelLayout {
  const [width, room] = [labelWidth(labels), axisWidth / Math.max(1, labels.length)];
  if (width + 2 <= room) return { ticks: labels, degrees: 0, height: 8 };
  if (room >= SLANTED_LABEL_ROOM) return { ticks: labels, degrees: -45, height: width * 0.65 };
  const step = Math.ceil(UPRIGHT_LABEL_ROOM / room);
  return { ticks: labels.filter((_, index) => index % step === 0), degrees: -90, height: width * 0.9 };
}

function xScale({ chart, points, categories }: ChartData, labels: LabelLayout): Plot.ScaleOptions {
  if (categories) {
    const ticks = { ticks: labels.ticks, tickSize: 0, tickPadding: 6, tickFormat: shorten, tickRotate: labels.degrees };
    return { type: chart.kind === "bar" ? "band" : "point", domain: categories, padding: 0.25, ...ticks };
  }
  if (points[0]?.x instanceof Date) return { type: "utc" };
  // Years must not be written as 2,024 or 2024.5.
  const areWhole = points.every(({ x }) => Number.isInteger(x));
  return areWhole ? { tickFormat: (value: number) => (Number.isInteger(value) ? String(value) : "") } : {};
}

export function drawChart(data: ChartData, availableWidth: number, height: number): SVGSVGElement {
  const { chart, categories, colors } = data;
  const listedColors = colors.length <= MAX_COLORS ? colors : [];
  const marginRight = listedColors.length > 0 ? labelWidth(listedColors) + 44 : 28;
  const margins = MARGIN_LEFT + marginRight;
  const widest = chart.kind === "bar" ? MAX_BAR_WIDTH * Math.max(2, categories?.length ?? 0) : availableWidth;
  const innerWidth = Math.min(availableWidth - margins, widest);
  const labels = layOutLabels(categories ?? [], innerWidth);
  const svg = Plot.plot({
    width: innerWidth + margins,
    height,
    figure: false,
    marginTop: 32,
    marginLeft: MARGIN_LEFT,
    marginRight,
    marginBottom: 44 + labels.height,
    style: { fontFamily: getComputedStyle(document.body).fontFamily, fontSize: "11px" },
    x: {
      label: chart.x,
      labelAnchor: "center",
      labelArrow: "none",
      labelOffset: 34 + labels.height,
      ...xScale(data, labels),
    },
    y: {
      label: chart.y,
      labelArrow: "none",
      labelOffset: MARGIN_LEFT - 12,
      grid: true,
      nice: true,
      tickSize: 0,
      tickPadding: 8,
      tickFormat: (value: number) => COMPACT.format(value),
    },
    color: { type: "categorical", domain: colors, range: PALETTE, label: chart.color },
    marks: [
      dataMark(data),
      chart.kind === "bar" ? Plot.ruleY([0], { strokeOpacity: 0.4 }) : null,
      ...legend(listedColors, innerWidth),
    ],
  }) as SVGSVGElement;
  // To a screen reader it is one picture. The table beside it has the values.
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `A ${chart.kind} chart of ${chart.y} by ${chart.x}`);
  return svg;
}
