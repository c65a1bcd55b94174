import { ArrowLeft, CircleCheck, CircleStop, Table2, X } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { FILTER_TESTS, needsText } from "../grid/arrangement";
import { columnLabels } from "../grid/cell-text";
import { RecipeNotice } from "../sharing/recipe-notice";
import { Deferred } from "../shell/deferred";
import { updateQuery, useActiveQuery } from "../state/queries";
import { arrangeRows, closeAside, type Shown, useResult } from "../state/result";
import { Button } from "../widgets/button";
import { EmptyState, Notice, ProgressBar } from "../widgets/feedback";
import { Segmented } from "../widgets/fields";
import { COMMAND_KEY, countOf, formatCount, formatDuration } from "../widgets/format";
import { AdviceButton } from "./advice-button";
import { ExportMenu } from "./export-menu";
import { FailureNotice } from "./failure-notice";
import "./results.css";

const Grid = lazy(async () => ({ default: (await import("../grid/grid")).Grid }));
const ChartView = lazy(async () => ({ default: (await import("../chart/chart-view")).ChartView }));
const PlanView = lazy(async () => ({ default: (await import("../plan/plan-view")).PlanView }));

const OUTPUTS = [
  { value: "table", label: "Table" },
  { value: "chart", label: "Chart" },
  { value: "plan", label: "Plan" },
] as const;

function summary({ queried, rows, arrangement }: Shown): string {
  const time = formatDuration(queried.milliseconds);
  if (queried.columns.length === 0) return `Done in ${time}`;
  const part = arrangement.filters.length > 0 ? `${formatCount(rows.result.rowCount)} of ` : "";
  return `${part}${countOf(queried.rowCount, "row")} · ${time}`;
}

function Filters({ shown }: { readonly shown: Shown }): ReactElement {
  const { arrangement } = shown;
  const labels = columnLabels(shown.queried.columns);
  return (
    <div className="results-filters row">
      {arrangement.filters.map((filter) => {
        const text =
          `${labels[filter.column]} ${FILTER_TESTS[filter.test]} ${needsText(filter.test) ? filter.text : ""}`.trim();
        const filters = arrangement.filters.filter((other) => other !== filter);
        return (
          <Button
            key={text}
            size="small"
            aria-label={`Remove the filter: ${text}`}
            onClick={() => arrangeRows({ ...arrangement, filters })}
          >
            <span className="truncate">{text}</span>
            <X aria-hidden />
          </Button>
        );
      })}
    </div>
  );
}

function Output({ shown, output }: { readonly shown: Shown; readonly output: string }): ReactElement {
  if (shown.queried.columns.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="Done">
        This statement gives no rows.
      </EmptyState>
    );
  }
  if (output === "plan") return <PlanView key={shown.queried.handle} shown={shown} />;
  if (output === "chart") return <ChartView shown={shown} />;
  return (
    <>
      <Grid key={shown.queried.handle} shown={shown} />
      {shown.rows.result.rowCount === 0 && (
        <p className="results-none muted">{shown.queried.rowCount > 0 ? "No row passes the filters." : "No rows."}</p>
      )}
    </>
  );
}

export function ResultsPane(): ReactElement {
  const { running, result, aside, failure } = useResult();
  const editor = useActiveQuery((query) => query.editor);
  const chosenOutput = useActiveQuery((query) => query.output ?? "table");
  const shown = aside ?? result;
  const output = aside ? "table" : chosenOutput;
  const isCancelled = failure?.error.code === "CANCELLED";
  const warnings = new Set(shown?.queried.warnings.map(({ message }) => message));

  return (
    <section className="results" aria-label="Output">
      <div className="bar">
        {aside ? (
          <>
            <Button icon={ArrowLeft} onClick={closeAside}>
              Back to result
            </Button>
            <strong className="truncate">{aside.title}</strong>
          </>
        ) : (
          <Segmented
            label="Show as"
            value={output}
            choices={OUTPUTS}
            onChange={(value) => updateQuery({ output: value })}
          />
        )}
        <span className="results-summary small muted numeric" role="status">
          {running ? "Running…" : shown ? summary(shown) : isCancelled && "Cancelled"}
        </span>
        {result && !aside && <AdviceButton shown={result} />}
        <ExportMenu shown={running ? undefined : shown} />
      </div>
      {running && (
        <div className="results-progress after-a-moment">
          <ProgressBar label="Query" />
        </div>
      )}
      <div className="pane-notices results-notices">
        {failure && !isCancelled && <FailureNotice failure={failure} />}
        {[...warnings].map((message) => (
          <Notice key={message} tone="warning">
            {message}
          </Notice>
        ))}
        <RecipeNotice />
      </div>
      {shown && shown.arrangement.filters.length > 0 && <Filters shown={shown} />}
      {shown && (
        <div className="results-output" data-stale={running}>
          <Deferred key={output}>
            <Output shown={shown} output={output} />
          </Deferred>
        </div>
      )}
      {!shown && isCancelled && (
        <EmptyState icon={CircleStop} title="The query was stopped">
          Your tables are still loaded.
        </EmptyState>
      )}
      {!shown && !failure && !running && (
        <EmptyState icon={Table2} title="Results appear here">
          {editor === "sql"
            ? `Write a query, and press ${COMMAND_KEY}+Enter.`
            : "They follow each change you make above."}
        </EmptyState>
      )}
    </section>
  );
}
