import type { ReactElement } from "react";
import type { OrderItem } from "../../../sql/ast";
import { formatCount } from "../../../wording";
import { Select } from "../../widgets/fields";
import { refuse } from "../model/design";
import { includes, isGrouped } from "../model/expressions";
import { visibleSources } from "../model/scope";
import { literalText } from "../model/typed-values";
import { editBlock, useWorkbench } from "../workbench";
import { CommitInput, columnChoices, computedChoices, RemoveButton, Section, ValueSelect } from "./controls";

const MAX_LIMIT = 2 ** 31 - 1;

const DIRECTIONS = [
  { value: "up", label: "Low to high" },
  { value: "down", label: "High to low" },
] as const;

function readLimit(text: string): number | undefined {
  const digits = text.replace(/[\s,_]/g, "");
  if (digits === "") return undefined;
  const isCount = /^\d+$/.test(digits) && Number(digits) <= MAX_LIMIT;
  return isCount
    ? Number(digits)
    : refuse(`Type a whole number up to ${formatCount(MAX_LIMIT)}, or nothing for all rows.`);
}

export function SortPanel(): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const { sort, outputs, limit } = block;
  const cards = visibleSources(block.sources);
  const shown = outputs.map(({ expression }) => expression);
  const columns = columnChoices(cards);
  const sortable =
    isGrouped(block) || block.distinct ? columns.filter(({ expression }) => includes(shown, expression)) : columns;
  const choices = [...computedChoices(outputs).filter(({ expression }) => !literalText(expression)), ...sortable];
  const sorted = sort.map(({ expression }) => expression);

  function setSort(next: readonly OrderItem[]): void {
    editBlock(bench, (before) => ({ ...before, sort: next }));
  }

  return (
    <>
      <Section title="Sort by">
        {sort.map((item, index) => (
          <div key={index} className="rule-line">
            <ValueSelect
              label={`Sort column ${index + 1}`}
              value={item.expression}
              choices={choices}
              cards={cards}
              onChange={(expression) => setSort(sort.with(index, { ...item, expression }))}
            />
            <Select
              aria-label={`Direction ${index + 1}`}
              value={item.descending ? "down" : "up"}
              choices={DIRECTIONS}
              onChange={(direction) =>
                setSort(sort.with(index, { ...item, descending: direction === "down" || undefined }))
              }
            />
            <RemoveButton label={`Remove sort ${index + 1}`} onRemove={() => setSort(sort.toSpliced(index, 1))} />
          </div>
        ))}
        <div className="rule-line">
          <ValueSelect
            label="Add a column to sort by"
            choices={choices.filter(({ expression }) => !includes(sorted, expression))}
            cards={cards}
            onChange={(expression) => setSort([...sort, { expression }])}
          />
        </div>
      </Section>
      <Section title="Keep only the first rows">
        <CommitInput
          aria-label="Number of rows"
          inputMode="numeric"
          placeholder="All rows"
          value={String(limit ?? "")}
          onCommit={(text) => {
            const next = readLimit(text);
            editBlock(bench, (before) => ({ ...before, limit: next }));
          }}
        />
      </Section>
    </>
  );
}
