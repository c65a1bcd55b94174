import { isNumeric } from "../../columns/types";
import type { Cleanup, DetectedColumn, LoadNote } from "../load-options";
import { listed, quoted } from "../wording";
import type { CsvColumn } from "./column";
import { hasTime, ISO_PATTERN } from "./date-patterns";
import { SEEN, USUAL_MARKERS } from "./parse-cells";
import { DECIMAL_COMMA, isTemporal } from "./readings";

type Trait = keyof typeof SEEN;

function has({ evidence }: CsvColumn, trait: Trait): boolean {
  return (evidence.flags & SEEN[trait]) !== 0;
}

export function describeColumn(column: CsvColumn, position: number): DetectedColumn {
  const { name, reading, evidence } = column;
  const usualMarkers = USUAL_MARKERS.filter((_, index) => evidence.markers & (1 << index));
  const nullMarkers = [...usualMarkers, ...column.ownMarkers];
  const applies: Record<Cleanup, boolean> = {
    trim: has(column, "trimmed"),
    "null-markers": nullMarkers.length > 0,
    "thousands-separator": has(column, "grouped"),
    "decimal-comma": reading.format === DECIMAL_COMMA && reading.type.kind !== "int" && reading.type.kind !== "bigint",
    currency: evidence.currency !== 0,
    "accounting-negative": has(column, "accounting"),
    "dash-for-zero": has(column, "dashForZero"),
    "minus-sign": has(column, "minusSign"),
    "non-finite": has(column, "nonFinite"),
    "loose-spelling": has(column, "looselySpelt"),
    "two-digit-year": isTemporal(reading.type) && /(?<!y)yy(?!y)/.test(reading.format ?? ""),
  };
  const cleanups = (Object.keys(applies) as Cleanup[]).filter((cleanup) => applies[cleanup]);
  const isStyled = applies["thousands-separator"] || applies["decimal-comma"];
  const format = isTemporal(reading.type) ? datePattern(column) : isStyled ? reading.format : undefined;
  return { name, position, type: reading.type, format, cleanups, nullMarkers };
}

/** A pattern with which Spark reads the same values. */
function datePattern(column: CsvColumn): string | undefined {
  const { type, format = ISO_PATTERN } = column.reading;
  if (format === ISO_PATTERN && !has(column, "halfDay")) return undefined;
  const date = format
    .replace(/M{3,}/, has(column, "fullMonth") ? "MMMM" : "MMM")
    .replace(/E+/, has(column, "fullWeekday") ? "EEEE" : "EEE");
  if (type.kind === "date" || hasTime(date)) return date;
  const clock = `${has(column, "halfDay") ? "h" : "H"}:mm[:ss${has(column, "fraction") ? "[.SSSSSS]" : ""}]`;
  const suffix = `${has(column, "halfDay") ? " a" : ""}${has(column, "offset") ? "[ ][XXX][XX]" : ""}`;
  return `${date}[${has(column, "letterT") ? "'T'" : " "}${clock}${suffix}]`;
}

export function columnNotes(column: CsvColumn, detected: DetectedColumn): LoadNote[] {
  const notes = column.note ? [column.note] : [];
  const { name, nullMarkers } = detected;
  if (nullMarkers.length > 0) {
    const message = `In column ${quoted(name)}, ${listed(nullMarkers.map(quoted))} ${nullMarkers.length > 1 ? "were" : "was"} read as NULL.`;
    notes.push({ kind: "null-markers", column: name, message });
  }
  const changes = isNumeric(detected.type) ? numberChanges(column, detected) : dateChanges(column, detected);
  const made = changes.filter((change) => typeof change === "string");
  if (made.length > 0)
    notes.push({ kind: "converted", column: name, message: `In column ${quoted(name)}, ${listed(made)}.` });
  return notes;
}

function numberChanges(column: CsvColumn, { cleanups }: DetectedColumn): (string | false)[] {
  const sign = new TextDecoder().decode(Uint32Array.of(column.evidence.currency)).replaceAll("\0", "");
  return [
    cleanups.includes("decimal-comma") && "the comma was read as the decimal mark",
    cleanups.includes("thousands-separator") && "thousands separators were removed",
    cleanups.includes("currency") && `the currency sign ${sign} was removed`,
    cleanups.includes("accounting-negative") && "amounts in brackets or with a minus after them were read as negative",
    cleanups.includes("dash-for-zero") && "a dash after the currency sign was read as zero",
    has(column, "rounded") && "numbers with more digits than a DOUBLE holds were rounded (DECIMAL would keep them)",
  ];
}

function dateChanges(column: CsvColumn, { cleanups, format }: DetectedColumn): (string | false)[] {
  return [
    format !== undefined && !column.reading.isChosen && `dates were read as ${column.reading.format}`,
    cleanups.includes("two-digit-year") && "two-digit years were placed from 1969 to 2068",
    has(column, "offset") && "times with an offset were converted to UTC",
    has(column, "rounded") && "times were cut to whole microseconds",
  ];
}
