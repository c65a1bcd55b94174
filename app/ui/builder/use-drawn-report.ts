import { sameSpan } from "../../sql/walk";
import { COUNTED_JOINS, sitesOf } from "../match/join-sites";
import { asksForPairs, multipliesRows } from "../match/output-rows";
import { useReport } from "../match/use-report";
import type { JoinKind } from "./model/design";
import { openJoinIndex, type Workbench } from "./workbench";

interface DrawnCounts {
  readonly leftRows: number;
  readonly leftMatched: number;
  readonly multiplies: boolean;
  /** What each kind would give. */
  readonly rows: Readonly<Record<JoinKind, number>>;
}

/** The counts of a drawn join, with left and right as on the canvas. Undefined until they are known. */
export function useDrawnReport(bench: Workbench, index: number): DrawnCounts | undefined {
  const { sql, block } = bench;
  const { span, kind } = block.sources[index];
  const site = sitesOf(sql).find(({ join }) => sameSpan(join.span, span));
  const isWanted = index <= COUNTED_JOINS || index === openJoinIndex(bench);
  const { value: report } = useReport(sql, isWanted ? site?.index : undefined);
  if (!site || !report || report.failure) return undefined;
  const [left, right] = kind === "rightAnti" ? [report.right, report.left] : [report.left, report.right];
  const { inner, full } = report.outputRows;
  return {
    leftRows: left.rows,
    leftMatched: left.matched,
    multiplies: multipliesRows(report, site.join.type) && !asksForPairs(report, site.join),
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
