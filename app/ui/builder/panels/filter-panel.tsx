import type { ReactElement } from "react";
import { Checkbox } from "../../widgets/fields";
import { isPerRow } from "../model/expressions";
import { rejectSummaries } from "../model/formulas";
import { settle } from "../model/output-edits";
import { visibleSources } from "../model/scope";
import { editBlock, useWorkbench } from "../workbench";
import { ConditionList } from "./condition-list";
import { columnChoices, computedChoices, Section } from "./controls";

export function FilterPanel(): ReactElement {
  const bench = useWorkbench();
  const { sources, outputs, filters, distinct } = bench.block;
  const cards = visibleSources(sources);
  const computed = computedChoices(outputs).filter(({ expression }) => isPerRow(expression));
  return (
    <>
      <Section title="Keep the rows where">
        <ConditionList
          conditions={filters}
          scope={{ cards, choices: [...columnChoices(cards), ...computed] }}
          addLabel="Add a filter"
          checkFormula={rejectSummaries}
          onChange={(next) => editBlock(bench, (block) => ({ ...block, filters: next }))}
        />
      </Section>
      <Section title="Duplicates">
        <Checkbox
          checked={distinct}
          onChange={(isOn) => editBlock(bench, (block) => settle({ ...block, distinct: isOn }))}
        >
          Show identical rows only once
        </Checkbox>
      </Section>
    </>
  );
}
