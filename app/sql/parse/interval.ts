import type { Interval, IntervalPart, IntervalUnit } from "../ast";
import type { Cursor } from "./cursor";
import { followsOperand } from "./lookahead";

const UNITS: readonly IntervalUnit[] = [
  "year",
  "month",
  "week",
  "day",
  "hour",
  "minute",
  "second",
  "millisecond",
  "microsecond",
];

/** The fields of `'1 02:03:04' DAY TO SECOND` and `'1-2' YEAR TO MONTH`: what precedes each, and where it wraps. */
const FIELDS: readonly { unit: IntervalUnit; separator: string; limit: number }[] = [
  { unit: "year", separator: "", limit: 0 },
  { unit: "month", separator: "-", limit: 12 },
  { unit: "day", separator: "", limit: 0 },
  { unit: "hour", separator: " ", limit: 24 },
  { unit: "minute", separator: ":", limit: 60 },
  { unit: "second", separator: ":", limit: 60 },
];

const EXAMPLE = "Write it as in INTERVAL 3 DAYS or INTERVAL '1 02:30' DAY TO MINUTE.";

function unitNamed(word: string): IntervalUnit | undefined {
  const singular = word.toLowerCase().replace(/s$/, "");
  return UNITS.find((unit) => unit === singular);
}

/** How many tokens an amount takes here: a number or a string, perhaps after a sign. 0 if there is none. */
function amountLength(cursor: Cursor, ahead: number): number {
  const signs = ["-", "+"].includes(cursor.peek(ahead).key) ? 1 : 0;
  return ["number", "string"].includes(cursor.peek(ahead + signs).kind) ? signs + 1 : 0;
}

function atPart(cursor: Cursor, ahead: number): boolean {
  const length = amountLength(cursor, ahead);
  return length > 0 && unitNamed(cursor.peek(ahead + length).key) !== undefined;
}

/** False for a column named `interval`. */
export function atInterval(cursor: Cursor): boolean {
  if (!cursor.at("INTERVAL")) return false;
  if (cursor.atName(1) && !followsOperand(cursor, 1) && unitNamed(cursor.peek(2).key)) {
    cursor.reject("INTERVAL takes a constant. For a varying number of days or months, use date_add or add_months.");
  }
  return amountLength(cursor, 1) === 1 || atPart(cursor, 1);
}

export function parseInterval(cursor: Cursor): Interval {
  const { start } = cursor.next();
  let parts: IntervalPart[] = [];
  if (!atPart(cursor, 0)) {
    const amount = cursor.next();
    if (amount.kind === "number")
      cursor.reject(`This interval needs a unit from YEAR to MICROSECOND. ${EXAMPLE}`, start);
    parts = partsOfText(amount.value);
  }
  for (let more = parts.length === 0; more && atPart(cursor, 0); ) {
    const negated = cursor.choose({ "-": true, "+": false }) ?? false;
    const amount = cursor.next().value.trim();
    const unit = unitNamed(cursor.next().key) as IntervalUnit;
    if (parts.length === 0 && cursor.accept("TO")) {
      parts = partsOfRange(amount, unit, unitNamed(cursor.next().key), negated);
      more = false;
    } else parts.push({ amount: signed(amount, negated), unit });
  }
  if (parts.length === 0 || !parts.every(isWellFormed)) cursor.reject(`This interval is not valid. ${EXAMPLE}`, start);
  if (parts.some(countsMonths) && !parts.every(countsMonths)) {
    cursor.reject("One interval cannot mix years or months with shorter units. Add two intervals.", start);
  }
  return cursor.node(start, { kind: "interval", parts });
}

function signed(amount: string, negated: boolean): string {
  return (amount.startsWith("-") === negated ? "" : "-") + amount.replace(/^[+-]/, "");
}

function isWellFormed({ amount, unit }: IntervalPart): boolean {
  return (unit === "second" ? /^-?(\d+(\.\d{0,9})?|\.\d{1,9})$/ : /^-?\d+$/).test(amount);
}

function countsMonths({ unit }: IntervalPart): boolean {
  return unit === "year" || unit === "month";
}

/** `'1 day 2 hours'`. Empty if the text is not of that form. */
function partsOfText(text: string): IntervalPart[] {
  const pieces = text
    .trim()
    .replace(/^interval\s+/i, "")
    .split(/\s+/);
  const parts: IntervalPart[] = [];
  for (let index = 0; index < pieces.length; index += 2) {
    const unit = unitNamed(pieces[index + 1] ?? "");
    if (!unit) return [];
    parts.push({ amount: signed(pieces[index], false), unit });
  }
  return parts;
}

/** `'1 02:30' DAY TO MINUTE`. Empty if the text or the pair of units is not valid. */
function partsOfRange(
  text: string,
  from: IntervalUnit,
  to: IntervalUnit | undefined,
  negated: boolean,
): IntervalPart[] {
  const [first, last] = [from, to].map((wanted) => FIELDS.findIndex(({ unit }) => unit === wanted));
  const fields = first < 0 ? [] : FIELDS.slice(first, last + 1);
  const rest = fields.slice(1);
  const pattern = new RegExp(`^([+-]?)(\\d+)${rest.map(({ separator }) => `${separator}(\\d[\\d.]*)`).join("")}$`);
  const match = rest.length > 0 ? pattern.exec(text) : null;
  if (!match || rest.some(({ limit }, index) => Number(match[index + 3]) >= limit)) return [];
  return fields.map(({ unit }, index) => ({ amount: signed(match[1] + match[index + 2], negated), unit }));
}
