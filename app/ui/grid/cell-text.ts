import { formatValue } from "../../columns/text/format-value";
import { type DataType, isNested, type Value } from "../../columns/types";
import type { ResultColumn } from "../../database/session";
import { guardFormula } from "../../formats/export-formats";

/** A value as the page shows it. No step goes through `Date`, so the viewer's time zone plays no part. */
export function cellText(value: Value, type: DataType, indent?: string): string {
  if (value === null) return "NULL";
  if (isNested(type)) return nestedText(value, type, indent);
  // Spark would write twelve million as 1.2E7.
  return type.kind === "double" ? String(value) : formatValue(value, type);
}

/** As JSON. Given an indent, a member a line. */
function nestedText(value: Value, type: DataType, indent?: string): string {
  if (value === null) return "null";
  if (!isNested(type)) {
    const text = cellText(value, type);
    return ["string", "date", "timestamp"].includes(type.kind) ? JSON.stringify(text) : text;
  }
  const inner = indent === undefined ? undefined : `${indent}  `;
  const members = (value as readonly Value[]).map((member, index) =>
    type.kind === "array"
      ? nestedText(member, type.element, inner)
      : `${JSON.stringify(type.fields[index].name)}: ${nestedText(member, type.fields[index].type, inner)}`,
  );
  const [open, close] = type.kind === "array" ? "[]" : "{}";
  if (inner === undefined || members.length === 0) return open + members.join(", ") + close;
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** A name that several columns share gets its table in front, and a number where even that repeats. */
export function columnLabels(columns: readonly ResultColumn[]): string[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const seen = new Map<string, number>();
  return columns.map(({ name, table }) => {
    const label = table && counts.get(name.toLowerCase()) !== 1 ? `${table}.${name}` : name;
    const occurrence = (seen.get(label) ?? 0) + 1;
    seen.set(label, occurrence);
    return occurrence === 1 ? label : `${label} (${occurrence})`;
  });
}

function clipboardField(text: string): string {
  return /[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Tab-separated, as spreadsheets paste it. NULL is an empty cell, and text never becomes a formula. */
export function clipboardText(
  rows: readonly (readonly Value[])[],
  types: readonly DataType[],
  headers?: readonly string[],
): string {
  const lines = rows.map((row) =>
    row.map((value, column) => {
      if (value === null) return "";
      const text = cellText(value, types[column]);
      return types[column].kind === "string" ? guardFormula(text) : text;
    }),
  );
  if (headers) lines.unshift(headers.map(guardFormula));
  return lines.map((line) => line.map(clipboardField).join("\t")).join("\n");
}
