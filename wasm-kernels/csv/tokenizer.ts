/** Filled and read by app/formats/csv/tokenize.ts. */
@unmanaged
export class Tokenizer {
  /** The start of a row; afterwards, of the first row not taken. */
  position: usize;
  /** The byte before it ends a line. */
  end: usize;
  /** The line of `position`. */
  line: u32;
  /** Column by column, each with room for `maxRows`. */
  cells: usize;
  maxRows: u32;
  columnCount: u32;
  /** Rows with fewer fields are short, and rows with a value beyond are long. */
  headerWidth: u32;
  /** The header as written, to recognise where it repeats. */
  header: usize;
  headerLength: u32;
  /** For each row taken, its line and its number of fields. */
  rows: usize;
  /** For each kind of odd row, a count and room for `maxOddLines` lines. */
  oddRows: usize;
  maxOddLines: u32;
  /** Room for the positions that `takeRegularRows` finds, and for one before them. */
  positions: usize;
  rowCount: u32;
  /** Past `columnCount`, values were dropped: run again with this many columns. */
  widest: u32;
  unclosedQuoteLine: u32;
  hasEscapes: u32;
  hasMultilineValues: u32;
  hasBackslashQuotes: u32;
  /** Some row has more fields than the header, if only empty ones. */
  hasSpareFields: u32;
}
