import type { ReactElement } from "react";
import { SIDES } from "../../match/join-model";
import type { MatchReport } from "../../match/report-types";
import type { Join } from "../../sql/ast";
import { Badge, Notice, ProgressBar } from "../widgets/feedback";
import { countOf } from "../widgets/format";
import { MissedRows } from "./missed-rows";
import { multipliesRows, outputRowsOf } from "./output-rows";
import { RepeatedKeys } from "./repeated-keys";
import { SideBar } from "./side-bar";
import { useReport } from "./use-report";
import { describeRelationship, type SideNames, sideNames } from "./words";

export interface JoinProps {
  readonly sql: string;
  /** As `listJoins` numbers them. */
  readonly index: number;
  readonly join: Join;
}

export function JoinReport({ sql, index, join }: JoinProps): ReactElement {
  const { value: report, error } = useReport(sql, index);
  if (error) return <p className="muted">The matches cannot be counted. {error.message}</p>;
  if (!report) return <ProgressBar label="Counting matches" />;
  const names = sideNames(join);
  const rows = countOf(outputRowsOf(report, join.type), "row");
  if (report.on.length === 0 && !report.furtherConditions) {
    return (
      <p>
        With no condition, each of the {countOf(report.left.rows, "row")} of {names.left} meets each of the{" "}
        {countOf(report.right.rows, "row")} of {names.right}. The join gives <strong>{rows}</strong>.
      </p>
    );
  }
  const isLookUp = report.left.unmatched === 0 && join.type !== "right" && join.type !== "full";
  const multiplies = multipliesRows(report, join.type);
  return (
    <div className="match-body stack">
      {SIDES.map((side) => (
        <SideBar key={side} report={report} side={side} name={names[side]} isSpare={side === "right" && isLookUp} />
      ))}
      {report.failure ? (
        <Notice tone="warning" title="These keys cannot be compared">
          {report.failure}
        </Notice>
      ) : (
        <div className="match-summary">
          <p className="row">
            <span className="grow">
              The join gives <strong className="numeric">{rows}</strong>
            </span>
            {report.left.matched > 0 && <Badge tone={multiplies ? "warning" : undefined}>{report.relationship}</Badge>}
          </p>
          <p className="muted small">{summarize(report, join, names)}</p>
        </div>
      )}
      {multiplies && <RepeatedKeys report={report} names={names} />}
      <MissedRows sql={sql} index={index} report={report} names={names} />
    </div>
  );
}

function summarize(report: MatchReport, { type }: Join, names: SideNames): string {
  const { left, relationship } = report;
  const dropsLeft = ["inner", "right", "semi", "comma", "cross"].includes(type) && left.unmatched > 0;
  const repeatsNothing = type === "semi" || type === "anti";
  return [
    left.matched === 0 ? "Nothing matches." : !repeatsNothing && describeRelationship(relationship, names),
    dropsLeft && `It leaves out ${countOf(left.unmatched, "unmatched row")} of ${names.left}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
