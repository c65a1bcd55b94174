// Read here because the library for it overflows the stack on a large sheet, and cannot be cancelled.

import { MortiseError } from "../../errors";
import type { Steps } from "../../threads/task";
import { countOf, formatCount } from "../../wording";
import { MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import type { LoadNote } from "../load-options";
import type { OnProgress } from "../source";
import type { NumberSpeller } from "./cell-formats";
import { countUnsavedFormulas, richText, spellCells } from "./row-cells";
import { elementPattern, wholeElements } from "./xml";

const MAX_ROWS = 2 ** 20;
const ROWS_PER_PIECE = 5000;
const [ROW, STRING_ITEM] = ["row", "si"].map(elementPattern);

/** A sheet as comma-separated text. */
export interface SheetText {
  readonly blob: Blob;
  /** Whether a column holds only text cells, from some line on. */
  isText(position: number, firstLine: number): boolean;
  /** A cell with line breaks makes its row take several lines. */
  rowAt(line: number): number;
  lineOf(row: number): number;
  readonly notes: readonly LoadNote[];
}

export interface Sheet {
  readonly name: string;
  readonly xml: Uint8Array;
  readonly sharedStrings: Uint8Array;
  readonly spellers: readonly NumberSpeller[];
}

export function* sheetText(sheet: Sheet, onProgress: OnProgress): Steps<SheetText> {
  const strings: string[] = [];
  for (const { xml } of wholeElements(sheet.sharedStrings, "si")) {
    for (const [, , item = ""] of xml.matchAll(STRING_ITEM)) strings.push(richText(item));
    yield;
  }
  const rows: { text: string; width: number; blanksBefore: number }[] = [];
  // For each column, the last line with a text cell and the last with any other.
  const lastText: number[] = [];
  const lastOther: number[] = [];
  const tallRows: { row: number; line: number; lastLine: number }[] = [];
  let unsavedCount = 0;
  let [rowNumber, lastFilledRow, line, width, size] = [0, 0, 0, 0, 0];
  for (const { xml, share } of wholeElements(sheet.xml, "row")) {
    for (const [, attributes, content = ""] of xml.matchAll(ROW)) {
      rowNumber = Math.min(MAX_ROWS, Math.max(rowNumber + 1, Number(/\br=["'](\d+)/.exec(attributes)?.[1] ?? 0)));
      unsavedCount += countUnsavedFormulas(content);
      const cells = spellCells(content, strings, sheet.spellers, sheet.name);
      if (cells.length === 0) continue;
      const blanksBefore = Math.max(0, rowNumber - lastFilledRow - 1);
      const text = cells.join(",");
      line += blanksBefore + 1;
      for (const [column, cell] of cells.entries()) if (cell) (cell[0] === '"' ? lastText : lastOther)[column] = line;
      const breakCount = text.match(/\r\n|\r|\n/g)?.length ?? 0;
      if (breakCount > 0) tallRows.push({ row: rowNumber, line, lastLine: line + breakCount });
      line += breakCount;
      rows.push({ text, width: cells.length, blanksBefore });
      [lastFilledRow, width, size] = [rowNumber, Math.max(width, cells.length), size + text.length];
      if (rows.length * width > MAX_SHEET_CELLS) throw tooManyCells(sheet.name);
      if (size > MAX_UNPACKED_BYTES) throw tooLarge(sheet.name, MAX_UNPACKED_BYTES, " when unpacked");
    }
    onProgress(share);
    yield;
  }
  const pieces: Blob[] = [];
  while (rows.length > 0) {
    const lines = rows
      .splice(0, ROWS_PER_PIECE)
      .map((row) => `${"\n".repeat(row.blanksBefore)}${row.text}${",".repeat(width - row.width)}\n`);
    pieces.push(new Blob([lines.join("")]));
    yield;
  }
  return {
    blob: new Blob(pieces),
    isText: (position, firstLine) => lastText[position] >= firstLine && !(lastOther[position] >= firstLine),
    rowAt(line: number): number {
      const tall = tallRows.findLast((other) => other.line <= line);
      return tall ? tall.row + Math.max(0, line - tall.lastLine) : line;
    },
    lineOf(row: number): number {
      const tall = tallRows.findLast((other) => other.row < row);
      return tall ? tall.lastLine + row - tall.row : row;
    },
    notes: unsavedFormulaNotes(unsavedCount),
  };
}

function unsavedFormulaNotes(count: number): LoadNote[] {
  if (count === 0) return [];
  const help = "Open the workbook in a spreadsheet program and save it to compute them.";
  return [{ kind: "converted", message: `Read ${countOf(count, "formula")} without a saved result as NULL. ${help}` }];
}

function tooManyCells(name: string): MortiseError {
  return new MortiseError(
    "LIMIT_EXCEEDED",
    `${name} spans too many cells: the limit is ${formatCount(MAX_SHEET_CELLS)}.`,
  );
}
