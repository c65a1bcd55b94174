import { formatValue } from "../columns/text/format-value";
import { isNumeric } from "../columns/types";
import type { QueryResult, Session } from "../database/session";
import { countOf, formatCount } from "../wording";
import { printable } from "./terminal";

/** The first page sets the columns' widths. */
const PAGE_ROWS = 10_000;
/** One long value is shown whole, but does not widen every row. */
const MAX_PADDED_WIDTH = 80;

const DOUBLE_WIDTH = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30FF\uFF01-\uFF60\p{Emoji_Presentation}]/gu;

/** A result laid out for people, up to `maxRows`. */
export async function* resultTable(session: Session, result: QueryResult, maxRows: number): AsyncGenerator<string> {
  const { handle, columns, rowCount } = result;
  const shownRows = Math.min(rowCount, maxRows);
  const readPage = async (rowStart: number): Promise<string[][]> => {
    const rows = await session.readRows(handle, { rowStart, rowEnd: Math.min(shownRows, rowStart + PAGE_ROWS) });
    return rows.map((row) => row.map((value, n) => (value === null ? "NULL" : formatValue(value, columns[n].type))));
  };
  const header = columns.map(({ name }) => name);
  const first = await readPage(0);
  const { lines, rule } = layOut([header, ...first], (column) => isNumeric(columns[column].type));
  yield lines([header]) + rule + lines(first);
  for (let start = PAGE_ROWS; start < shownRows; start += PAGE_ROWS) yield lines(await readPage(start));
  const total = countOf(rowCount, "row");
  yield shownRows < rowCount
    ? `(${formatCount(shownRows)} of ${total}; --format or --output gives them all)\n`
    : `(${total})\n`;
}

interface Layout {
  lines(rows: readonly (readonly string[])[]): string;
  readonly rule: string;
}

export function layOut(sample: readonly (readonly string[])[], alignsRight: (column: number) => boolean): Layout {
  const widths = sample[0].map((_, column) =>
    Math.min(MAX_PADDED_WIDTH, Math.max(1, ...sample.map((row) => widthOf(printable(row[column]))))),
  );
  function cell(text: string, column: number): string {
    const shown = printable(text);
    const padding = " ".repeat(Math.max(0, widths[column] - widthOf(shown)));
    if (alignsRight(column)) return padding + shown;
    return column === widths.length - 1 ? shown : shown + padding;
  }
  return {
    lines: (rows) => rows.map((row) => `${row.map(cell).join("  ")}\n`).join(""),
    rule: `${widths.map((width) => "-".repeat(width)).join("  ")}\n`,
  };
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length + (text.match(DOUBLE_WIDTH)?.length ?? 0);
}
