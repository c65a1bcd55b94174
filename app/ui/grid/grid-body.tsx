// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be laid out in a virtual grid
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names the active cell
import type { ReactElement, ReactNode } from "react";
import { formatCount } from "../../wording";
import { HEADER_HEIGHT, ROW_HEIGHT, type RowScroll } from "./use-row-scroll";

/** Rows are placed from the last multiple of this, which keeps their positions within what a browser can lay out. */
const ANCHOR_ROWS = 1024;

interface GridBodyProps {
  readonly scroll: RowScroll;
  /** A row's cells. */
  readonly children: (row: number) => ReactNode;
}

/** The rows in view. They keep their places on one layer that slides, so scrolling paints only those that come in. */
export function GridBody({ scroll: { rowStart, rowEnd, offset }, children }: GridBodyProps): ReactElement {
  const anchor = rowStart - (rowStart % ANCHOR_ROWS);
  const rows = Array.from({ length: rowEnd - rowStart }, (_, index) => rowStart + index);
  const placeOf = (row: number): { top: number } => ({ top: (row - anchor) * ROW_HEIGHT });
  // Text blurs unless its layer lies on whole pixels.
  const shift = Math.round((HEADER_HEIGHT + anchor * ROW_HEIGHT - offset) * devicePixelRatio) / devicePixelRatio;
  return (
    <div className="grid-body" role="rowgroup" style={{ transform: `translateY(${shift}px)` }}>
      <div className="grid-numbers" aria-hidden>
        {rows.map((row) => (
          <div key={row} className="grid-gutter" style={placeOf(row)} data-number={formatCount(row + 1)} />
        ))}
      </div>
      {rows.map((row) => (
        <div key={row} className="grid-row" role="row" aria-rowindex={row + 2} style={placeOf(row)}>
          {children(row)}
        </div>
      ))}
    </div>
  );
}
