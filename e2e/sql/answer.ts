import type { DataType, Field, Value } from "../../app/columns/types";

/** A statement's outcome as a script records it: a header and a line a row, or one line that names the error. */
export type Answer = readonly string[];

/** A sum of doubles depends on the order of its terms, so the last digits are left out of the comparison. */
const DOUBLE_DIGITS = 12;
const MICROS_PER_DAY = 86_400_000_000n;
/** The calendar repeats after 400 years, which brings any date into the range of a JavaScript Date. */
const DAYS_PER_CYCLE = 146_097;

function showDecimal(unscaled: bigint, scale: number): string {
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0");
  return (unscaled < 0n ? "-" : "") + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

function showDate(days: number): string {
  const cycles = Math.floor(days / DAYS_PER_CYCLE);
  const date = new Date((days - cycles * DAYS_PER_CYCLE) * 86_400_000);
  return String(date.getUTCFullYear() + cycles * 400).padStart(4, "0") + date.toISOString().slice(4, 10);
}

function showTimestamp(micros: bigint): string {
  const inDay = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
  const time = new Date(Number(inDay / 1000n)).toISOString().slice(11, 19);
  const fraction = `.${String(inDay % 1_000_000n).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return `${showDate(Number((micros - inDay) / MICROS_PER_DAY))} ${time}${fraction}`;
}

/** Shares no code with the engine's own formatting, so that a fault there cannot hide on both sides. */
function showValue(value: Value, type: DataType): string {
  if (value === null) return "NULL";
  switch (type.kind) {
    case "string":
      return JSON.stringify(typeof value === "string" ? value : String(value));
    case "double":
      return String(Number((value as number).toPrecision(DOUBLE_DIGITS)));
    case "decimal":
      return showDecimal(value as bigint, type.scale);
    case "date":
      return showDate(value as number);
    case "timestamp":
      return showTimestamp(value as bigint);
    case "array":
      return `[${(value as Value[]).map((element) => showValue(element, type.element)).join(", ")}]`;
    case "struct":
      return `{${(value as Value[]).map((field, index) => showValue(field, type.fields[index].type)).join(", ")}}`;
    default:
      return String(value);
  }
}

/** Whether the statement ends in an ORDER BY of its own, rather than one in brackets. */
function isOrdered(sql: string): boolean {
  let outer = sql.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|--.*/g, "");
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "");
  return /\border\s+by\b/i.test(outer);
}

/** `typeNames` are the engine's own. Rows are sorted unless the statement orders them. */
export function rowsAnswer(
  sql: string,
  fields: readonly Field[],
  typeNames: string[],
  rows: readonly (readonly Value[])[],
): Answer {
  if (fields.length === 0) return [];
  const header = fields.map((field, index) => `${field.name.replaceAll("\n", "\\n")}: ${typeNames[index]}`).join(" | ");
  const lines = rows.map((row) => row.map((value, index) => showValue(value, fields[index].type)).join(" | "));
  return [header, ...(isOrdered(sql) ? lines : lines.sort())];
}

export function errorAnswer(name: string): Answer {
  return [`error ${name}`];
}

export function errorName(answer: Answer): string | undefined {
  return /^error (\w+)$/.exec(answer[0] ?? "")?.[1];
}
