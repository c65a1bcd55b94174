import type { KeyboardEvent } from "react";
import type { RowWindow } from "../../database/session";
import { countOf, formatCount } from "../../wording";
import { reportError, showToast } from "../state/toasts";
import { clipboardText } from "./cell-text";
import type { RowCache } from "./row-cache";

export const HEADER_ROW = -1;
const MAX_COPIED_CELLS = 1_000_000;

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** The rectangle between two corners. The keys move `focus`. */
export interface Selection {
  readonly anchor: Cell;
  readonly focus: Cell;
}

/** Starts at HEADER_ROW where the headers are selected too. */
export function selectedRange({ anchor, focus }: Selection): Required<RowWindow> {
  return {
    rowStart: Math.min(anchor.row, focus.row),
    rowEnd: Math.max(anchor.row, focus.row) + 1,
    columnStart: Math.min(anchor.column, focus.column),
    columnEnd: Math.max(anchor.column, focus.column) + 1,
  };
}

/** Where a key takes the focus, as in a spreadsheet; undefined for a key that does not move it. */
export function cellAfterKey(event: KeyboardEvent, from: Cell, last: Cell, rowsPerPage: number): Cell | undefined {
  const toEdge = event.ctrlKey || event.metaKey;
  const { row, column } = from;
  const moves: Record<string, Cell | undefined> = {
    ArrowUp: { row: toEdge ? 0 : row - 1, column },
    ArrowDown: { row: toEdge ? last.row : row + 1, column },
    ArrowLeft: { row, column: toEdge ? 0 : column - 1 },
    ArrowRight: { row, column: toEdge ? last.column : column + 1 },
    PageUp: { row: Math.max(0, row - rowsPerPage), column },
    PageDown: { row: row + rowsPerPage, column },
    Home: { row: toEdge ? 0 : row, column: 0 },
    End: { row: toEdge ? last.row : row, column: last.column },
  };
  const target = event.altKey ? undefined : moves[event.key];
  return target && clampCell(target, last);
}

export function clampCell({ row, column }: Cell, last: Cell): Cell {
  return { row: Math.max(HEADER_ROW, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

export async function copySelection(selection: Selection, rows: RowCache, labels: readonly string[]): Promise<void> {
  const range = selectedRange(selection);
  const { columnStart, columnEnd } = range;
  const rowStart = Math.max(0, range.rowStart);
  const cellCount = (range.rowEnd - rowStart) * (columnEnd - columnStart);
  if (cellCount > MAX_COPIED_CELLS) {
    const limit = formatCount(MAX_COPIED_CELLS);
    return reportError(
      `The selection has ${countOf(cellCount, "cell")}, and up to ${limit} can be copied. Use Export.`,
    );
  }
  const types = rows.result.columns.slice(columnStart, columnEnd).map(({ type }) => type);
  const headers = range.rowStart === HEADER_ROW ? labels.slice(columnStart, columnEnd) : undefined;
  const text = rows.read({ ...range, rowStart }).then((values) => clipboardText(values, types, headers));
  try {
    // Given a promise, the write still counts as the key press's own when the rows arrive.
    const content = text.then((plain) => new Blob([plain], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    if (cellCount > 1) showToast({ tone: "success", message: `Copied ${countOf(cellCount, "cell")}.` });
  } catch {
    reportError("The browser refused access to the clipboard. Use Export instead.");
  }
}
