import { judgeWords } from "./judge-words";
import {
  contrastsWith,
  fitsWith,
  isAllWords,
  isClearHeader,
  isNumberedHeader,
  isYear,
  look,
  mayBeValues,
} from "./row-looks";
import { commonest, type SampleRow } from "./sample";

const MAX_SETTINGS = 10;
const MAX_LABELS = 30;

export interface TableStart {
  /** Among the sampled rows. */
  readonly index: number;
  readonly isHeader: boolean;
  /** The header could as well be data. */
  readonly isDoubtful?: boolean;
}

/** Finds the table below any titles and comments, and says whether its first row names the columns. */
export function findTableStart(rows: readonly SampleRow[]): TableStart {
  const first = skipComments(rows);
  const index = skipLabels(rows, first) ?? skipTitles(rows, first);
  if (index >= rows.length) return { index, isHeader: false };
  const [row, body] = [rows[index], rows.slice(index + 1)];
  if (contrastsWith(row, body)) return { index, isHeader: true };
  if (isNumberedHeader(row, body)) return { index, isHeader: true, isDoubtful: mayBeValues(row, body) };
  if (isAllWords(row)) {
    const verdict = judgeWords(row, body);
    return { index, isHeader: verdict !== "data", isDoubtful: verdict === "doubtful" };
  }
  if (fitsWith(row, body)) return { index, isHeader: false };
  if (body.length > 0) return { index, isHeader: true, isDoubtful: mayBeValues(row, body) };
  return { index, isHeader: row.cells.every((cell) => look(cell) !== "number" || isYear(cell)) };
}

/** The number of fields up to the last that holds something. */
function span({ cells }: SampleRow): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

function countFilled({ cells }: SampleRow): number {
  return cells.filter((cell) => cell.trim() !== "").length;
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

/** A bank's lines such as `Account:;12345` may outnumber the wider rows of a quiet month below them. */
function skipLabels(rows: readonly SampleRow[], first: number): number | undefined {
  const top = rows.slice(first, first + MAX_LABELS);
  const count = top.findIndex((row) => span(row) > 2);
  if (count < 2 || !isAllWords(top[count]) || !isClearHeader(rows, first + count)) return undefined;
  const isApart = top[count].line > top[count - 1].line + 1;
  const labelCount = top.slice(0, count).filter((row) => span(row) === 1 || /:\s*$/.test(row.cells[0])).length;
  return isApart && labelCount * 2 > count ? first + count : undefined;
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
