import { WandSparkles } from "lucide-react";
import { type ReactElement, useState } from "react";
import { explainMisses } from "../../match/misses";
import type { Fix, MatchReport, UnmatchedKey } from "../../match/report-types";
import { SIDES } from "../../plan/sides";
import { countOf } from "../../wording";
import { commitEdit } from "../builder/edit-history";
import { activeQuery, useActiveQuery } from "../state/queries";
import { session } from "../state/session";
import { reportError } from "../state/toasts";
import { Button } from "../widgets/button";
import { ProgressBar } from "../widgets/feedback";
import type { Site } from "./join-sites";
import { KeyText } from "./key-text";
import { useMisses } from "./use-report";
import { describeSteps } from "./words";

interface MissedRowsProps {
  readonly site: Site;
  readonly report: MatchReport;
  /** Whether every row on the left found its match, so that the rest of the right side needs no explaining. */
  readonly isLookUp: boolean;
}

/** Why rows missed: the clean-ups that would match more, and the keys that are left over. */
export function MissedRows({ site: { sql, index, names }, report, isLookUp }: MissedRowsProps): ReactElement | null {
  const { value: misses, error } = useMisses(sql, index, report);
  const isEdited = useActiveQuery((query) => query.sql !== sql);
  const [showsAll, setShowsAll] = useState(false);
  if (error) return <p className="muted small">The missed rows cannot be explained. {error.message}</p>;
  if (!misses) return <ProgressBar label="Finding out why rows missed" />;

  async function apply(fix: Fix): Promise<void> {
    // The fixes outlive edits that leave the join as it is, and must then be written into the newer text.
    const current = misses?.sql === sql ? [fix] : (await explainMisses(session(), sql, index, report)).fixes;
    const fixed = current.find(({ steps }) => steps.join() === fix.steps.join())?.sql;
    if (fixed !== undefined && activeQuery().sql === sql) commitEdit({ sql: fixed });
  }

  function gainOf({ leftMatched, rightMatched }: Fix): string {
    const side = leftMatched > report.left.matched ? "left" : "right";
    const gain = (side === "left" ? leftMatched : rightMatched) - report[side].matched;
    return `Matches ${countOf(gain, "more row")} of ${names[side]}`;
  }

  const { fixes, unmatchedKeys } = misses;
  return (
    <>
      {fixes.length > 0 && (
        <ul className="fixes" aria-label="Fixes">
          {fixes.slice(0, showsAll ? undefined : 1).map((fix, rank) => (
            <li key={fix.steps.join()} className="row">
              <p className="grow">
                <strong>{describeSteps(fix.steps)}</strong>
                <span className="small">{gainOf(fix)}</span>
                {fix.sql === undefined && (
                  <span className="small">Write the join with ON instead of USING to apply it.</span>
                )}
                {isEdited && <span className="small">The SQL has changed since it last ran.</span>}
              </p>
              <Button
                size="small"
                variant={rank === 0 ? "primary" : "secondary"}
                icon={WandSparkles}
                aria-label={`Fix: ${describeSteps(fix.steps)}`}
                disabled={isEdited || fix.sql === undefined}
                onClick={() => apply(fix).catch(reportError)}
              >
                Fix
              </Button>
            </li>
          ))}
          {fixes.length > 1 && !showsAll && (
            <li>
              <button type="button" className="text-button small" onClick={() => setShowsAll(true)}>
                {countOf(fixes.length - 1, "smaller fix", "smaller fixes")}
              </button>
            </li>
          )}
        </ul>
      )}
      {SIDES.map(
        (side) =>
          !isLookUp &&
          unmatchedKeys[side].length > 0 && <UnmatchedKeys key={side} name={names[side]} keys={unmatchedKeys[side]} />,
      )}
    </>
  );
}

function UnmatchedKeys({
  name,
  keys,
}: {
  readonly name: string;
  readonly keys: readonly UnmatchedKey[];
}): ReactElement {
  return (
    <table className="missed-keys small">
      <thead>
        <tr>
          <th className="truncate" title={name}>
            Only in {name}
          </th>
          <th>Nearest key</th>
        </tr>
      </thead>
      <tbody>
        {keys.map(({ text, rows, nearest }) => (
          <tr key={text}>
            <td>
              <span className="row">
                <KeyText text={text} />
                {rows > 1 && <span className="missed-count muted numeric">{countOf(rows, "row")}</span>}
              </span>
            </td>
            <td>
              <span className="row">
                {nearest === undefined ? <span className="muted">none is close</span> : <KeyText text={nearest} />}
              </span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
