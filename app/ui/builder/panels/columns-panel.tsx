import { Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { countOf, formatCount } from "../../../wording";
import { Button } from "../../widgets/button";
import { textOf } from "../model/expressions";
import { readFormula } from "../model/formulas";
import { addOutput, showColumns, shownValues, splitDefault } from "../model/output-edits";
import { visibleSources } from "../model/scope";
import { editBlock, useWorkbench } from "../workbench";
import { CommitInput, columnChoices, RemoveButton, Section, ValueSelect } from "./controls";
import { OutputRow } from "./output-row";

const PAGE_ROWS = 50;

export function ColumnsPanel(): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const { outputs } = block;
  const cards = visibleSources(block.sources);
  const [limit, setLimit] = useState(PAGE_ROWS);
  const [isComputing, setComputing] = useState(false);
  const shown = shownValues(block);
  const hidden = columnChoices(cards).filter(({ expression }) => !shown.has(textOf(expression)));

  function addComputed(text: string): void {
    const formula = readFormula(text, cards, outputs);
    if (!editBlock(bench, (before) => addOutput(before, formula, "computed"))) return;
    setComputing(false);
    // The new column has yet to get its name.
    requestAnimationFrame(() => document.querySelector<HTMLInputElement>(".output:last-child input")?.select());
  }

  // A row keeps its key while it moves, and so keeps the focus.
  const seen = new Map<string, number>();
  const rows = outputs.flatMap(({ expression }, index) => {
    const { value } = splitDefault(expression);
    const identity = value.kind === "column" ? textOf(value) : "computed";
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    const isListed = index < limit || value.kind !== "column";
    return isListed ? [<OutputRow key={`${identity} ${seen.get(identity)}`} index={index} />] : [];
  });
  return (
    <Section
      title={countOf(outputs.length, "column")}
      action={
        <Button size="small" variant="ghost" icon={Plus} onClick={() => setComputing(true)}>
          Computed column
        </Button>
      }
    >
      {isComputing && (
        <div className="new-formula">
          <div className="rule-line">
            <CommitInput
              className="formula"
              aria-label="Formula of the new column"
              placeholder="price * quantity"
              autoFocus
              value=""
              onCommit={addComputed}
            />
            <RemoveButton label="Drop the new column" onRemove={() => setComputing(false)} />
          </div>
          <p className="muted small">
            Use column names, + − * /, and functions such as <code>round(x, 2)</code>, <code>upper(x)</code> or{" "}
            <code>if(x &gt; 9, 'big', 'small')</code>. Then press Enter.
          </p>
        </div>
      )}
      <ul>{rows}</ul>
      {rows.length < outputs.length && (
        <Button size="small" variant="ghost" className="add-button" onClick={() => setLimit(limit + PAGE_ROWS)}>
          {formatCount(outputs.length - rows.length)} more
        </Button>
      )}
      {hidden.length > 0 && (
        <div className="rule-line">
          <ValueSelect
            label="Show another column"
            choices={hidden}
            cards={cards}
            onChange={(column) => editBlock(bench, (before) => showColumns(before, [column]))}
          />
        </div>
      )}
    </Section>
  );
}
