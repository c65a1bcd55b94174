import { useEffect, useReducer, useRef } from "react";
import type { RowWindow } from "../../database/session";
import type { RowCache } from "./row-cache";

/** Rows and columns to read beyond those in view, so that steady scrolling meets no gap. */
const AHEAD = { rows: 48, columns: 4 };

/** Keeps the cells in view loaded. One read is under way at a time, so dragging the scroll bar builds no queue. */
export function useLoadedRows(rows: RowCache, window: Required<RowWindow>): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  const isReading = useRef(false);
  const isStale = useRef(false);

  useEffect(() => {
    isStale.current = isReading.current;
    if (isReading.current) return;
    isReading.current = true;
    rows
      .load({
        rowStart: Math.max(0, window.rowStart - AHEAD.rows),
        rowEnd: window.rowEnd + AHEAD.rows,
        columnStart: Math.max(0, window.columnStart - AHEAD.columns),
        columnEnd: window.columnEnd + AHEAD.columns,
      })
      // A read fails when its result was released meanwhile, and the grid then shows another.
      .catch(() => false)
      .then((wasRead) => {
        isReading.current = false;
        if (wasRead || isStale.current) render();
      });
  });
}
