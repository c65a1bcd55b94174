import type { SampleRow } from "./sample";

const ADDRESS = /^(?:[^\s@]+@[^\s@]+\.\w+|https?:\/\/\S+)$/;
/** With fewer, a name such as `col1` or `ICD10` is as likely. */
const CODE_DIGITS = 3;
const MIN_ALIKE_ROWS = 3;

/** Whether a first row of words is a header, where no column of numbers or dates tells. */
export function judgeWords({ cells }: SampleRow, body: readonly SampleRow[]): "header" | "doubtful" | "data" {
  const others = body.filter((row) => row.cells.join() !== cells.join());
  const columns = cells.map((cell, column) => ({
    cell,
    below: others.map((row) => row.cells[column] ?? "").filter((value) => value !== ""),
  }));
  if (columns.some(({ cell, below }) => countRepeats(cell, below) > 1 || isIdentifierLike(cell, below))) return "data";
  const recurs = columns.some(({ cell, below }) => countRepeats(cell, below) > 0);
  return recurs || columns.every(({ cell, below }) => isCapitalsLike(cell, below)) ? "doubtful" : "header";
}

function countRepeats(cell: string, below: readonly string[]): number {
  return cell.length > 1 ? below.filter((value) => value === cell).length : 0;
}

/** An address above addresses, or `SKU-001` above `SKU-002`. */
function isIdentifierLike(cell: string, below: readonly string[]): boolean {
  if (ADDRESS.test(cell)) return below.filter((value) => ADDRESS.test(value)).length * 2 > below.length;
  return cell.replace(/\D/g, "").length >= CODE_DIGITS && below.length > 0 && hasOutlineOf(cell, below);
}

/** `CH` above `DE`, `FR` and `IT`. */
function isCapitalsLike(cell: string, below: readonly string[]): boolean {
  return /^[A-Z][A-Z\d]+$/.test(cell) && below.length >= MIN_ALIKE_ROWS && hasOutlineOf(cell, below);
}

function hasOutlineOf(cell: string, below: readonly string[]): boolean {
  return below.every((value) => outline(value) === outline(cell));
}

/** What codes of one kind share: `AB-12` becomes `AA-99`. A long hexadecimal id keeps only its length and dashes. */
function outline(text: string): string {
  if (/^[\da-f-]{24,}$/i.test(text)) return text.replace(/[^-]/g, "9");
  return text.replace(/[A-Z]/g, "A").replace(/[a-z]/g, "a").replace(/\d/g, "9");
}
