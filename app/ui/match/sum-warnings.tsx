import type { ReactElement } from "react";
import { findInflatedAggregates } from "../../match/inflated-aggregates";
import type { InflatedAggregate, Side } from "../../match/report-types";
import { otherSide, SIDES } from "../../plan/sides";
import { commitEdit } from "../builder/edit-history";
import { groupFirst, isGroupedFirst } from "../builder/model/group-first";
import { readDesign } from "../builder/model/read-design";
import { findDrawnJoin } from "../builder/model/steps";
import { writeDesign } from "../builder/model/write-design";
import { useActiveQuery } from "../state/queries";
import { useSession } from "../state/session";
import { useTables } from "../state/tables";
import { Button } from "../widgets/button";
import { Notice } from "../widgets/feedback";
import { useAsync } from "../widgets/use-async";
import type { Site } from "./join-sites";
import { useReport } from "./use-report";

export function SumWarnings({ site }: { readonly site: Site }): ReactElement {
  const { sql, index } = site;
  const session = useSession();
  const { value: report } = useReport(sql, index);
  const { value } = useAsync(
    async () => ({ sql, found: report ? await findInflatedAggregates(session, sql, index, report) : [] }),
    [sql, index, report],
  );
  const found = value?.sql === sql ? value.found : [];
  return (
    <>
      {SIDES.map((side) => {
        const calls = found.filter(({ repeatedSide }) => repeatedSide === side);
        return calls.length > 0 && <SumWarning key={side} site={site} side={side} calls={calls} />;
      })}
    </>
  );
}

interface SumWarningProps {
  readonly site: Site;
  /** Whose rows are repeated. */
  readonly side: Side;
  readonly calls: readonly InflatedAggregate[];
}

function SumWarning({ site: { sql, join, names }, side, calls }: SumWarningProps): ReactElement | null {
  const loaded = useTables((state) => state.tables);
  const isEdited = useActiveQuery((query) => query.sql !== sql);
  const { design } = readDesign(sql, loaded);
  const drawn = design && findDrawnJoin(design, join.span);
  if (drawn && isGroupedFirst(design, drawn.position, drawn.index, side)) return null;
  // The rewrite keeps only the totals of the join's own SELECT.
  const mended =
    drawn && !calls.some(({ isOutside }) => isOutside) && groupFirst(design, drawn.position, drawn.index, side, loaded);
  const repeater = names[otherSide(side)];
  return (
    <Notice tone="warning" title="Some rows are counted more than once">
      <p className="small">
        The join repeats a row of {names[side]} for each of its matches in {repeater}, and{" "}
        <code>{calls.map((call) => call.sql).join(", ")}</code> takes in every copy.
        {!mended && ` Group ${repeater} by its key before the join to count each row once.`}
      </p>
      {mended && (
        <Button
          size="small"
          className="notice-button"
          disabled={isEdited}
          onClick={() => commitEdit({ sql: writeDesign(mended) })}
        >
          <span className="truncate">Group {repeater} first</span>
        </Button>
      )}
    </Notice>
  );
}
