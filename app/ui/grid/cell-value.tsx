import type { ReactNode } from "react";
import type { DataType, Value } from "../../columns/types";
import { cellText } from "./cell-text";
import "./cell-value.css";

/** More than the widest column shows. */
const MAX_SHOWN_CHARACTERS = 400;

/** A value on one line. NULL is marked, and so are the spaces around a text, which make joins miss. */
export function CellValue({ value, type }: { readonly value: Value; readonly type: DataType }): ReactNode {
  if (value === null) return <span className="value-null">NULL</span>;
  const text = cellText(value, type)
    .slice(0, MAX_SHOWN_CHARACTERS)
    .replace(/\r\n?|\n/g, "↵");
  const core = text.trim();
  if (core === text) return text;
  const before = text.slice(0, text.length - text.trimStart().length);
  return (
    <>
      <span className="value-space">{before}</span>
      {core}
      <span className="value-space">{text.slice(before.length + core.length)}</span>
    </>
  );
}
