import { countOf } from "../../wording";
import type { LoadNote } from "../load-options";
import { listedLines } from "../wording";

export const MAX_LISTED_LINES = 1000;

/** In the order of wasm-kernels/csv/tokenize.ts. */
const ODD_ROWS = [
  { kind: "skipped-rows", describe: (count: number) => `Left out ${countOf(count, "blank row")}` },
  { kind: "skipped-rows", describe: (count: number) => `Left out ${countOf(count, "comment")} starting with #` },
  { kind: "skipped-rows", describe: (count: number) => `Left out ${countOf(count, "repeat")} of the header` },
  { kind: "ragged-rows", describe: (count: number) => `Filled up ${countOf(count, "short row")} with NULL` },
  {
    kind: "ragged-rows",
    describe: (count: number) => `Added columns for the extra fields of ${countOf(count, "long row")}`,
  },
  { kind: "dialect", describe: (count: number) => `Kept stray quotes as text in ${countOf(count, "row")}` },
] as const;

export const ODD_ROW_KINDS = ODD_ROWS.length;
const STRAY_QUOTE = 5;

/** For each kind of odd row, how many there were and the first lines. */
export type OddRows = { count: number; lines: number[] }[];

export function noOddRows(): OddRows {
  return ODD_ROWS.map(() => ({ count: 0, lines: [] }));
}

export function addOddRows(total: OddRows, more: OddRows, linesBefore: number): void {
  for (const [kind, { count, lines }] of more.entries()) {
    total[kind].count += count;
    const room = MAX_LISTED_LINES - total[kind].lines.length;
    total[kind].lines.push(...lines.slice(0, room).map((line) => linesBefore + line));
  }
}

export function countStrayQuotes(oddRows: OddRows): number {
  return oddRows[STRAY_QUOTE].count;
}

export function countSkippedRows(oddRows: OddRows): number {
  return oddRows.reduce((total, { count }, kind) => total + (ODD_ROWS[kind].kind === "skipped-rows" ? count : 0), 0);
}

export function oddRowNotes(oddRows: OddRows): LoadNote[] {
  return oddRows.flatMap(({ count, lines }, index) => {
    const { kind, describe } = ODD_ROWS[index];
    return count === 0 ? [] : [{ kind, message: `${describe(count)}: ${listedLines(lines, count)}.`, lines }];
  });
}
