// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be laid out in a virtual grid
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names the active cell
import { memo, type ReactElement } from "react";
import type { DataType, Value } from "../../columns/types";
import { CellValue } from "./cell-value";

interface GridCellProps {
  readonly row: number;
  readonly column: number;
  /** Undefined while it is being read. */
  readonly value: Value | undefined;
  readonly type: DataType;
  readonly left: number;
  readonly width: number;
  /** Set on the cell that has the focus. */
  readonly activeId?: string;
  readonly isSelected: boolean;
}

function Cell({ row, column, value, type, left, width, activeId, isSelected }: GridCellProps): ReactElement {
  return (
    <div
      id={activeId}
      className="grid-cell"
      role="gridcell"
      aria-colindex={column + 1}
      aria-selected={isSelected}
      aria-busy={value === undefined || undefined}
      data-cell={`${row}:${column}`}
      data-type={type.kind}
      style={{ left, width }}
    >
      {value !== undefined && <CellValue value={value} type={type} />}
    </div>
  );
}

export const GridCell = memo(Cell);
