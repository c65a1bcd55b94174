import { formatCount } from "../../wording";
import { Estimates } from "../analysis/estimates";
import type { Catalog } from "../catalog";
import type { OptimizedPlan } from "../optimize";
import type { Plan } from "../plan";
import { inputsOf } from "../plan-tree";
import type { OperatorProfile, PlanProfile } from "../profile";
import { RULES } from "../rules";
import { ExpressionWriter } from "./expression-text";
import { type OperatorText, operatorText } from "./operator-text";

export interface Measurement extends OperatorProfile {
  readonly rowsIn: number;
}

/** One operator, as plain data. */
export interface PlanStep extends OperatorText {
  readonly inputs: readonly PlanStep[];
  readonly estimatedRows?: number;
  /** Set when the query was run. */
  readonly measured?: Measurement;
}

export interface Explanation {
  readonly root: PlanStep;
  readonly firedRules: readonly string[];
  /** The same rules, each with a line on what it does. */
  readonly rules: readonly { readonly name: string; readonly summary: string }[];
  /** As EXPLAIN prints it. */
  readonly text: string;
}

/** `profile` is what the executor filled in while it ran this very plan. */
export function explainPlan({ plan, firedRules }: OptimizedPlan, catalog: Catalog, profile?: PlanProfile): Explanation {
  const writer = new ExpressionWriter(plan);
  const estimates = new Estimates(catalog);

  function describe(node: Plan): PlanStep {
    const text = operatorText(node, writer);
    const inputs = inputsOf(node).map(describe);
    const step = { ...text, inputs, estimatedRows: Math.round(estimates.rows(node)) };
    const own = profile?.get(node);
    if (!own) return step;
    const rowsIn =
      inputs.length === 0 ? own.rowsOut : inputs.reduce((sum, { measured }) => sum + (measured?.rowsOut ?? 0), 0);
    return { ...step, measured: { ...own, rowsIn } };
  }

  const root = describe(plan);
  const rules = firedRules.map((name) => ({ name, summary: RULES.find((rule) => rule.name === name)?.summary ?? "" }));
  const ruleLines = rules.map(({ name, summary }) => `  ${name}: ${summary}`);
  const text = [...treeLines(root), "", rules.length > 0 ? "Rules that fired:" : "No rule fired.", ...ruleLines].join(
    "\n",
  );
  return { root, firedRules, rules, text };
}

/** A step's only input stands right below it, so that long plans stay narrow. The inputs of a join branch off. */
function treeLines(step: PlanStep, lead: string = "", margin: string = "", lines: string[] = []): string[] {
  lines.push(`${lead}${step.label}${step.detail && ` ${step.detail}`}  (${figures(step)})`);
  if (step.inputs.length === 1) return treeLines(step.inputs[0], margin, margin, lines);
  step.inputs.forEach((input, index) => {
    const isLast = index === step.inputs.length - 1;
    treeLines(input, margin + (isLast ? "└─ " : "├─ "), margin + (isLast ? "   " : "│  "), lines);
  });
  return lines;
}

function figures({ estimatedRows = 0, measured }: PlanStep): string {
  if (!measured) return `~${countText(estimatedRows)} ${estimatedRows === 1 ? "row" : "rows"}`;
  const { rowsIn, rowsOut, milliseconds, bytes, method } = measured;
  const counts = `rows in ${countText(rowsIn)}, out ${countText(rowsOut)}, ${milliseconds.toFixed(1)} ms, ${countText(Math.ceil(bytes / 1000))} kB`;
  return method ? `${counts}; ${method}` : counts;
}

function countText(count: number): string {
  return count < 1e15 ? formatCount(count) : count.toExponential(1);
}
