import { barX, plot, ruleX, text } from "@observablehq/plot";

export interface Bar {
  readonly label: string;
  readonly speedUp: number;
}

/** SVG text. The line at 1 is DuckDB-Wasm, so a loss is a bar that points left. */
export function drawChart(bars: readonly Bar[]): string {
  const place = { y: "label", x: "speedUp" } as const;
  const chart = plot({
    width: 740,
    ariaLabel: "Times faster than DuckDB-Wasm, for each query",
    marginLeft: 250,
    marginRight: 40,
    marginBottom: 40,
    style: { background: "white", color: "#222", fontSize: "12px" },
    x: { type: "log", base: 2, grid: true, label: "Times faster than DuckDB-Wasm's faster build" },
    y: { domain: bars.map(({ label }) => label), label: null },
    marks: [
      barX(bars, { y: "label", x1: 1, x2: "speedUp", fill: (bar: Bar) => (bar.speedUp >= 1 ? "#2f6f62" : "#b3402f") }),
      text(bars, { ...place, text: (bar: Bar) => bar.speedUp.toFixed(1), textAnchor: "start", dx: 4 }),
      ruleX([1]),
    ],
  });
  return new XMLSerializer().serializeToString(chart);
}
