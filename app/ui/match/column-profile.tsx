import type { ReactElement } from "react";
import { profileColumn } from "../../match/profile-column";
import type { HistogramBin, ColumnProfile as Profile } from "../../match/report-types";
import { countOf, formatCount } from "../../wording";
import { useSession } from "../state/session";
import { ProgressBar } from "../widgets/feedback";
import { useAsync } from "../widgets/use-async";
import { KeyText } from "./key-text";
import { formatShare } from "./words";
import "./column-profile.css";

export function ColumnProfile({
  sql,
  columnIndex,
}: {
  readonly sql: string;
  readonly columnIndex: number;
}): ReactElement {
  const session = useSession();
  const {
    value: profile,
    error,
    pending,
  } = useAsync((signal) => profileColumn(session, sql, columnIndex, { signal }), [session, sql, columnIndex]);
  if (error) return <p className="muted small">This column has no profile. {error.message}</p>;
  if (pending || !profile) return <ProgressBar label="Profiling the column" />;
  const { rows, nulls, distinct, histogram } = profile;
  const isUnique = rows > 0 && distinct === rows;
  return (
    <div className="profile stack small">
      <dl className="profile-facts numeric">
        <Fact label="Rows" value={formatCount(rows)} />
        <Fact label="NULL" value={formatCount(nulls)} note={nulls > 0 ? formatShare(nulls, rows) : undefined} />
        <Fact label="Different" value={formatCount(distinct)} note={isUnique ? "all" : undefined} />
      </dl>
      {histogram.length > 0 ? <Histogram profile={profile} /> : <TopValues profile={profile} />}
    </div>
  );
}

function Fact({
  label,
  value,
  note,
}: {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}): ReactElement {
  return (
    <div>
      <dt className="muted">{label}</dt>
      <dd>
        <strong>{value}</strong> {note && <span className="muted">{note}</span>}
      </dd>
    </div>
  );
}

function describeBin({ from, to, rows }: HistogramBin): string {
  return `${from} to ${to}: ${countOf(rows, "row")}`;
}

function Histogram({ profile: { histogram, min, max } }: { readonly profile: Profile }): ReactElement {
  const tallest = Math.max(...histogram.map(({ rows }) => rows));
  return (
    <figure>
      <div className="histogram" role="img" aria-label={`Histogram. ${histogram.map(describeBin).join("; ")}`}>
        {histogram.map((bin) => (
          <div key={describeBin(bin)} title={describeBin(bin)}>
            {bin.rows > 0 && <div style={{ height: `${(100 * bin.rows) / tallest}%` }} />}
          </div>
        ))}
      </div>
      <figcaption className="row muted numeric">
        <span className="grow truncate">{min}</span>
        <span className="truncate">{max}</span>
      </figcaption>
    </figure>
  );
}

function TopValues({ profile: { topValues } }: { readonly profile: Profile }): ReactElement | null {
  if (topValues.length === 0) return null;
  return (
    <ul className="top-values" aria-label="Most frequent values">
      {topValues.map(({ text, rows }) => (
        <li key={text} className="row" style={{ backgroundSize: `${(100 * rows) / topValues[0].rows}% 100%` }}>
          <KeyText text={text} />
          <span className="numeric">{formatCount(rows)}</span>
        </li>
      ))}
    </ul>
  );
}
