import type { Arena } from "../../columns/arena";
import type { Pointer } from "../../columns/vector";
import type { DetectedCsv } from "../load-options";
import { writeWords } from "../write-memory";

export type Dialect = Pick<DetectedCsv, "separator" | "quote" | "escape" | "spaceAfterSeparator">;

export const LINE_FEED = 10;
export const RETURN = 13;
const NO_QUOTE = 0xff;

/** As wasm-kernels/csv/dialect.ts reads it. */
export function writeDialect(dialect: Dialect, arena: Arena): Pointer {
  const quote = dialect.quote ? dialect.quote.charCodeAt(0) : NO_QUOTE;
  const escaper = dialect.escape === "backslash" && dialect.quote ? "\\".charCodeAt(0) : quote;
  const skipsSpaces = Number(dialect.spaceAfterSeparator);
  return writeWords([dialect.separator.charCodeAt(0), quote, escaper, skipsSpaces], arena);
}

/** Where the line after the first `count` starts, and how many lines there were if the bytes end before that. */
export function skipLines(bytes: Uint8Array, count: number): { offset: number; skipped: number } {
  let offset = 0;
  let skipped = 0;
  for (; offset < bytes.length && skipped < count; offset++) {
    if (bytes[offset] === LINE_FEED || (bytes[offset] === RETURN && bytes[offset + 1] !== LINE_FEED)) skipped++;
  }
  return { offset, skipped };
}
