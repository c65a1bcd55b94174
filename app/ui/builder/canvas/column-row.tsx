import { Handle, Position } from "@xyflow/react";
import type { KeyboardEvent, ReactElement } from "react";
import { typeName } from "../../../columns/types";
import { TypeIcon } from "../../widgets/type-icon";
import { joinColumns } from "../card-actions";
import type { Card } from "../model/design";
import { columnAt, same, textOf } from "../model/expressions";
import { cardLabel } from "../model/names";
import { hideColumns, showColumns } from "../model/output-edits";
import type { NestedField } from "../model/scope";
import { updateView } from "../view-state";
import { editBlock, useWorkbench } from "../workbench";
import { handleOf } from "./links";

interface ColumnRowProps {
  readonly card: Card;
  readonly field: NestedField;
  /** The SQL of what the result shows; absent where none of this card's columns can be shown. */
  readonly shown?: ReadonlySet<string>;
  readonly isKey: boolean;
  /** Gives a nested field's whole path, for when its parent may not be listed. */
  readonly spellOut: boolean;
}

const INDENT = 12;
const ROW_BUTTON = ".column-handle";

/** Up and down go through a card's columns, left and right to the next card. */
function neighbour(row: HTMLElement, key: string): HTMLElement | null | undefined {
  if (key === "ArrowDown") return row.closest("li")?.nextElementSibling?.querySelector(ROW_BUTTON);
  if (key === "ArrowUp") return row.closest("li")?.previousElementSibling?.querySelector(ROW_BUTTON);
  const node = row.closest(".react-flow__node");
  if (key === "ArrowRight") return node?.nextElementSibling?.querySelector(ROW_BUTTON);
  return key === "ArrowLeft" ? node?.previousElementSibling?.querySelector(ROW_BUTTON) : undefined;
}

export function ColumnRow({ card, field: { path, type }, shown, isKey, spellOut }: ColumnRowProps): ReactElement {
  const bench = useWorkbench();
  const { picked } = bench.view;
  const place = { alias: card.alias, path };
  const column = columnAt(place);
  const isPicked = picked !== undefined && same(columnAt(picked), column);
  const fullName = `${cardLabel(card, bench.cards)}.${path.join(".")}`;

  function pick(): void {
    if (picked && picked.alias !== card.alias) joinColumns(bench, picked, place);
    else updateView({ picked: isPicked ? undefined : place });
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Enter" || event.key === " ") pick();
    else if (event.key.startsWith("Arrow")) neighbour(event.currentTarget, event.key)?.focus();
    else return;
    event.preventDefault();
  }

  return (
    <li className="column-row" data-key={isKey}>
      {shown && (
        <label className="column-tick">
          <input
            type="checkbox"
            aria-label={`Show ${fullName}`}
            checked={shown.has(textOf(column))}
            onChange={({ target }) =>
              editBlock(bench, (block) => (target.checked ? showColumns : hideColumns)(block, [column]))
            }
          />
        </label>
      )}
      <Handle
        id={handleOf(path)}
        type="source"
        position={Position.Right}
        className="column-handle"
        role="button"
        tabIndex={0}
        aria-label={`Join on ${fullName}`}
        aria-pressed={isPicked}
        title={`${path.join(".")}: ${type.kind === "void" ? "computed" : typeName(type)}`}
        onClick={pick}
        onKeyDown={onKeyDown}
      >
        <span className="grow truncate" style={{ paddingLeft: spellOut ? 0 : (path.length - 1) * INDENT }}>
          {spellOut ? path.join(".") : path.at(-1)}
        </span>
        {type.kind !== "void" && <TypeIcon type={type} />}
      </Handle>
    </li>
  );
}
