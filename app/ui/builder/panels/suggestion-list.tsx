import type { ReactElement } from "react";
import { countOf } from "../../../wording";
import { describeSteps, formatShare } from "../../match/words";
import { Button } from "../../widgets/button";
import { ProgressBar } from "../../widgets/feedback";
import { joinCards } from "../card-actions";
import type { Suggestion, Suggestions } from "../use-suggestions";
import { useWorkbench } from "../workbench";
import { Section } from "./controls";

const MAX_LISTED = 4;

export function SuggestionList({
  suggestions: { found, pending },
}: {
  readonly suggestions: Suggestions;
}): ReactElement {
  const { cards } = useWorkbench();
  const nothing =
    cards.length > 1
      ? "No two columns share enough values to suggest a key. Drag a column onto its match to join them anyway."
      : "Add another table to join, or the same one again to compare its rows with each other.";
  return (
    <Section title="Suggested joins">
      {found.length > 0 ? (
        <ul className="suggestions">
          {found.slice(0, MAX_LISTED).map((suggestion, rank) => (
            <SuggestionItem
              key={JSON.stringify([suggestion.from.alias, suggestion.to.alias, suggestion.on])}
              suggestion={suggestion}
              isBest={rank === 0}
            />
          ))}
        </ul>
      ) : pending ? (
        <ProgressBar label="Looking for keys" />
      ) : (
        <p className="muted">{nothing}</p>
      )}
    </Section>
  );
}

function SuggestionItem({
  suggestion,
  isBest,
}: {
  readonly suggestion: Suggestion;
  readonly isBest: boolean;
}): ReactElement {
  const bench = useWorkbench();
  const { from, to, on, steps, leftMatched, leftRows, relationship } = suggestion;
  const [left, right] = (["left", "right"] as const).map((side) => on.map((pair) => pair[side].join(".")).join(" + "));
  const target = from.table.name === to.table.name ? "itself" : to.table.name;
  return (
    <li className="row">
      <p className="grow">
        <strong>
          {left} = {right}
        </strong>
        <span className="small">
          {from.table.name} to {target}
        </span>
        <span className="muted small numeric">
          {formatShare(leftMatched, leftRows)} of {countOf(leftRows, "row")} match · {relationship}
        </span>
        {steps.length > 0 && <span className="muted small">{describeSteps(steps)}</span>}
      </p>
      <Button
        size="small"
        variant={isBest ? "primary" : "secondary"}
        aria-label={`Join ${from.table.name} to ${target} on ${left} = ${right}`}
        onClick={() => joinCards(bench, from, to, on, steps)}
      >
        Join
      </Button>
    </li>
  );
}
