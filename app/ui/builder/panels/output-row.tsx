import { GripVertical, SlidersHorizontal } from "lucide-react";
import { type DragEvent, type KeyboardEvent, type ReactElement, useState } from "react";
import { flushSync } from "react-dom";
import { IconButton } from "../../widgets/button";
import { columnsIn, includes, isGrouped, stringLiteral } from "../model/expressions";
import { formulaText, readFormula } from "../model/formulas";
import { cardLabel } from "../model/names";
import { moveOutput, removeOutput, renameOutput, replaceOutput, setDefault, splitDefault } from "../model/output-edits";
import { guessType, outputName, visibleSources } from "../model/scope";
import { tryLiteral } from "../model/typed-values";
import { editBlock, useWorkbench } from "../workbench";
import { CommitInput, columnChoices, RemoveButton } from "./controls";
import { Operand } from "./operand";

const DRAGGED_INDEX = "application/x-mortise-output";
const KEY_MOVES: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

export function OutputRow({ index }: { readonly index: number }): ReactElement {
  const bench = useWorkbench();
  const { outputs, sources } = bench.block;
  const output = outputs[index];
  const name = outputName(output);
  const { value, fallback } = splitDefault(output.expression);
  const [isOpen, setOpen] = useState(false);
  const [isDropTarget, setDropTarget] = useState(false);

  function move(from: number, to: number): void {
    editBlock(bench, (block) => moveOutput(block, from, Math.max(0, Math.min(outputs.length - 1, to))));
  }

  function onGripKey(event: KeyboardEvent<HTMLElement>): void {
    if (!(event.key in KEY_MOVES)) return;
    event.preventDefault();
    const row = event.currentTarget.closest("ul");
    const to = Math.max(0, Math.min(outputs.length - 1, index + KEY_MOVES[event.key]));
    flushSync(() => move(index, to));
    row?.querySelector<HTMLElement>(`[data-index="${to}"] .output-grip`)?.focus();
  }

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes(DRAGGED_INDEX)) return;
    event.preventDefault();
    setDropTarget(true);
  }

  function onDrop(event: DragEvent): void {
    setDropTarget(false);
    const from = event.dataTransfer.getData(DRAGGED_INDEX);
    if (from !== "") move(Number(from), index);
  }

  const [place] = value.kind === "column" ? columnsIn(value) : [];
  const card = sources.find(({ alias }) => alias === place?.parts[0]);
  const column = place?.parts.slice(1).join(".");
  const origin = card
    ? [column !== name && column, sources.length > 1 && cardLabel(card, sources)].filter(Boolean).join(" · ")
    : formulaText(value, visibleSources(sources));
  return (
    <li
      className="output"
      data-index={index}
      data-drop={isDropTarget}
      onDragOver={onDragOver}
      onDragLeave={() => setDropTarget(false)}
      onDrop={onDrop}
    >
      <div className="rule-line">
        <button
          type="button"
          className="output-grip"
          aria-label={`Move ${name}`}
          title="Drag, or press the arrow keys"
          draggable
          onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_INDEX, String(index))}
          onKeyDown={onGripKey}
        >
          <GripVertical aria-hidden />
        </button>
        <CommitInput
          aria-label={`Name of column ${index + 1}`}
          value={name}
          onCommit={(text) => editBlock(bench, (block) => renameOutput(block, index, text.trim()))}
        />
        <span className="output-origin muted small truncate" title={origin}>
          {origin}
        </span>
        <IconButton
          icon={SlidersHorizontal}
          size="small"
          label={`${card ? "Default" : "Formula and default"} for ${name}`}
          aria-expanded={isOpen}
          data-in-use={fallback !== undefined}
          onClick={() => setOpen(!isOpen)}
        />
        <RemoveButton
          label={`Remove ${name}`}
          onRemove={() => editBlock(bench, (block) => removeOutput(block, index))}
        />
      </div>
      {isOpen && <OutputDetails index={index} />}
    </li>
  );
}

function OutputDetails({ index }: { readonly index: number }): ReactElement {
  const bench = useWorkbench();
  const { block } = bench;
  const cards = visibleSources(block.sources);
  const output = block.outputs[index];
  const { value, fallback } = splitDefault(output.expression);

  function setFormula(text: string): void {
    const expression = readFormula(text, cards, block.outputs.toSpliced(index, 1));
    editBlock(bench, (before) => replaceOutput(before, index, { expression, name: outputName(output) }));
  }

  /** A word in a column of numbers or dates turns the column into text. */
  function setText(text: string): void {
    const literal = tryLiteral(text, guessType(value, cards));
    const next = text === "" ? undefined : (literal ?? stringLiteral(text));
    editBlock(bench, (before) => setDefault(before, index, next, literal === undefined));
  }

  const others = columnChoices(cards).filter(
    ({ expression }) => !isGrouped(block) || includes(block.groupBy, expression),
  );
  return (
    <div className="output-details">
      {value.kind !== "column" && (
        <div className="rule-line">
          <span className="rule-word muted small">Formula</span>
          <CommitInput
            className="formula"
            aria-label="Formula"
            value={formulaText(output.expression, cards)}
            onCommit={setFormula}
          />
        </div>
      )}
      <div className="rule-line">
        <span className="rule-word muted small">If empty</span>
        <Operand
          label="Value if empty"
          placeholder="leave it empty"
          value={fallback}
          choices={others}
          cards={cards}
          onColumn={(column) => editBlock(bench, (before) => setDefault(before, index, column))}
          onText={setText}
        />
        {fallback && <RemoveButton label="Leave it empty" onRemove={() => setText("")} />}
      </div>
    </div>
  );
}
