import { MortiseError } from "../errors";
import { formatCount } from "../wording";

const SHOWN_LINES = 5;
const SHOWN_CHARACTERS = 40;

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** "lines 3, 8 and 9", or the first few of `count`. */
export function listedLines(lines: readonly number[], count: number = lines.length): string {
  const shown = lines.slice(0, SHOWN_LINES).map(String);
  if (count > shown.length) shown.push(`${formatCount(count - shown.length)} more`);
  return `${count === 1 ? "line" : "lines"} ${listed(shown)}`;
}

/** A value from a file, short and with its control characters spelt out, so that it is safe in a terminal. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text);
}

export function invalidFile(name: string, problem: string, line?: number): MortiseError {
  return new MortiseError("INVALID_FILE", `${name}${line === undefined ? "" : `, line ${line}`}: ${problem}`, { line });
}

/** For an error from a library that reads a format. */
export function damagedFile(name: string, format: string, error: unknown): MortiseError {
  if (error instanceof MortiseError) return error;
  const detail = error instanceof Error && error.message ? ` (${error.message})` : "";
  return invalidFile(name, `this ${format} file is damaged or cut short${detail}.`);
}
