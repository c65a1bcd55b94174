// How a row compares with the rows below it, judged loosely from their text before any column has a type.
import { USUAL_MARKERS } from "./parse-cells";
import type { SampleRow } from "./sample";

type Look = "blank" | "number" | "date" | "boolean" | "text";

const NUMBER = /^[-+−(]?(?:R?[$€£¥₹] ?)?[-+−(]?[.,]?\d[\d.,'’\s]*(?:e[-+]?\d+)?\s?[$€£¥₹]?[-)]?$/i;
const DATE =
  /^(?:\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d{1,2},? \d{4})(?:[T ].*)?$/i;
const MAX_TYPED_LENGTH = 50;
const COMPARED_ROWS = 30;

export function look(cell: string = ""): Look {
  const text = cell.trim();
  if (text === "" || USUAL_MARKERS.includes(text)) return "blank";
  if (text.length > MAX_TYPED_LENGTH) return "text";
  if (DATE.test(text)) return "date";
  return NUMBER.test(text) ? "number" : /^(true|false)$/i.test(text) ? "boolean" : "text";
}

export function isAllWords(row: SampleRow): boolean {
  return row.cells.every((cell) => look(cell) === "text" || cell.trim() === "");
}

export function isClearHeader(rows: readonly SampleRow[], index: number): boolean {
  const body = rows.slice(index + 1);
  return (contrastsWith(rows[index], body) && !fitsWith(rows[index], body)) || isNumberedHeader(rows[index], body);
}

/** The look of most of a column's values. */
function columnLook(body: readonly SampleRow[], column: number): Look {
  const looks = body.map(({ cells }) => look(cells[column])).filter((found) => found !== "blank");
  const typed = looks.filter((found) => found !== "text");
  return looks.length === 0 ? "blank" : typed.length * 2 >= looks.length ? typed[0] : "text";
}

/** Whether the row has a word where the rows below have numbers, or a date or a year where they have other things. */
export function contrastsWith(row: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, COMPARED_ROWS);
  return row.cells.some((cell, column) => {
    const [own, below] = [look(cell), columnLook(body, column)];
    return own !== "blank" && isTyped(below) && own !== below;
  });
}

export function isYear(cell: string = ""): boolean {
  return /^\s*(19|20)\d\d\s*$/.test(cell);
}

/** Columns named 2019, 2020, 2021, or 0, 1, 2 as pandas does. */
export function isNumberedHeader({ cells }: SampleRow, body: readonly SampleRow[]): boolean {
  const columns = [...cells.keys()].filter((column) => look(cells[column]) === "number");
  const isRun = (row: readonly string[]): boolean =>
    columns.every((column, index) => Number(row[column]) === Number(row[columns[0]]) + index);
  const areYears = columns.every((column) => isYear(cells[column]) && !body.some((row) => isYear(row.cells[column])));
  const isCounted =
    columns.length > 2 && Number(cells[columns[0]]) === 0 && isRun(cells) && !body.some((row) => isRun(row.cells));
  return columns.length > 0 && body.length > 0 && (areYears || isCounted);
}

/** Whether the row has a number or a date where the rows below have the same. */
export function fitsWith({ cells }: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, COMPARED_ROWS);
  return cells.some((cell, column) => isTyped(look(cell)) && look(cell) === columnLook(body, column));
}

/** Whether a header has `N/A` above numbers, or its one year stands above what could be earlier years. */
export function mayBeValues({ cells }: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, COMPARED_ROWS);
  const years = [...cells.keys()].filter((column) => isYear(cells[column]));
  if (years.length === 1) return body.length > 1 && body.every((row) => /^1[4-8]\d\d$/.test(row.cells[years[0]]));
  return cells.some((cell, column) => USUAL_MARKERS.includes(cell) && isTyped(columnLook(body, column)));
}

function isTyped(found: Look): boolean {
  return found !== "blank" && found !== "text";
}
