import { type ReactElement, useState } from "react";
import { FIX_STEPS, readFix } from "../../../match/fix-steps";
import type { FixStep } from "../../../match/report-types";
import type { Expression } from "../../../sql/ast";
import { STEP_WORDS } from "../../match/words";
import { Checkbox, Select } from "../../widgets/fields";
import { editSources } from "../card-actions";
import type { JoinKind } from "../model/design";
import { rejectSummaries } from "../model/formulas";
import { setJoin } from "../model/join-edits";
import { keysOf, setEmptyKeysMatch, setKeySteps, stepsOf } from "../model/join-keys";
import { cardLabel } from "../model/names";
import { guessType, joinScope } from "../model/scope";
import { isSymmetric } from "../model/self-join";
import type { Suggestions } from "../use-suggestions";
import { updateView } from "../view-state";
import { openJoinIndex, useWorkbench } from "../workbench";
import { ConditionList } from "./condition-list";
import { columnChoices, Section } from "./controls";
import { JoinKinds } from "./join-kinds";
import { PairingChoice } from "./pairing-choice";
import { SuggestionList } from "./suggestion-list";

export function JoinPanel({ suggestions }: { readonly suggestions: Suggestions }): ReactElement {
  const bench = useWorkbench();
  const { block, loose, cards } = bench;
  const index = openJoinIndex(bench);
  const joins = block.sources.slice(1);
  const choices = joins.map((source, at) => ({
    value: source.alias,
    label: `Join ${at + 1}: ${cardLabel(source, cards)}`,
  }));
  // A card that was just added is what the person has in mind; one that was only offered can wait.
  const suggestsFirst = index < 1 || loose.some(({ alias }) => bench.view.added.some((added) => added.alias === alias));
  return (
    <>
      {suggestsFirst && <SuggestionList suggestions={suggestions} />}
      {joins.length > 1 && (
        <Select
          aria-label="Join to edit"
          value={block.sources[index].alias}
          choices={choices}
          onChange={(join) => updateView({ join })}
        />
      )}
      {index > 0 && <JoinSettings key={block.sources[index].alias} index={index} />}
      {!suggestsFirst && suggestions.found.length > 0 && <SuggestionList suggestions={suggestions} />}
    </>
  );
}

function JoinSettings({ index }: { readonly index: number }): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const { kind, conditions } = block.sources[index];
  const cards = joinScope(block.sources, index);
  // "Every pair" has no conditions, but trying it out should not cost them.
  const [setAside, putAside] = useState<readonly Expression[]>([]);

  function chooseKind(chosen: JoinKind): void {
    if (conditions.length > 0) putAside(conditions);
    editSources(bench, (before) => setJoin(before, index, chosen, conditions.length > 0 ? conditions : setAside));
  }

  function setConditions(next: readonly Expression[]): void {
    editSources(bench, (before) => setJoin(before, index, kind === "cross" ? "inner" : kind, next));
  }

  return (
    <>
      <JoinKinds index={index} onChoose={chooseKind} />
      {isSymmetric(block, index) && <PairingChoice index={index} />}
      <Section title="Rows match when">
        <ConditionList
          conditions={conditions}
          scope={{ cards, choices: columnChoices(cards), isJoin: true }}
          addLabel="Add a condition"
          needsOne
          checkFormula={rejectSummaries}
          onChange={setConditions}
        />
      </Section>
      <KeyOptions index={index} onChange={setConditions} />
    </>
  );
}

interface KeyOptionsProps {
  readonly index: number;
  readonly onChange: (conditions: readonly Expression[]) => void;
}

function KeyOptions({ index, onChange }: KeyOptionsProps): ReactElement | null {
  const { sources } = useWorkbench().block;
  const { conditions } = sources[index];
  const keys = keysOf(conditions);
  if (keys.length === 0) return null;
  const equalities = keys.filter(({ test }) => test !== "similar");
  const steps = keys.flatMap(stepsOf);
  const textSides = keys.map(
    ({ left, right }) =>
      [left, right[0]].filter((side) => guessType(readFix(side).key, sources).kind === "string").length,
  );
  const offered = FIX_STEPS.filter(
    (step) =>
      steps.includes(step) || (step === "as-text" ? textSides.includes(1) : textSides.some((count) => count > 0)),
  );

  function toggle(step: FixStep, isOn: boolean): void {
    // The other clean-ups work on text, so they go with the conversion to it.
    const rest = step === "as-text" && !isOn ? [] : steps.filter((each) => each !== step);
    onChange(setKeySteps(conditions, isOn ? [...rest, step] : rest, sources));
  }

  return (
    <Section title="When keys are compared">
      <div className="key-options">
        {offered.map((step) => (
          <Checkbox key={step} checked={steps.includes(step)} onChange={(isOn) => toggle(step, isOn)}>
            {step === "as-text" ? "Compare as text" : `Ignore ${STEP_WORDS[step]}`}
          </Checkbox>
        ))}
        {equalities.length > 0 && (
          <Checkbox
            className="whole-line"
            checked={equalities.every(({ test }) => test === "<=>")}
            onChange={(match) => onChange(setEmptyKeysMatch(conditions, match))}
          >
            Empty keys match each other
          </Checkbox>
        )}
      </div>
    </Section>
  );
}
