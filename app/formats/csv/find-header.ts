import { judgeWords } from "./judge-words";
import { USUAL_MARKERS } from "./parse-cells";
import { commonest, type SampleRow } from "./sample";

type Look = "blank" | "number" | "date" | "boolean" | "text";

const NUMBER = /^[-+−(]?(?:R?[$€£¥₹] ?)?[-+−(]?[.,]?\d[\d.,'’\s]*(?:e[-+]?\d+)?\s?[$€£¥₹]?[-)]?$/i;
const DATE =
  /^(?:\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d{1,2},? \d{4})(?:[T ].*)?$/i;
const MAX_TYPED_LENGTH = 50;
const COMPARED_ROWS = 30;
const MAX_SETTINGS = 10;

export interface TableStart {
  /** Among the sampled rows. */
  readonly index: number;
  readonly isHeader: boolean;
  /** The header could as well be data. */
  readonly isDoubtful?: boolean;
}

/** Finds the table below any titles and comments, and says whether its first row names the columns. */
export function findTableStart(rows: readonly SampleRow[]): TableStart {
  const index = skipTitles(rows, skipComments(rows));
  if (index >= rows.length) return { index, isHeader: false };
  const [row, body] = [rows[index], rows.slice(index + 1)];
  if (contrastsWith(row, body) || isNumberedHeader(row, body)) return { index, isHeader: true };
  if (isAllWords(row)) {
    const verdict = judgeWords(row, body);
    return { index, isHeader: verdict !== "data", isDoubtful: verdict === "doubtful" };
  }
  if (body.length > 0) return { index, isHeader: !fitsWith(row, body) };
  return { index, isHeader: row.cells.every((cell) => look(cell) !== "number" || isYear(cell)) };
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
  if (start <= first) return skipSettings(rows, first);
  if (isClearHeader(rows, start)) return start;
  // A row of several words above wider data is a header that lacks some names.
  const above = rows.slice(first, start);
  const wordy = above.findIndex((row) => countFilled(row) > 1 && isAllWords(row));
  if (isAllWords(rows[start])) return wordy >= 0 && span(above[wordy]) * 2 > tableSpan ? first + wordy : start;
  if (wordy >= 0) return first + wordy;
  const isPadded = above.length === 1 && above[0].cells.length >= tableSpan && rows[start].line === above[0].line + 1;
  return !isPadded && above.every((row) => countFilled(row) === 1) ? start : first;
}

/** Lines such as `Account,12345` are as wide as a table of two columns, but a blank line parts them from its header. */
function skipSettings(rows: readonly SampleRow[], first: number): number {
  const top = rows.slice(0, first + MAX_SETTINGS);
  const start = top.findIndex((row, index) => index > first && row.line > rows[index - 1].line + 1);
  if (start < 0 || rows[first].cells.length < 2 || !isAllWords(rows[start]) || !isClearHeader(rows, start))
    return first;
  // A header with data below it, and then a blank line, starts a table of its own.
  const isFirstHeader = isAllWords(rows[first]) && contrastsWith(rows[first], rows.slice(first + 1));
  const isDataBetween =
    start > first + 1 && rows.slice(first + 1, start).every((row) => fitsWith(row, rows.slice(start + 1)));
  return isFirstHeader && (isDataBetween || rows[first].cells.join() === rows[start].cells.join()) ? first : start;
}

function isClearHeader(rows: readonly SampleRow[], index: number): boolean {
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
function contrastsWith(row: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, COMPARED_ROWS);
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

/** Whether the row has a number or a date where the rows below have the same. */
function fitsWith({ cells }: SampleRow, rows: readonly SampleRow[]): boolean {
  const body = rows.slice(0, COMPARED_ROWS);
  return cells.some(
    (cell, column) => look(cell) !== "text" && look(cell) !== "blank" && look(cell) === columnLook(body, column),
  );
}
