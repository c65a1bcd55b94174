import { Timer } from "lucide-react";
import { type CSSProperties, Fragment, type ReactElement, useState } from "react";
import type { Explanation, PlanStep } from "../../plan/explain";
import { formatCount } from "../../wording";
import { useAdvice } from "../results/advice-button";
import type { Shown } from "../state/result";
import { Button } from "../widgets/button";
import { Badge, Notice, ProgressBar } from "../widgets/feedback";
import { formatBytes, formatDuration } from "../widgets/format";
import { useAsync } from "../widgets/use-async";
import { AdviceCard } from "./advice-card";
import "./plan.css";

/** Measuring runs the query again, which is done unasked only if it was this quick. */
const QUICK_QUERY_MS = 1000;

interface PlacedStep {
  readonly step: PlanStep;
  /** The way from the root: which input, at each level. */
  readonly path: readonly number[];
}

function flatten(step: PlanStep, path: readonly number[] = []): PlacedStep[] {
  return [{ step, path }, ...step.inputs.flatMap((input, index) => flatten(input, [...path, index]))];
}

function PlanTable({ root }: { readonly root: PlanStep }): ReactElement {
  const steps = flatten(root);
  const longest = Math.max(1, ...steps.map(({ step }) => step.measured?.milliseconds ?? 0));
  return (
    <table className="plan-table" aria-label="Plan">
      <thead>
        <tr>
          <th>Operator</th>
          <th>Rows in</th>
          <th>Rows out</th>
          <th>Time</th>
          <th>Memory</th>
        </tr>
      </thead>
      <tbody>
        {steps.map(({ step: { label, detail, measured, estimatedRows }, path }) => (
          <tr key={path.join()}>
            <td className="plan-step" style={{ "--depth": path.length } as CSSProperties} data-root={path.length === 0}>
              <div>
                <strong>{label}</strong> <code title={detail}>{detail}</code>{" "}
                {measured?.method && <span className="small muted">({measured.method})</span>}
              </div>
            </td>
            <td>{measured && formatCount(measured.rowsIn)}</td>
            <td>
              {measured
                ? formatCount(measured.rowsOut)
                : estimatedRows !== undefined && `about ${formatCount(Math.round(estimatedRows))}`}
            </td>
            <td className="plan-time" style={{ "--share": (measured?.milliseconds ?? 0) / longest } as CSSProperties}>
              {measured && formatDuration(measured.milliseconds)}
            </td>
            <td>{measured && formatBytes(measured.bytes)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function FiredRules({ rules }: Pick<Explanation, "rules">): ReactElement {
  return (
    <div>
      <h3 className="section-title">What the optimizer did</h3>
      <dl className="plan-rules small muted">
        {rules.map(({ name, summary }) => (
          <Fragment key={name}>
            <dt>
              <Badge>{name}</Badge>
            </dt>
            <dd>{summary}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

/** The advisor, and how the query was run: rows flow from the bottom up. */
export function PlanView({ shown }: { readonly shown: Shown }): ReactElement {
  const { session, sql, queried } = shown;
  const [analyze, setAnalyze] = useState(queried.milliseconds < QUICK_QUERY_MS);
  const { value: plan, error, pending } = useAsync((signal) => session.explain(sql, { analyze, signal }), [analyze]);
  const advice = useAdvice(shown);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and a keyboard must reach it
    <section className="plan stack" aria-label="Plan and advice" tabIndex={0}>
      {advice.map((each) => (
        <AdviceCard key={each.message} advice={each} shown={shown} />
      ))}
      {error && <Notice title="There is no plan to show">{error.message}</Notice>}
      {pending && (
        <div className="after-a-moment">
          <ProgressBar label="Measuring" />
        </div>
      )}
      {plan && <PlanTable root={plan.root} />}
      {plan && !analyze && (
        <div>
          <Button size="small" icon={Timer} onClick={() => setAnalyze(true)}>
            Measure each step
          </Button>
        </div>
      )}
      {plan && plan.rules.length > 0 && <FiredRules rules={plan.rules} />}
    </section>
  );
}
