// What a column's values showed, in the order of app/formats/csv/parse-cells.ts.
export const TRIMMED: u32 = 1 << 0;
export const GROUPED: u32 = 1 << 1;
export const ACCOUNTING: u32 = 1 << 2;
/** Some value means something else under the rival convention: 1,234 or 03/04/2024. */
export const AMBIGUOUS: u32 = 1 << 3;
/** Some value is impossible under the rival convention: 1,234.5 or 25/04/2024. */
export const SETTLED: u32 = 1 << 4;
/** Digits were lost: past a double's precision, or below a microsecond. */
export const ROUNDED: u32 = 1 << 5;
export const WITH_OFFSET: u32 = 1 << 6;
export const WITH_HALF_DAY: u32 = 1 << 7;
export const WITH_FRACTION: u32 = 1 << 8;
export const WITH_LETTER_T: u32 = 1 << 9;
export const WITH_FULL_MONTH: u32 = 1 << 10;
export const WITH_FULL_WEEKDAY: u32 = 1 << 11;
/** The typographer's minus, U+2212. */
export const WITH_MINUS_SIGN: u32 = 1 << 12;
export const WITH_DASH_FOR_ZERO: u32 = 1 << 13;
export const WITH_NON_FINITE: u32 = 1 << 14;
/** A date or time that strays from its pattern: 1st, Sept., 9:30PM. */
export const LOOSELY_SPELT: u32 = 1 << 15;

/** Filled and read by app/formats/csv/parse-cells.ts. */
@unmanaged
export class ColumnParser {
  cells: usize;
  count: u32;
  values: usize;
  /** All set beforehand. */
  validity: usize;
  /** The decimal mark of a number, or the address of a date's pattern. */
  style: u32;
  /** The person chose the type, so 007 is a number and "yes" a boolean. */
  isLenient: u32;
  /** Null markers, each padded with zeros to 8 bytes. */
  markers: usize;
  markerCount: u32;
  /** Room for the rows whose doubles only an exact algorithm can round. They are left as 1 or -1. */
  hardRows: usize;
  hardRowCount: u32;
  flags: u32;
  nullCount: u32;
  /** One bit a marker. */
  markersSeen: u32;
  /** Values that pass as numbers but look like codes, such as +41 or 612 345 678. A column of nothing else is text. */
  codeCount: u32;
  /** The bytes of the column's one currency sign, or 0. */
  currency: u32;
}

export function isDigit(position: usize): bool {
  return <u32>load<u8>(position) - 48 < 10;
}

export function digitAt(position: usize): u32 {
  return <u32>load<u8>(position) - 48;
}

/** Up to 8 bytes as one number, to compare with a constant. */
export function wordAt(start: usize, length: u32): u64 {
  return length >= 8 ? load<u64>(start) : load<u64>(start) & (((<u64>1) << (<u64>length * 8)) - 1);
}

/** As `wordAt`, with letters in lower case. Anything longer than 8 bytes gives 0. */
export function lowerWordAt(start: usize, length: u32): u64 {
  if (length - 1 >= 8) return 0;
  return (load<u64>(start) | 0x2020202020202020) & (<u64>-1 >> (64 - <u64>length * 8));
}
