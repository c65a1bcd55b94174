import { Lightbulb, MousePointerClick } from "lucide-react";
import type { ReactElement } from "react";
import { useWorkbench, type Workbench } from "../workbench";

function hintFor({ view, loose, cards, stepName }: Workbench): string | undefined {
  if (view.picked)
    return `Now choose the column of another table that matches ${view.picked.path.join(".")}. Esc stops.`;
  if (loose.length > 0 && cards.length > 1)
    return "To join, drag a column onto its match, or click one and then the other.";
  return stepName && `You are editing the step “${stepName}”. The final result follows each change.`;
}

/** Says what to do next or, failing that, what the comment above the query says. */
export function CanvasNote(): ReactElement {
  const bench = useWorkbench();
  const hint = hintFor(bench);
  const comment = bench.design.preamble.replace(/^\s*--|\/\*|\*\//gm, "").trim();
  const Icon = bench.view.picked ? MousePointerClick : Lightbulb;
  return (
    <p className="canvas-note" aria-live="polite" data-active={bench.view.picked !== undefined}>
      {(hint || comment) && <Icon aria-hidden />}
      {hint ?? comment}
    </p>
  );
}
