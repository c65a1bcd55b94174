import type { MatchReport } from "../../match/report-types";
import type { JoinType } from "../../sql/ast";

/** The rows that a kind of join gives with this condition. */
export function outputRowsOf({ outputRows }: MatchReport, type: JoinType): number {
  return outputRows[type === "cross" || type === "comma" ? "inner" : type];
}

/** A semi or an anti join never repeats a row, and one without keys is meant to. */
export function multipliesRows(report: MatchReport, type: JoinType): boolean {
  return report.relationship === "many-to-many" && type !== "semi" && type !== "anti" && report.on.length > 0;
}
