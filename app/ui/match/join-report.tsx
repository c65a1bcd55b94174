import type { ReactElement } from "react";
import { MortiseError } from "../../errors";
import type { MatchReport } from "../../match/report-types";
import { SIDES } from "../../plan/sides";
import type { Join } from "../../sql/ast";
import { countOf } from "../../wording";
import { Badge, Notice, ProgressBar } from "../widgets/feedback";
import type { Site } from "./join-sites";
import { MissedRows } from "./missed-rows";
import { asksForPairs, multipliesRows, outputRowsOf } from "./output-rows";
import { RepeatedKeys } from "./repeated-keys";
import { SideBar } from "./side-bar";
import { useReport } from "./use-report";
import { describeRelationship, type SideNames } from "./words";

export function JoinReport({ site }: { readonly site: Site }): ReactElement {
  const { sql, index, join, names } = site;
  const { value: report, error } = useReport(sql, index);
  if (error instanceof MortiseError && error.code === "CANCELLED")
    return <p className="muted">Counting was cancelled.</p>;
  if (error) return <p className="muted">The matches cannot be counted. {error.message}</p>;
  if (!report) return <ProgressBar label="Counting matches" />;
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
  const isMeant = asksForPairs(report, join);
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
          <p>
            The join gives <strong className="numeric">{rows}</strong>
            {site.isFiltered && " before filters"}.
          </p>
          <p className="muted small">
            {report.left.matched > 0 && (
              <Badge tone={multiplies && !isMeant ? "warning" : undefined}>{report.relationship}</Badge>
            )}{" "}
            {summarize(report, join, names)}
          </p>
        </div>
      )}
      {multiplies && <RepeatedKeys report={report} names={names} isMeant={isMeant} />}
      <MissedRows site={site} report={report} isLookUp={isLookUp} />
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
