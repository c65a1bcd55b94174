// What can be judged only when every value of a column has been seen.
import { isNumeric, typeName } from "../../columns/types";
import { MortiseError } from "../../errors";
import type { LoadNote } from "../load-options";
import { quoted } from "../wording";
import type { CsvColumn } from "./column";
import { rivalPatterns } from "./date-patterns";
import { hasDroppedText, isAmbiguous, SEEN } from "./parse-cells";
import { DECIMAL_COMMA, DECIMAL_POINT, isTemporal, numberLadder } from "./readings";

/** Returns whether some column has changed its reading, so that the file must be read again. */
export function settleColumns(columns: readonly CsvColumn[], separator: string): boolean {
  const formats = new Set(columns.filter(showsNumberFormat).map(({ reading }) => reading.format));
  const fileFormat = formats.size === 1 ? [...formats][0] : undefined;
  return columns.filter((column) => settleColumn(column, fileFormat, separator)).length > 0;
}

function showsNumberFormat(column: CsvColumn): boolean {
  return isNumeric(column.reading.type) && (column.evidence.flags & SEEN.settled) !== 0 && !isAllCodes(column);
}

function isAllCodes({ evidence }: CsvColumn): boolean {
  return evidence.codeCount > 0 && evidence.codeCount === evidence.valueCount;
}

function settleColumn(column: CsvColumn, fileFormat: string | undefined, separator: string): boolean {
  const { name, reading, evidence } = column;
  if (reading.type.kind === "string") return false;
  const isOpen = isAmbiguous(evidence.flags) && column.hasRivalReadings;
  const rivals = isOpen && isTemporal(reading.type) ? rivalPatterns(reading.format ?? "") : undefined;
  if (reading.isChosen) {
    if (rivals) throw formatNeeded(name, rivals);
    return false;
  }
  if (column.isEmpty) {
    column.keepAsText();
    return hasDroppedText(evidence);
  }
  if (isOpen && isNumeric(reading.type) && !isAllCodes(column)) return settleNumbers(column, fileFormat, separator);
  if (reading.type.kind === "boolean" && evidence.markers !== 0) column.keepAsText();
  else if (isAllCodes(column)) column.keepAsText(codesNote(column));
  else if (column.hasMixedCurrencies()) column.keepAsText(currenciesNote(name));
  else if (rivals) column.keepAsText(ambiguousDatesNote(column, rivals));
  else return false;
  return true;
}

/** Every mark in the column stands before exactly three digits. */
function settleNumbers(column: CsvColumn, fileFormat: string | undefined, separator: string): boolean {
  const isPlain = column.reading.format === DECIMAL_POINT && (column.evidence.flags & SEEN.grouped) === 0;
  // 1.234 is doubted only where decimal commas are usual: among semicolons, or beside a column that has them.
  if (isPlain && (separator === "," || (separator !== ";" && fileFormat === undefined))) return false;
  if (fileFormat === column.reading.format) return false;
  if (fileFormat === undefined) column.keepAsText(ambiguousNumbersNote(column.name, isPlain ? "1.234" : "1,234"));
  else column.switchTo(numberLadder(fileFormat));
  return true;
}

export function formatNeeded(column: string, rivals: readonly string[]): MortiseError {
  const problem = `In column ${quoted(column)} day and month cannot be told apart.`;
  return new MortiseError("INVALID_OPTION", `${problem} Give it the format ${rivals.join(" or ")}.`);
}

function ambiguousNumbersNote(column: string, example: string): LoadNote {
  const [withPoint, withComma] = example === "1,234" ? ["1234", "1.234"] : ["1.234", "1234"];
  return {
    kind: "ambiguous",
    column,
    message:
      `Column ${quoted(column)} is text, because nothing in the file says whether a number like ${example} is ` +
      `${withPoint} or ${withComma}. Give it the format ${DECIMAL_POINT} or ${DECIMAL_COMMA} to read it as numbers.`,
    choices: [
      { label: `${example} is ${withPoint}`, options: { format: DECIMAL_POINT } },
      { label: `${example} is ${withComma}`, options: { format: DECIMAL_COMMA } },
    ],
  };
}

function ambiguousDatesNote({ name, reading }: CsvColumn, [dayFirst, monthFirst]: readonly string[]): LoadNote {
  const type = typeName(reading.type);
  return {
    kind: "ambiguous",
    column: name,
    message:
      `Column ${quoted(name)} is text, because its day and month cannot be told apart. ` +
      `Give it the format ${dayFirst} (day first) or ${monthFirst} (month first) to read it as dates.`,
    choices: [
      { label: "Day first", options: { type, format: dayFirst } },
      { label: "Month first", options: { type, format: monthFirst } },
    ],
  };
}

function codesNote({ name, reading }: CsvColumn): LoadNote {
  return {
    kind: "kept-as-text",
    column: name,
    message: `Column ${quoted(name)} is text, because its values look like codes, which would lose characters as numbers.`,
    choices: [{ label: "Read as numbers", options: { format: reading.format } }],
  };
}

function currenciesNote(column: string): LoadNote {
  return { kind: "kept-as-text", column, message: `Column ${quoted(column)} is text, because it mixes currencies.` };
}
