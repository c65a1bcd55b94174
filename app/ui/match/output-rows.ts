import type { MatchReport } from "../../match/report-types";
import type { Join, JoinType } from "../../sql/ast";

/** The rows that a kind of join gives with this condition. */
export function outputRowsOf({ outputRows }: MatchReport, type: JoinType): number {
  return outputRows[type === "cross" || type === "comma" ? "inner" : type];
}

/** A semi or an anti join never repeats a row, and one without keys is meant to. */
export function multipliesRows(report: MatchReport, type: JoinType): boolean {
  return report.relationship === "many-to-many" && type !== "semi" && type !== "anti" && report.on.length > 0;
}

/** Whoever joins a table to itself and says which pairs they want needs no warning that there are pairs. */
export function asksForPairs(report: MatchReport, { left, right }: Join): boolean {
  return report.furtherConditions && left.kind === "table" && right.kind === "table" && left.name === right.name;
}
