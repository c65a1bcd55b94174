import { USUAL_MARKERS } from "./parse-cells";
import { commonest, type SampleRow } from "./sample";

type Look = "blank" | "number" | "date" | "boolean" | "text";

const NUMBER = /^[-+−(]?(?:R?[$€£¥₹] ?)?[-+−(]?[.,]?\d[\d.,'’\s]*(?:e[-+]?\d+)?\s?[$€£¥₹]?[-)]?$/i;
const DATE =
  /^(?:\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d{1,2},? \d{4})(?:[T ].*)?$/i;
const MAX_TYPED_LENGTH = 50;

export interface TableStart {
  /** Among the sampled rows. */
  readonly index: number;
  readonly isHeader: boolean;
}

/** Finds the table below any titles and comments, and says whether its first row names the columns. */
export function findTableStart(rows: readonly SampleRow[]): TableStart {
  const index = skipTitles(rows, skipComments(rows));
  return { index, isHeader: index < rows.length && isHeader(rows[index], rows.slice(index + 1)) };
}

function look(cell: string = ""): Look {
  const text = cell.trim();
  if (text === "" || USUAL_MARKERS.includes(text)) return "blank";
  if (text.length > MAX_TYPED_LENGTH) return "text";
  if (DATE.test(text)) return "date";
  return NUMBER.test(text) ? "number" : /^(true|false)$/i.test(text) ? "boolean" : "text";
}

/** The number of fields up to the last that holds something. */
function span({ cells }: SampleRow): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

function countFilled({ cells }: SampleRow): number {
  return cells.filter((cell) => cell.trim() !== "").length;
}

function isAllWords(row: SampleRow): boolean {
  return row.cells.every((cell) => look(cell) === "text" || cell.trim() === "");
}

/** The last line of a run of comments may be the header: `#id,name`, or a first column called `#`. */
function skipComments(rows: readonly SampleRow[]): number {
  const end = rows.findIndex(({ cells }) => !/^(#|\/\/)/.test(cells[0]));
  if (end <= 0) return 0;
  const [last, next] = [rows[end - 1], rows[end]];
  const isAsWide = countFilled(last) > 1 && last.cells.length === next.cells.length && isAllWords(last);
  const isNamed = !isAllWords(next) || (/^#(\S|$)/.test(last.cells[0]) && !contrastsWith(next, rows.slice(end + 1)));
  return isAsWide && isNamed ? end - 1 : end;
}

function skipTitles(rows: readonly SampleRow[], first: number): number {
  const spans = rows.slice(first).map(span);
  const tableSpan = commonest(spans.filter((count) => count > 1)) ?? 1;
  const isTitle = (row: SampleRow): boolean =>
    span(row) < tableSpan || (countFilled(row) === 1 && row.cells[0].trim() === "" && tableSpan > 3);
  const start = rows.findIndex((row, index) => index >= first && !isTitle(row));
  if (start <= first) return first;
  const above = rows.slice(first, start);
  // A row of several words above narrower data is a header that lacks some names, unless a better one follows.
  const wordy = above.findIndex((row) => countFilled(row) > 1 && isAllWords(row));
  const isBetter = isAllWords(rows[start]) && contrastsWith(rows[start], rows.slice(start + 1));
  if (wordy >= 0 && !isBetter && (!isAllWords(rows[start]) || span(above[wordy]) * 2 > tableSpan)) return first + wordy;
  const isTitled = isAllWords(rows[start]) || above.every((row) => countFilled(row) === 1);
  return isTitled ? start : first;
}

/** The look of most of a column's values. */
function columnLook(body: readonly SampleRow[], column: number): Look {
  const looks = body.map(({ cells }) => look(cells[column])).filter((found) => found !== "blank");
  const typed = looks.filter((found) => found !== "text");
  return looks.length === 0 ? "blank" : typed.length * 2 >= looks.length ? typed[0] : "text";
}

/** Whether the row has a word where the rows below have numbers, or a date or a year where they have other things. */
function contrastsWith(row: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, 30);
  return row.cells.some((cell, column) => {
    const [own, below] = [look(cell), columnLook(body, column)];
    if (own === "blank" || below === "blank" || below === "text") return false;
    return own !== below;
  });
}

function isYear(cell: string = ""): boolean {
  return /^\s*(19|20)\d\d\s*$/.test(cell);
}

/** Columns named 2019, 2020, 2021, or 0, 1, 2 as pandas does. */
function isNumberedHeader({ cells }: SampleRow, body: readonly SampleRow[]): boolean {
  const columns = [...cells.keys()].filter((column) => look(cells[column]) === "number");
  const isRun = (row: readonly string[]): boolean =>
    columns.every((column, index) => Number(row[column]) === Number(row[columns[0]]) + index);
  const areYears = columns.every((column) => isYear(cells[column]) && !body.some((row) => isYear(row.cells[column])));
  const isCounted =
    columns.length > 2 && Number(cells[columns[0]]) === 0 && isRun(cells) && !body.some((row) => isRun(row.cells));
  return columns.length > 0 && body.length > 0 && (areYears || isCounted);
}

function isHeader(row: SampleRow, body: readonly SampleRow[]): boolean {
  if (isAllWords(row) || contrastsWith(row, body) || isNumberedHeader(row, body)) return true;
  if (body.length === 0) return row.cells.every((cell) => look(cell) !== "number" || isYear(cell));
  return !row.cells.some(
    (cell, column) => look(cell) !== "text" && look(cell) !== "blank" && look(cell) === columnLook(body, column),
  );
}
