import { ChevronRight } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { MortiseError } from "../../errors";
import { findJoin, listJoins } from "../../match/list-joins";
import type { Join } from "../../sql/ast";
import { useActiveQuery } from "../state/queries";
import { type JoinProps, JoinReport } from "./join-report";
import { useLastRun } from "./run-guard";
import { SizeQuestion } from "./size-question";
import { SumWarnings } from "./sum-warnings";
import { sideNames } from "./words";
import "./match-report.css";

/** Later joins are counted only when they are opened. */
const OPEN_JOINS = 4;

function joinsOf(sql: string): Join[] {
  try {
    return listJoins(sql).map(({ index }) => findJoin(sql, index).join);
  } catch (error) {
    if (error instanceof MortiseError) return [];
    throw error;
  }
}

/** Follows the query that last ran, not each key typed in the editor. */
export function MatchReport(): ReactElement | null {
  const id = useActiveQuery((query) => query.id);
  const sql = useLastRun((run) => (run.queryId === id ? run.sql : ""));
  const joins = useMemo(() => joinsOf(sql), [sql]);
  if (joins.length === 0) return null;
  return (
    <section className="match-report" aria-label="Match report">
      <h2>Match report</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and a keyboard must reach it */}
      <div className="match-scroll stack" tabIndex={0}>
        <SizeQuestion />
        {joins.slice(0, OPEN_JOINS).map((join, index) => (
          <SumWarnings key={index} sql={sql} index={index} join={join} />
        ))}
        {joins.length === 1 ? (
          <JoinReport sql={sql} index={0} join={joins[0]} />
        ) : (
          joins.map((join, index) => <JoinSection key={index} sql={sql} index={index} join={join} />)
        )}
      </div>
    </section>
  );
}

function JoinSection(props: JoinProps): ReactElement {
  const { index, join } = props;
  const [isOpen, setOpen] = useState(index < OPEN_JOINS);
  return (
    <details className="match-join" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="row">
        <ChevronRight aria-hidden />
        <span className="truncate">
          Join {index + 1}: {sideNames(join).right}
        </span>
      </summary>
      {isOpen && <JoinReport {...props} />}
    </details>
  );
}
