import { ChevronRight, Ellipsis, Eye, Layers, Pencil, Plus, Redo2, Table2, Undo2, Workflow } from "lucide-react";
import { type ReactElement, useState } from "react";
import { showRows } from "../state/result";
import { Button, IconButton } from "../widgets/button";
import { COMMAND_KEY } from "../widgets/format";
import { Menu, MenuItem, MenuSeparator } from "../widgets/menu";
import { placeTable } from "./card-actions";
import { travel, useCanTravel } from "./edit-history";
import { namesInUse, renameStep, resultAsTable } from "./model/step-edits";
import { bodyAt } from "./model/steps";
import { writeStep } from "./model/write-design";
import { NameDialog } from "./name-dialog";
import { StackDialog } from "./panels/stack-editor";
import { updateView } from "./view-state";
import { editDesign, useWorkbench } from "./workbench";

export function Toolbar(): ReactElement {
  const bench = useWorkbench();
  const [canUndo, canRedo] = [useCanTravel("undo"), useCanTravel("redo")];
  return (
    <div className="builder-toolbar bar">
      <AddTableMenu />
      {bench.design.steps.length > 0 && <StepTrail />}
      <span className="grow" />
      <IconButton
        icon={Undo2}
        label={`Undo (${COMMAND_KEY}+Z)`}
        size="small"
        disabled={!canUndo}
        onClick={() => travel("undo")}
      />
      <IconButton
        icon={Redo2}
        label={`Redo (${COMMAND_KEY}+Shift+Z)`}
        size="small"
        disabled={!canRedo}
        onClick={() => travel("redo")}
      />
    </div>
  );
}

function AddTableMenu(): ReactElement {
  const bench = useWorkbench();
  const { design, position, block, tables, cards, loaded, stepName } = bench;
  const [isStacking, setStacking] = useState(false);
  function continueFromResult(): void {
    if (
      editDesign(
        bench,
        (before) => resultAsTable(before, loaded),
        () => ({}),
      )
    )
      updateView({ panel: "join", added: [] });
  }
  return (
    <>
      <Menu
        trigger={
          <Button size="small" icon={Plus} disabled={bodyAt(design, position).kind === "stack"}>
            Add table
          </Button>
        }
      >
        {tables.map((table) => (
          <MenuItem
            key={table.name}
            icon={design.steps.some(({ name }) => name === table.name) ? Workflow : Table2}
            hint={block.sources.length > 0 && cards.some((card) => card.table.name === table.name) && "again"}
            onSelect={() => placeTable(bench, table)}
          >
            {table.name}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={Layers} disabled={tables.length < 2} onSelect={() => setStacking(true)}>
          Stack tables with like columns…
        </MenuItem>
        <MenuItem
          icon={Workflow}
          disabled={stepName !== undefined || block.sources.length === 0}
          onSelect={continueFromResult}
        >
          Use this result as a table
        </MenuItem>
      </Menu>
      {isStacking && <StackDialog onClose={() => setStacking(false)} />}
    </>
  );
}

function StepTrail(): ReactElement {
  const bench = useWorkbench();
  const { design, position, stepName, loaded } = bench;
  const [isRenaming, setRenaming] = useState(false);
  function rename(name: string): void {
    if (editDesign(bench, (before) => renameStep(before, position, name))) updateView({ step: name });
  }
  return (
    <>
      <nav className="step-trail" aria-label="Steps">
        {[...design.steps.map(({ name }) => name), undefined].map((name, index) => (
          <span key={name ?? ""} className="step">
            {index > 0 && <ChevronRight aria-hidden />}
            <button
              type="button"
              aria-current={name === stepName && "step"}
              onClick={() => updateView({ step: name, picked: undefined })}
            >
              {name ?? "Final result"}
            </button>
          </span>
        ))}
      </nav>
      {stepName !== undefined && (
        <Menu trigger={<IconButton icon={Ellipsis} size="small" label={`More for the step ${stepName}`} />}>
          <MenuItem
            icon={Eye}
            onSelect={() => showRows({ title: `The step ${stepName}`, sql: writeStep(design, position) })}
          >
            Show its rows
          </MenuItem>
          <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
            Rename…
          </MenuItem>
        </Menu>
      )}
      {isRenaming && stepName !== undefined && (
        <NameDialog
          title="Rename the step"
          name={stepName}
          taken={namesInUse(design, loaded)}
          onRename={rename}
          onClose={() => setRenaming(false)}
        />
      )}
    </>
  );
}
