import { ChartColumnBig, ImageDown } from "lucide-react";
import { type ReactElement, useEffect, useMemo, useRef } from "react";
import { isNested, isNumeric } from "../../columns/types";
import type { Chart } from "../../workspace/shared-query";
import { exportFileName } from "../export/export-menu";
import { columnLabels } from "../grid/cell-text";
import { updateQuery, useActiveQuery } from "../state/queries";
import type { Shown } from "../state/result";
import { reportError } from "../state/toasts";
import { IconButton } from "../widgets/button";
import { download } from "../widgets/download";
import { EmptyState } from "../widgets/feedback";
import { type Choice, Select } from "../widgets/fields";
import { Menu, MenuItem, MenuLabel } from "../widgets/menu";
import { useAsync } from "../widgets/use-async";
import { readChartData } from "./chart-data";
import { chartPng, chartSvg } from "./chart-image";
import { type ChartColumn, chartFits, defaultChart } from "./default-chart";
import { drawChart } from "./draw-chart";
import "./chart.css";

const KINDS: readonly Choice<Chart["kind"]>[] = [
  { value: "bar", label: "Bar" },
  { value: "line", label: "Line" },
  { value: "scatter", label: "Scatter" },
];

function choicesOf(columns: readonly ChartColumn[]): Choice<string>[] {
  return columns.map(({ label }) => ({ value: label, label }));
}

interface ChartPaneProps {
  readonly shown: Shown;
  readonly columns: readonly ChartColumn[];
  readonly chart: Chart;
}

function ChartPane({ shown, columns, chart }: ChartPaneProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const isOrdered = shown.arrangement.sorts.length > 0 || /\bORDER\s+BY\b/i.test(shown.sql);
  const { value: data } = useAsync(() => readChartData(shown.rows, columns, chart, isOrdered), [shown, chart]);

  useEffect(() => {
    const element = frame.current;
    if (!element || !data) return;
    const observer = new ResizeObserver(() =>
      element.replaceChildren(drawChart(data, element.clientWidth, element.clientHeight)),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [data]);

  function change(changes: Partial<Chart>): void {
    updateQuery({ chart: { ...chart, ...changes } });
  }

  async function save(extension: "png" | "svg"): Promise<void> {
    const svg = frame.current?.querySelector("svg");
    if (svg) download(extension === "png" ? await chartPng(svg) : chartSvg(svg), exportFileName(shown, extension));
  }

  const plottable = choicesOf(columns.filter(({ type }) => !isNested(type)));
  const measures = choicesOf(columns.filter(({ type }) => isNumeric(type)));
  return (
    <>
      <div className="chart-controls row small muted">
        <Select aria-label="Chart type" value={chart.kind} choices={KINDS} onChange={(kind) => change({ kind })} />
        of
        <Select aria-label="Y axis" value={chart.y} choices={measures} onChange={(y) => change({ y })} />
        by
        <Select aria-label="X axis" value={chart.x} choices={plottable} onChange={(x) => change({ x })} />
        and
        <Select
          aria-label="Colour"
          value={chart.color ?? ""}
          choices={[{ value: "", label: "no colour" }, ...plottable]}
          onChange={(color) => change({ color: color || undefined })}
        />
        <span className="grow" />
        <Menu align="end" trigger={<IconButton size="small" icon={ImageDown} label="Save image" />}>
          <MenuLabel>Save the image as</MenuLabel>
          <MenuItem onSelect={() => save("png").catch(reportError)}>PNG</MenuItem>
          <MenuItem onSelect={() => save("svg").catch(reportError)}>SVG</MenuItem>
        </Menu>
      </div>
      <div ref={frame} className="chart-frame" />
      {data && data.omissions.length > 0 && <p className="chart-omissions small">{data.omissions.join(" ")}</p>}
    </>
  );
}

export function ChartView({ shown }: { readonly shown: Shown }): ReactElement {
  const { queried } = shown;
  const saved = useActiveQuery((query) => query.chart);
  const columns = useMemo(
    () => columnLabels(queried.columns).map((label, index) => ({ label, type: queried.columns[index].type })),
    [queried],
  );
  const chart = useMemo(
    () => (saved && chartFits(saved, columns) ? saved : defaultChart(columns, queried.rowCount)),
    [saved, columns, queried],
  );
  if (chart && shown.rows.result.rowCount > 0) return <ChartPane shown={shown} columns={columns} chart={chart} />;
  return (
    <EmptyState icon={ChartColumnBig} title="Nothing to chart">
      {chart ? "The result has no rows." : "A chart needs a column of numbers. Group the rows, and count or sum them."}
    </EmptyState>
  );
}
