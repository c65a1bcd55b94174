import {
  type ColumnDef,
  columnResizingFeature,
  columnSizingFeature,
  functionalUpdate,
  type Header,
  type ReactTable,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useMemo, useState } from "react";
import type { Value } from "../../columns/types";
import { arrangeRows, type Shown } from "../state/result";
import { cellText } from "./cell-text";
import type { RowCache } from "./row-cache";

const features = tableFeatures({ columnSizingFeature, columnResizingFeature, rowSortingFeature });

type Row = Value[];
export type GridHeader = Header<typeof features, Row, unknown>;

const COLUMN_WIDTH = { min: 64, unmeasured: 130, maxAtFirst: 360, max: 2000 };
const MEASURED_ROWS = 100;
const CELL_PADDING = 24;
/** The type's icon, the sort arrow and the menu button. */
const HEADER_PADDING = 72;

/** The table keeps the columns, their widths and the order. The rows stay in the worker, which sorts them. */
const NO_ROWS: Row[] = [];

function defineColumns(rows: RowCache, labels: readonly string[]): ColumnDef<typeof features, Row>[] {
  const ruler = document.createElement("canvas").getContext("2d");
  if (ruler) ruler.font = `500 13px ${getComputedStyle(document.body).fontFamily}`;
  function widthOf(text: string): number {
    // Digits are set in one width.
    return ruler?.measureText(text.slice(0, 80).replace(/\d/g, "0")).width ?? 0;
  }
  return rows.result.columns.map(({ type }, column) => {
    let width = widthOf(labels[column]) + HEADER_PADDING;
    for (let row = 0; row < Math.min(MEASURED_ROWS, rows.result.rowCount); row++) {
      const value = rows.get(row, column);
      const needed = value === undefined ? COLUMN_WIDTH.unmeasured : widthOf(cellText(value, type)) + CELL_PADDING;
      width = Math.max(width, needed);
    }
    const size = Math.ceil(Math.min(width, COLUMN_WIDTH.maxAtFirst));
    return { id: String(column), accessorFn: (row: Row) => row[column], size };
  });
}

/** A column's id is its position, since names can repeat. */
export function useGridTable(
  { rows, arrangement }: Shown,
  labels: readonly string[],
): ReactTable<typeof features, Row> {
  const [columns] = useState(() => defineColumns(rows, labels));
  const sorting = useMemo(
    () => arrangement.sorts.map(({ column, descending }) => ({ id: String(column), desc: descending })),
    [arrangement],
  );
  return useTable({
    features,
    columns,
    data: NO_ROWS,
    defaultColumn: { minSize: COLUMN_WIDTH.min, maxSize: COLUMN_WIDTH.max },
    columnResizeMode: "onChange",
    manualSorting: true,
    sortDescFirst: false,
    state: { sorting },
    onSortingChange: (update) => {
      const sorts = functionalUpdate(update, sorting).map(({ id, desc }) => ({ column: Number(id), descending: desc }));
      arrangeRows({ ...arrangement, sorts });
    },
  });
}
