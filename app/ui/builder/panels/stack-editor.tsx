import { type ReactElement, useState } from "react";
import { nameKey } from "../../../plan/catalog";
import { countOf } from "../../../wording";
import { Button } from "../../widgets/button";
import { Dialog } from "../../widgets/dialog";
import { Checkbox } from "../../widgets/fields";
import { refuse, type Stack, type TableShape } from "../model/design";
import { stackFields } from "../model/stack";
import { addStack, replaceBody } from "../model/step-edits";
import { updateView } from "../view-state";
import { editDesign, useWorkbench } from "../workbench";
import { Section } from "./controls";

const MAX_NAMED = 3;

function namesOf({ fields }: TableShape): Set<string> {
  return new Set(fields.map(({ name }) => nameKey(name)));
}

/** The tables that share most of their columns with the first that has such company. */
function likeTables(tables: readonly TableShape[]): TableShape[] {
  const families = tables.map((table) => {
    const names = namesOf(table);
    return tables.filter(
      ({ fields }) =>
        2 * fields.filter(({ name }) => names.has(nameKey(name))).length > Math.max(fields.length, names.size),
    );
  });
  return families.find((family) => family.length > 1) ?? [];
}

function StackForm({
  stack,
  onChange,
}: {
  readonly stack: Stack;
  readonly onChange: (stack: Stack) => void;
}): ReactElement {
  const { tables } = useWorkbench();
  const columns = stackFields({ ...stack, labelled: false });
  function describe(table: TableShape, isStacked: boolean): string {
    const own = namesOf(table);
    const missing = isStacked ? columns.filter(({ name }) => !own.has(nameKey(name))).map(({ name }) => name) : [];
    if (missing.length === 0) return countOf(table.fields.length, "column");
    return `empty in ${missing.length > MAX_NAMED ? countOf(missing.length, "column") : missing.join(", ")}`;
  }
  return (
    <>
      <Section title="Tables to stack">
        <div>
          {tables.map((table) => {
            const others = stack.tables.filter(({ name }) => name !== table.name);
            const isStacked = others.length < stack.tables.length;
            return (
              <Checkbox
                key={table.name}
                checked={isStacked}
                onChange={(isOn) => onChange({ ...stack, tables: isOn ? [...others, table] : others })}
              >
                <span className="truncate">{table.name}</span>
                <span className="muted small truncate">{describe(table, isStacked)}</span>
              </Checkbox>
            );
          })}
        </div>
      </Section>
      <Section title="Options">
        <div>
          <Checkbox checked={stack.labelled} onChange={(labelled) => onChange({ ...stack, labelled })}>
            Add a column that names each row’s table
          </Checkbox>
          <Checkbox checked={stack.distinct} onChange={(distinct) => onChange({ ...stack, distinct })}>
            Keep identical rows only once
          </Checkbox>
        </div>
      </Section>
    </>
  );
}

const EXPLANATION = "The rows of each table go under those of the one before. Columns are matched by name.";

export function StackDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const bench = useWorkbench();
  const [stack, setStack] = useState<Stack>({
    kind: "stack",
    tables: likeTables(bench.tables),
    distinct: false,
    labelled: false,
  });
  function create(): void {
    if (editDesign(bench, (design) => addStack(design, bench.position, stack, bench.loaded)))
      updateView({ panel: "join" });
    onClose();
  }
  return (
    <Dialog
      title="Stack tables"
      description={EXPLANATION}
      size="small"
      onClose={onClose}
      footer={
        <Button variant="primary" disabled={stack.tables.length < 2} onClick={create}>
          Stack
        </Button>
      }
    >
      <StackForm stack={stack} onChange={setStack} />
    </Dialog>
  );
}

/** Takes the canvas's place while a stack is the open step. */
export function StackEditor({ stack }: { readonly stack: Stack }): ReactElement {
  const bench = useWorkbench();
  function change(next: Stack): void {
    editDesign(bench, (design) =>
      next.tables.length < 2 ? refuse("A stack needs two tables or more.") : replaceBody(design, bench.position, next),
    );
  }
  return (
    <div className="stack-editor stack">
      <p className="muted">{EXPLANATION}</p>
      <StackForm stack={stack} onChange={change} />
    </div>
  );
}
