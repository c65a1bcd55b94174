import type { ReactElement } from "react";
import { typeName } from "../../columns/types";
import { countOf, formatCount } from "../../wording";
import { CodeBlock } from "../widgets/code-block";
import { Dialog } from "../widgets/dialog";
import { cellText } from "./cell-text";
import type { RowCache } from "./row-cache";
import type { Cell } from "./selection";

interface CellDialogProps {
  readonly rows: RowCache;
  readonly cell: Cell;
  readonly label: string;
  readonly onClose: () => void;
}

/** The whole of a value that is long or nested. */
export function CellDialog({ rows, cell, label, onClose }: CellDialogProps): ReactElement | null {
  const value = rows.get(cell.row, cell.column);
  if (value === undefined) return null;
  const { type } = rows.result.columns[cell.column];
  const length = typeof value === "string" ? ` · ${countOf([...value].length, "character")}` : "";
  return (
    <Dialog
      title={label}
      description={`Row ${formatCount(cell.row + 1)} · ${typeName(type)}${length}`}
      onClose={onClose}
    >
      <CodeBlock label="Value" code={cellText(value, type, "")} wrap />
    </Dialog>
  );
}
