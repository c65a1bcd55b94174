import { MortiseError } from "../../errors";
import type { DecodedInput } from "../input/text";
import { formatBytes, MAX_ROW_BYTES } from "../limits";
import { invalidFile } from "../wording";
import { CLOSE_ARRAY, CLOSE_OBJECT, JsonSyntaxError, OPEN_ARRAY, Scanner } from "./scanner";

/** A failure this close to the end of the text so far may be only a word that is cut short. */
const LONGEST_WORD = 10;

/** The file holds several arrays, so each of them is a record. */
export class SeveralArrays extends Error {}

export interface Batch<Item> {
  readonly records: Item[];
  readonly fraction: number;
}

export interface RecordFile {
  readonly name: string;
  readonly input: DecodedInput;
  /** An estimate, in bytes. */
  readonly size: number;
  /** Steps up to the array of records, where that is the last value of an object. */
  readonly enter?: (scanner: Scanner) => void;
  /** Whether an array at the top holds the records. Otherwise they follow one another, as in JSON Lines. */
  readonly unwraps: boolean;
  /** Set on reading. */
  isArray?: boolean;
}

/** Streams the records. `read` may be stopped within a record by the end of the text so far, and then starts it again. */
export async function* readRecords<Item>(
  file: RecordFile,
  read: (scanner: Scanner) => Item,
): AsyncGenerator<Batch<Item>, void> {
  const scanner = new Scanner("");
  let place: "start" | "array" | "after array" | "end" | "sequence" = "start";
  let linesBefore = 0;
  let wanted = 0;
  const line = (): number => linesBefore + countLines(scanner.text, scanner.position) + 1;

  /** Takes one record or the opening bracket, unless it needs more text. */
  function step(records: Item[], isLast: boolean): boolean {
    if (place === "start") file.enter?.(scanner);
    const code = scanner.peek();
    if (Number.isNaN(code) && (place !== "array" || !isLast)) return false;
    if (place === "after array" && file.enter && code === CLOSE_OBJECT) {
      scanner.position++;
      place = "end";
      return true;
    }
    if (place === "after array" && !file.enter && code === OPEN_ARRAY) throw new SeveralArrays();
    if (place === "after array" || place === "end") scanner.fail("the end of the file");
    const opensArray = place === "start" && code === OPEN_ARRAY && file.unwraps;
    const record = opensArray ? undefined : read(scanner);
    const more = opensArray ? scanner.open(CLOSE_ARRAY) : place === "array" && scanner.next(CLOSE_ARRAY);
    if (!isLast && scanner.position + LONGEST_WORD > scanner.text.length) return false;
    if (opensArray) file.isArray = true;
    else records.push(record as Item);
    place = file.isArray ? (more ? "array" : "after array") : "sequence";
    return true;
  }

  for await (const { text, fraction, isLast } of file.input.strings()) {
    scanner.text += text;
    // Waiting for twice the text keeps a very long record from being scanned over and over.
    if (scanner.text.length < wanted && !isLast) continue;
    const records: Item[] = [];
    let start = 0;
    try {
      while (step(records, isLast)) start = scanner.position;
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      if (isLast || scanner.position + LONGEST_WORD < scanner.text.length) {
        throw invalidFile(file.name, `this is not valid JSON: ${error.message}.`, line());
      }
    }
    linesBefore += countLines(scanner.text, start);
    scanner.text = scanner.text.slice(start);
    scanner.position = 0;
    if (scanner.text.length > MAX_ROW_BYTES) throw recordTooLong(file.name, line());
    wanted = Math.min(scanner.text.length * 2, MAX_ROW_BYTES + 1);
    yield { records, fraction };
  }
}

function countLines(text: string, end: number): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0 && index < end; index = text.indexOf("\n", index + 1)) count++;
  return count;
}

function recordTooLong(name: string, line: number): MortiseError {
  const help = "A file of any size can hold an array of records, or one record a line.";
  const message = `${name}, line ${line}: this record is longer than the limit of ${formatBytes(MAX_ROW_BYTES)}. ${help}`;
  return new MortiseError("LIMIT_EXCEEDED", message, { line });
}
