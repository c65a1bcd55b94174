import { Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button } from "../../widgets/button";
import { Select } from "../../widgets/fields";
import { refuse } from "../model/design";
import { columnsIn, hasAggregate, includes, isGrouped, isPerRow } from "../model/expressions";
import { formulaText } from "../model/formulas";
import { addSummary, canSummarize, groupOn, likeliestValue, setSummary } from "../model/group-edits";
import { isPerGroup, removeGroupKey, removeOutput, ungroup } from "../model/output-edits";
import { meaningsOf, outputName, visibleSources } from "../model/scope";
import { readSummary, SUMMARY_KINDS, type Summary, type SummaryName, summaryKind } from "../model/summaries";
import { editBlock, useWorkbench } from "../workbench";
import { ConditionList } from "./condition-list";
import { columnChoices, computedChoices, RemoveButton, Section, type ValueChoice, ValueSelect } from "./controls";

export function GroupPanel(): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const { groupBy, groupFilters, outputs } = block;
  const cards = visibleSources(block.sources);
  // The first key takes the other computed columns out of the result, and they may be wanted as the next.
  const [firstOutputs] = useState(outputs);
  const computed = computedChoices([...outputs, ...firstOutputs]).filter(
    ({ expression }) =>
      isPerRow(expression) && columnsIn(expression).every((each) => meaningsOf(each, cards).length > 0),
  );
  const values = [...columnChoices(cards), ...computed];
  const summaries = outputs.filter(({ expression }) => hasAggregate(expression));
  const keys = values.filter(({ expression }) => includes(groupBy, expression));

  return (
    <>
      <Section
        title="One row for each"
        action={
          isGrouped(block) && (
            <Button size="small" variant="ghost" onClick={() => editBlock(bench, ungroup)}>
              Ungroup
            </Button>
          )
        }
      >
        {groupBy.map((key, index) => {
          const label = values.find(({ expression }) => includes([key], expression))?.label ?? formulaText(key, cards);
          return (
            <div key={label} className="rule-line">
              <span className="group-key grow truncate">{label}</span>
              <RemoveButton
                label={`Stop grouping by ${label}`}
                onRemove={() => editBlock(bench, (before) => removeGroupKey(before, index))}
              />
            </div>
          );
        })}
        <div className="rule-line">
          <ValueSelect
            label="Add a column to group by"
            choices={values.filter((value) => !keys.includes(value))}
            cards={cards}
            onChange={(key) => editBlock(bench, (before) => groupOn(before, key))}
          />
        </div>
      </Section>
      <Section title="Summaries">
        {summaries.map((output, number) => (
          <SummaryLine key={number} index={outputs.indexOf(output)} number={number + 1} values={values} />
        ))}
        <Button
          size="small"
          variant="ghost"
          icon={Plus}
          className="add-button"
          onClick={() => editBlock(bench, addSummary)}
        >
          Add a summary
        </Button>
      </Section>
      {isGrouped(block) && (
        <Section title="Keep the groups where">
          <ConditionList
            conditions={groupFilters}
            scope={{ cards, choices: [...computedChoices(summaries), ...keys] }}
            addLabel="Add a group filter"
            checkFormula={(formula) =>
              isPerGroup(formula, groupBy) || refuse("Use summaries and the columns that are grouped by.")
            }
            onChange={(next) => editBlock(bench, (before) => ({ ...before, groupFilters: next }))}
          />
        </Section>
      )}
    </>
  );
}

interface SummaryLineProps {
  /** Among the outputs. */
  readonly index: number;
  /** Among the summaries, from 1. */
  readonly number: number;
  readonly values: readonly ValueChoice[];
}

function SummaryLine({ index, number, values }: SummaryLineProps): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const output = block.outputs[index];
  const summary = readSummary(output.expression);

  function change(next: Summary): void {
    editBlock(bench, (before) => setSummary(before, index, next));
  }

  function valueFor(kind: SummaryName): Summary["value"] {
    return summary?.value && canSummarize(block, kind, summary.value) ? summary.value : likeliestValue(block, kind);
  }

  const kinds = (Object.keys(SUMMARY_KINDS) as SummaryName[]).map((value) => ({
    value,
    label: summaryKind(value).label,
    disabled: value !== summary?.kind && value !== "rows" && valueFor(value) === undefined,
  }));
  return (
    <div className="rule-line">
      {summary ? (
        <Select
          className={summary.value ? "rule-test" : "grow"}
          aria-label={`Summary ${number}`}
          value={summary.kind}
          choices={kinds}
          onChange={(kind) => change({ kind, value: valueFor(kind) })}
        />
      ) : (
        <span className="group-key grow truncate">{outputName(output)}</span>
      )}
      {summary?.value && (
        <ValueSelect
          label={`Column of summary ${number}`}
          value={summary.value}
          choices={values.filter(({ expression }) => canSummarize(block, summary.kind, expression))}
          cards={block.sources}
          onChange={(value) => change({ ...summary, value })}
        />
      )}
      <RemoveButton
        label={`Remove summary ${number}`}
        onRemove={() => editBlock(bench, (before) => removeOutput(before, index))}
      />
    </div>
  );
}
