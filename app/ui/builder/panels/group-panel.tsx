import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { isNumeric } from "../../../columns/types";
import type { Expression } from "../../../sql/ast";
import { freeName } from "../../../workspace/table-names";
import { Button } from "../../widgets/button";
import { Select } from "../../widgets/fields";
import { type Block, refuse } from "../model/design";
import { hasAggregate, includes, isGrouped, ROW_COUNT } from "../model/expressions";
import { formulaText } from "../model/formulas";
import {
  addGroupKey,
  addOutput,
  isPerGroup,
  removeGroupKey,
  removeOutput,
  replaceOutput,
  ungroup,
} from "../model/output-edits";
import { guessType, outputName, visibleSources } from "../model/scope";
import {
  readSummary,
  SUMMARY_KINDS,
  type Summary,
  type SummaryName,
  summaryKind,
  summaryName,
  writeSummary,
} from "../model/summaries";
import { editBlock, useWorkbench } from "../workbench";
import { ConditionList } from "./condition-list";
import { columnChoices, computedChoices, RemoveButton, Section, type ValueChoice, ValueSelect } from "./controls";

function rowValues(block: Block): ValueChoice[] {
  const computed = computedChoices(block.outputs).filter(({ expression }) => !hasAggregate(expression));
  return [...columnChoices(visibleSources(block.sources)), ...computed];
}

function valuesFor(block: Block, kind: SummaryName): ValueChoice[] {
  if (!summaryKind(kind).needsNumbers) return rowValues(block);
  return rowValues(block).filter(({ expression }) => {
    const type = guessType(expression, block.sources);
    return isNumeric(type) || type.kind === "void";
  });
}

/** Adding up ids is never what is meant, so a first guess passes over them. */
function likeliestValue(block: Block, kind: SummaryName): Expression | undefined {
  const values = valuesFor(block, kind).filter(({ expression }) => !includes(block.groupBy, expression));
  const shown = block.outputs.map(({ expression }) => expression);
  const likely = values.find(
    ({ label, expression: value }) =>
      !/(^|[_ ])(id|no)\b/i.test(label) && !includes(shown, writeSummary({ kind, value })),
  );
  return (likely ?? values[0])?.expression;
}

function addSummary(block: Block): Block {
  const hasCount = includes(
    block.outputs.map(({ expression }) => expression),
    ROW_COUNT,
  );
  const value = hasCount ? likeliestValue(block, "sum") : undefined;
  const summary: Summary = value ? { kind: "sum", value } : { kind: "rows" };
  return addOutput(block, writeSummary(summary), summaryName(summary));
}

export function GroupPanel(): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const { groupBy, groupFilters, outputs } = block;
  const cards = visibleSources(block.sources);
  const values = rowValues(block);
  const summaries = outputs.filter(({ expression }) => hasAggregate(expression));
  const keys = values.filter(({ expression }) => includes(groupBy, expression));

  function addKey(key: Expression): void {
    // Groups with nothing computed for them would look like rows gone missing.
    editBlock(bench, (before) => (isGrouped(before) ? addGroupKey(before, key) : addSummary(addGroupKey(before, key))));
  }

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
            onChange={addKey}
          />
        </div>
      </Section>
      <Section title="Summaries">
        {summaries.map((output, number) => (
          <SummaryLine key={number} index={outputs.indexOf(output)} number={number + 1} />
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

function SummaryLine({ index, number }: { readonly index: number; readonly number: number }): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const output = block.outputs[index];
  const summary = readSummary(output.expression);

  /** A name that the builder gave follows the summary; one that the person gave stays. */
  function change(next: Summary): void {
    const isOwnName = summary && !outputName(output).startsWith(summaryName(summary));
    const others = block.outputs.toSpliced(index, 1).map(outputName);
    const name = isOwnName && output.name !== undefined ? output.name : freeName(summaryName(next), others);
    editBlock(bench, (before) => replaceOutput(before, index, { expression: writeSummary(next), name }));
  }

  function changeKind(kind: SummaryName): void {
    const fits =
      summary?.value &&
      includes(
        valuesFor(block, kind).map(({ expression }) => expression),
        summary.value,
      );
    change({ kind, value: fits ? summary.value : likeliestValue(block, kind) });
  }

  const kinds = (Object.keys(SUMMARY_KINDS) as SummaryName[]).map((value) => ({
    value,
    label: summaryKind(value).label,
    disabled: value !== summary?.kind && value !== "rows" && likeliestValue(block, value) === undefined,
  }));
  return (
    <div className="rule-line">
      {summary ? (
        <Select
          className={summary.value ? "rule-test" : "grow"}
          aria-label={`Summary ${number}`}
          value={summary.kind}
          choices={kinds}
          onChange={changeKind}
        />
      ) : (
        <span className="group-key grow truncate">{outputName(output)}</span>
      )}
      {summary?.value && (
        <ValueSelect
          label={`Column of summary ${number}`}
          value={summary.value}
          choices={valuesFor(block, summary.kind)}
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
