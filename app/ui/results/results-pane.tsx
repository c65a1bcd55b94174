import { ArrowLeft, CircleCheck, CircleStop, X } from "lucide-react";
import type { ReactElement } from "react";
import { countOf, formatCount } from "../../wording";
import { ExportMenu } from "../export/export-menu";
import { FILTER_TESTS, needsText } from "../grid/arrangement";
import { columnLabels } from "../grid/cell-text";
import { Grid } from "../grid/grid";
import { RecipeNotice } from "../sharing/recipe-notice";
import { ErrorBoundary } from "../shell/error-boundary";
import { ChartView, PlanView } from "../shell/parts";
import { updateQuery, useActiveQuery } from "../state/queries";
import { arrangeRows, closeAside, type Shown, useResult } from "../state/result";
import { Button } from "../widgets/button";
import { CodeBlock } from "../widgets/code-block";
import { EmptyState, Notice, ProgressBar } from "../widgets/feedback";
import { Segmented } from "../widgets/fields";
import { formatDuration } from "../widgets/format";
import { AdviceButton } from "./advice-button";
import { FailureNotice } from "./failure-notice";
import { NoResult } from "./no-result";
import "./results.css";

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
  if (output === "plan") return <PlanView shown={shown} />;
  if (output === "chart") return <ChartView shown={shown} />;
  // A lone text of several lines, such as EXPLAIN gives, cannot be read in a cell.
  const lone = shown.rows.result.rowCount === 1 && shown.queried.columns.length === 1 && shown.rows.get(0, 0);
  return (
    <>
      <Grid shown={shown} />
      {typeof lone === "string" && lone.includes("\n") && <CodeBlock label="The whole text" code={lone} />}
      {shown.rows.result.rowCount === 0 && (
        <p className="results-none muted">{shown.queried.rowCount > 0 ? "No row passes the filters." : "No rows."}</p>
      )}
    </>
  );
}

export function ResultsPane(): ReactElement {
  const { running, result, aside, failure } = useResult();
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
        <span className="results-summary truncate small muted numeric" role="status">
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
        <div className="results-output" aria-busy={running}>
          <ErrorBoundary key={shown.queried.handle}>
            <Output shown={shown} output={output} />
          </ErrorBoundary>
        </div>
      )}
      {!shown && isCancelled && (
        <EmptyState icon={CircleStop} title="The query was stopped">
          Your tables are still loaded.
        </EmptyState>
      )}
      {!shown && !failure && !running && <NoResult />}
    </section>
  );
}
