// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be laid out in a virtual grid
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names the active cell
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { formatCount } from "../../wording";
import type { Shown } from "../state/result";
import { CellDialog } from "./cell-dialog";
import { columnLabels } from "./cell-text";
import { GridBody } from "./grid-body";
import { GridCell } from "./grid-cell";
import { HeaderRow } from "./header-row";
import {
  type Cell,
  cellAfterKey,
  clampCell,
  copySelection,
  HEADER_ROW,
  type Selection,
  selectedRange,
} from "./selection";
import { useGridTable } from "./use-grid-table";
import { useLoadedRows } from "./use-loaded-rows";
import { HEADER_HEIGHT, ROW_HEIGHT, useRowScroll } from "./use-row-scroll";
import "./grid.css";

const FIRST_CELL: Cell = { row: 0, column: 0 };
const RESIZE_STEPS: Record<string, number | undefined> = { "+": 24, "=": 24, "-": -24 };
const KEY_HELP =
  "Arrow keys move, with Shift to select. Enter opens a value. On a header, Enter sorts, " +
  "Alt and Down Arrow filters, and plus and minus resize.";

function cellOf({ target }: MouseEvent): Cell | undefined {
  const [row, column] = (target as Element).closest<HTMLElement>("[data-cell]")?.dataset.cell?.split(":") ?? [];
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

/** Renders only the rows and columns in view. Give it a new `key` for each query's result. */
export function Grid({ shown }: { readonly shown: Shown }): ReactElement {
  const { rows, queried } = shown;
  const { rowCount } = rows.result;
  const gridId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const labels = useMemo(() => columnLabels(queried.columns), [queried]);
  const table = useGridTable(shown, labels);
  const headers = table.getFlatHeaders();
  const gutterWidth = 22 + 7 * formatCount(queried.rowCount).length;

  const scroll = useRowScroll(scroller, rowCount);
  const columnScroll = useVirtualizer({
    horizontal: true,
    count: headers.length,
    getScrollElement: () => scroller.current,
    estimateSize: (column) => headers[column].getSize(),
    paddingStart: gutterWidth,
    scrollPaddingStart: gutterWidth,
    overscan: 3,
  });
  const columns = columnScroll.getVirtualItems();
  const { rowStart, rowEnd } = scroll;
  const columnStart = columns[0]?.index ?? 0;
  const columnEnd = columnStart + columns.length;
  useLoadedRows(rows, { rowStart, rowEnd, columnStart, columnEnd });

  const [selection, setSelection] = useState<Selection>({ anchor: FIRST_CELL, focus: FIRST_CELL });
  const [openColumn, setOpenColumn] = useState<number>();
  const [openCell, setOpenCell] = useState<Cell>();
  const isDragging = useRef(false);
  const last = { row: rowCount - 1, column: headers.length - 1 };
  const focus = clampCell(selection.focus, last);
  const clamped = { anchor: clampCell(selection.anchor, last), focus };
  const range = selectedRange(clamped);
  // A screen reader announces a cell only when the id changes.
  const activeId = `${gridId}-${focus.row}-${focus.column}`;
  const isFocusRendered =
    (focus.row === HEADER_ROW || (focus.row >= rowStart && focus.row < rowEnd)) &&
    focus.column >= columnStart &&
    focus.column < columnEnd;

  // The virtualizer caches the widths.
  useLayoutEffect(() => columnScroll.measure(), [table.state.columnSizing]);
  // Rows in a new order start at the top.
  useLayoutEffect(() => scroll.revealRow(0), [rows]);

  function select(cell: Cell, extend: boolean): void {
    setSelection(({ anchor }) => ({ anchor: extend ? anchor : cell, focus: cell }));
  }

  /** Says whether the key meant anything. */
  function handleKey(event: KeyboardEvent): boolean {
    const target = cellAfterKey(event, focus, last, scroll.rowsPerPage);
    const command = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : undefined;
    const { column } = headers[focus.column];
    const resizeStep = focus.row === HEADER_ROW ? RESIZE_STEPS[event.key] : undefined;
    if (target) {
      select(target, event.shiftKey);
      if (target.row !== HEADER_ROW) scroll.revealRow(target.row);
      columnScroll.scrollToIndex(target.column);
    } else if (command === "a") setSelection({ anchor: { ...last }, focus: { row: HEADER_ROW, column: 0 } });
    else if (command === "c") copySelection(clamped, rows, labels);
    else if (command) return false;
    else if (event.altKey && event.key === "ArrowDown") setOpenColumn(focus.column);
    else if (resizeStep) table.setColumnSizing((sizes) => ({ ...sizes, [column.id]: column.getSize() + resizeStep }));
    else if (event.key !== "Enter" && event.key !== " ") return false;
    else if (focus.row === HEADER_ROW) column.toggleSorting(undefined, event.shiftKey);
    else setOpenCell(focus);
    return true;
  }

  function onMouseDown(event: MouseEvent): void {
    const cell = cellOf(event);
    isDragging.current = cell !== undefined && cell.row !== HEADER_ROW && event.button === 0;
    if (cell && event.button === 0) select(cell, event.shiftKey && isDragging.current);
  }

  function onMouseMove(event: MouseEvent): void {
    isDragging.current &&= event.buttons === 1;
    const cell = isDragging.current ? cellOf(event) : undefined;
    if (cell && (cell.row !== focus.row || cell.column !== focus.column)) select(cell, true);
  }

  const geometry = { "--row": `${ROW_HEIGHT}px`, "--header": `${HEADER_HEIGHT}px`, "--gutter": `${gutterWidth}px` };
  return (
    <>
      <div
        ref={scroller}
        className="grid"
        style={geometry as CSSProperties}
        role="grid"
        tabIndex={0}
        aria-label="Results"
        aria-description={KEY_HELP}
        aria-rowcount={rowCount + 1}
        aria-colcount={headers.length}
        aria-multiselectable
        aria-readonly
        aria-activedescendant={isFocusRendered ? activeId : undefined}
        onScroll={() => {
          rows.noteScroll();
          scroll.onScroll();
        }}
        onKeyDown={(event) => event.target === scroller.current && handleKey(event) && event.preventDefault()}
        onFocus={({ target, currentTarget }) => currentTarget.contains(target) && currentTarget.focus()}
        onMouseDown={onMouseDown}
        onMouseMove={onMouseMove}
        onDoubleClick={(event) => cellOf(event)?.row === HEADER_ROW || setOpenCell(cellOf(event))}
      >
        <div className="grid-extent" style={{ width: columnScroll.getTotalSize(), height: scroll.scrollHeight }}>
          <div className="grid-viewport" style={{ height: Math.min(scroll.viewportHeight, scroll.scrollHeight) }}>
            <HeaderRow
              shown={shown}
              headers={headers}
              labels={labels}
              columns={columns}
              activeColumn={focus.row === HEADER_ROW ? focus.column : undefined}
              activeId={activeId}
              openColumn={openColumn}
              onOpenColumn={setOpenColumn}
            />
            <GridBody scroll={scroll}>
              {(row) =>
                columns.map(({ index, start, size }) => (
                  <GridCell
                    key={index}
                    row={row}
                    column={index}
                    value={rows.get(row, index)}
                    type={queried.columns[index].type}
                    left={start}
                    width={size}
                    activeId={focus.row === row && focus.column === index ? activeId : undefined}
                    isSelected={
                      row >= range.rowStart &&
                      row < range.rowEnd &&
                      index >= range.columnStart &&
                      index < range.columnEnd
                    }
                  />
                ))
              }
            </GridBody>
          </div>
        </div>
      </div>
      {openCell && (
        <CellDialog
          rows={rows}
          cell={openCell}
          label={labels[openCell.column]}
          onClose={() => setOpenCell(undefined)}
        />
      )}
    </>
  );
}
