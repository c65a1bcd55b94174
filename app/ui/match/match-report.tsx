import { ChevronRight } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { leavesOf, qualifierOf } from "../../match/list-joins";
import { useView } from "../builder/view-state";
import { useActiveQuery } from "../state/queries";
import { Badge } from "../widgets/feedback";
import { JoinReport } from "./join-report";
import { COUNTED_JOINS, type Site, sitesOf } from "./join-sites";
import { multipliesRows } from "./output-rows";
import { useLastRun } from "./run-guard";
import { SizeQuestion } from "./size-question";
import { SumWarnings } from "./sum-warnings";
import { useReport } from "./use-report";
import { formatShare } from "./words";
import "./match-report.css";

/** Follows the query that last ran, not each key typed in the editor. */
export function MatchReport(): ReactElement | null {
  const id = useActiveQuery((query) => query.id);
  const sql = useLastRun((run) => (run.queryId === id ? run.sql : ""));
  const sites = sitesOf(sql);
  const alias = useView().join;
  const chosen = sites.findLast(({ join }) =>
    leavesOf(join.right).some((leaf) => alias && qualifierOf(leaf) === alias),
  );
  if (sites.length === 0) return null;
  return (
    <section className="match-report" aria-label="Match report">
      <h2 className="bar">Match report</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and a keyboard must reach it */}
      <div className="match-scroll stack" tabIndex={0}>
        <SizeQuestion />
        {sites.slice(0, COUNTED_JOINS).map((site) => (
          <SumWarnings key={site.index} site={site} />
        ))}
        {sites.length === 1 ? (
          <JoinReport site={sites[0]} />
        ) : (
          sites.map((site) => <JoinSection key={site.index} site={site} chosen={chosen} />)
        )}
      </div>
    </section>
  );
}

/** Once a join is chosen in the builder, the report opens that one and folds the others. */
function JoinSection({ site, chosen }: { readonly site: Site; readonly chosen?: Site }): ReactElement {
  const { index, names } = site;
  const [hasChoice, isChosen] = [chosen !== undefined, chosen === site];
  const opensByItself = hasChoice ? isChosen : index < COUNTED_JOINS;
  const [isOpen, setOpen] = useState(opensByItself);
  useEffect(() => setOpen(opensByItself), [opensByItself]);
  return (
    <details className="match-join" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="row">
        <ChevronRight aria-hidden />
        <span className="grow truncate">
          Join {index + 1}: {names.right}
        </span>
        {!isOpen && index < COUNTED_JOINS && <FoldedShare site={site} />}
      </summary>
      {isOpen && index >= COUNTED_JOINS && <SumWarnings site={site} />}
      {isOpen && <JoinReport site={site} />}
    </details>
  );
}

function FoldedShare({ site: { sql, index, join } }: { readonly site: Site }): ReactElement | null {
  const { value: report } = useReport(sql, index);
  if (!report || report.on.length === 0) return null;
  return (
    <>
      {multipliesRows(report, join.type) && <Badge tone="warning">{report.relationship}</Badge>}
      <span className="muted small numeric">{formatShare(report.left.matched, report.left.rows)} match</span>
    </>
  );
}
