// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be laid out in a virtual grid
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names the active cell
import { ArrowDown, ArrowUp, ListFilter } from "lucide-react";
import type { ReactElement } from "react";
import { typeName } from "../../columns/types";
import type { Shown } from "../state/result";
import { Popover } from "../widgets/popover";
import { TypeIcon } from "../widgets/type-icon";
import { ColumnPanel } from "./column-panel";
import { HEADER_ROW } from "./selection";
import type { GridHeader } from "./use-grid-table";

interface HeaderCellProps {
  readonly shown: Shown;
  readonly header: GridHeader;
  readonly label: string;
  readonly left: number;
  /** Set on the cell that has the focus. */
  readonly activeId?: string;
  /** Of the column's panel. */
  readonly isOpen: boolean;
  readonly onOpenChange: (isOpen: boolean) => void;
}

const ARIA_SORT = { asc: "ascending", desc: "descending" } as const;

export function HeaderCell({
  shown,
  header,
  label,
  left,
  activeId,
  isOpen,
  onOpenChange,
}: HeaderCellProps): ReactElement {
  const column = Number(header.column.id);
  const { name, type, table } = shown.queried.columns[column];
  const qualifier = label.startsWith(`${table}.${name}`) ? `${table}.` : "";
  const sorted = header.column.getIsSorted();
  const isFiltered = shown.arrangement.filters.some((filter) => filter.column === column);
  return (
    <div
      id={activeId}
      className="grid-cell grid-heading"
      role="columnheader"
      aria-label={label}
      aria-description={typeName(type)}
      aria-colindex={column + 1}
      aria-sort={sorted ? ARIA_SORT[sorted] : undefined}
      data-cell={`${HEADER_ROW}:${column}`}
      style={{ left, width: header.getSize() }}
    >
      {/* biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions: the grid takes the keys */}
      <div
        className="grid-sort"
        title={`${label} · ${typeName(type)}`}
        onClick={header.column.getToggleSortingHandler()}
      >
        <TypeIcon type={type} />
        <span className="truncate">
          <span className="grid-qualifier">{qualifier}</span>
          {label.slice(qualifier.length)}
        </span>
        {sorted === "asc" && <ArrowUp aria-hidden className="grid-arrow" />}
        {sorted === "desc" && <ArrowDown aria-hidden className="grid-arrow" />}
      </div>
      <Popover
        label={`Column ${label}`}
        open={isOpen}
        onOpenChange={onOpenChange}
        trigger={
          <button
            type="button"
            className="grid-filter"
            tabIndex={-1}
            aria-label="Filter or profile"
            data-on={isFiltered}
          >
            <ListFilter aria-hidden />
          </button>
        }
      >
        <ColumnPanel shown={shown} column={column} label={label} onDone={() => onOpenChange(false)} />
      </Popover>
      <div
        className="grid-resizer"
        aria-hidden
        onMouseDown={header.getResizeHandler()}
        onTouchStart={header.getResizeHandler()}
        onDoubleClick={() => header.column.resetSize()}
      />
    </div>
  );
}
