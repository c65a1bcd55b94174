import { useMemo } from "react";
import { listJoins } from "../../match/list-joins";
import { multipliesRows } from "../match/output-rows";
import { useReport } from "../match/use-report";
import type { JoinKind } from "./model/design";
import { sameSpan } from "./model/steps";
import type { Workbench } from "./workbench";

export interface DrawnCounts {
  readonly leftRows: number;
  readonly leftMatched: number;
  readonly multiplies: boolean;
  /** What each kind would give. */
  readonly rows: Readonly<Record<JoinKind, number>>;
}

/** The counts of a drawn join, with left and right as on the canvas. Undefined until they are known. */
export function useDrawnReport({ sql, block }: Workbench, index: number): DrawnCounts | undefined {
  const { span, kind } = block.sources[index];
  const site = useMemo(() => listJoins(sql).find((each) => sameSpan(each.span, span)), [sql, span]);
  const { value: report } = useReport(sql, site?.index);
  if (!report || report.failure) return undefined;
  const [left, right] = kind === "rightAnti" ? [report.right, report.left] : [report.left, report.right];
  const { inner, full } = report.outputRows;
  return {
    leftRows: left.rows,
    leftMatched: left.matched,
    multiplies: multipliesRows(report, kind === "rightAnti" ? "anti" : kind),
    rows: {
      inner,
      left: inner + left.unmatched,
      right: inner + right.unmatched,
      full,
      semi: left.matched,
      anti: left.unmatched,
      rightAnti: right.unmatched,
      cross: left.rows * right.rows,
    },
  };
}
