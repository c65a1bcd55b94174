// Reads dates with a pattern. The pattern becomes one regular expression, with a group for each field.
import { civilFromDays, daysFromCivil, timestampOf, validDate } from "../../../columns/text/calendar";
import { findTimeZone, instantOf } from "../../../columns/text/time-zone";
import { MortiseError } from "../../../errors";
import { preparedByRow, rememberLast } from "../row-function";
import type { Implementation, Implementations } from "../step";
import { dateFormatter } from "./date-format";
import { badPattern, MONTH_NAMES, type PatternPart, parsePattern, unsupportedLetters } from "./date-pattern";
import { describeValue } from "./describe-value";

interface Field {
  readonly letter: string;
  readonly count: number;
}

/** The number that each pattern letter has read. */
type Numbers = Partial<Record<string, number>>;

const OFFSETS = ["\\d\\d(?:\\d\\d)?", "\\d{4}", "\\d\\d:\\d\\d", "\\d{4}(?:\\d\\d)?", "\\d\\d:\\d\\d(?::\\d\\d)?"];

/** Java gives a number of no fixed width all the digits it can, less those of the fixed-width numbers right after it. */
function numberSource({ letter, count }: Field, following: readonly PatternPart[]): string {
  if (letter === "S") return `\\d{1,${count}}`;
  if (hasFixedWidth({ letter, count })) return `\\d{${count}}`;
  const run = following.findIndex((part) => !hasFixedWidth(part));
  const reserved = (following.slice(0, run < 0 ? undefined : run) as Field[]).reduce(
    (sum, part) => sum + part.count,
    0,
  );
  const rest = `(?=\\d{${reserved}}(?!\\d))`;
  if (letter === "y" && count >= 4) return `(?:\\d{${count}}|-\\d{${count},}|\\+\\d{${count + 1},})${rest}`;
  return `${letter === "y" ? "-?" : ""}\\d{${count},}${rest}`;
}

function hasFixedWidth(part: PatternPart): boolean {
  if ("text" in part) return false;
  return part.letter === "D" ? part.count === 3 : part.count === 2 && "yMLdHhKkms".includes(part.letter);
}

function fieldSource(field: Field, following: readonly PatternPart[], pattern: string): string {
  const { letter, count } = field;
  if ("EFQq".includes(letter)) throw badPattern(pattern, `${letter} can write a date, but not read one.`);
  if ("GO".includes(letter) || (letter === "z" && count === 4) || (letter === "Z" && count === 4)) {
    throw unsupportedLetters(letter.repeat(count));
  }
  if ("ML".includes(letter) && count > 2)
    return MONTH_NAMES.map((name) => name.slice(0, count === 3 ? 3 : 9)).join("|");
  if (letter === "a") return "AM|PM";
  if (letter === "X" || letter === "x") return `${letter === "X" ? "Z|" : ""}[+-]${OFFSETS[count - 1]}`;
  if (letter === "Z") return count === 5 ? `Z|[+-]${OFFSETS[4]}` : `[+-]${OFFSETS[1]}`;
  if (letter === "V" || letter === "z") return "[A-Z][\\w/]*(?:[+-]\\d\\d:\\d\\d)?|[+-]\\d\\d:\\d\\d";
  return numberSource(field, following);
}

function dateParser(pattern: string): (text: string) => bigint | undefined {
  const parts = parsePattern(pattern);
  const fields: Field[] = [];
  let depth = 0;
  const sources = parts.map((part, i) => {
    if ("text" in part) return part.text.replace(/[^\w\s]/g, "\\$&");
    if (part.letter === "[" || part.letter === "]") {
      depth += part.letter === "[" ? 1 : -1;
      if (depth < 0) throw badPattern(pattern, "It has a ] without a [.");
      return part.letter === "[" ? "(?:" : ")?";
    }
    fields.push(part);
    return `(${fieldSource(part, parts.slice(i + 1), pattern)})`;
  });
  const expression = new RegExp(`^${sources.join("")}${")?".repeat(depth)}$`, "i");
  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const numbers: Numbers = {};
    let zoneName: string | undefined;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const found = match[i + 1];
      if (found === undefined) continue;
      // Java reads EST as a region, whose offset changes with the season.
      if (field.letter === "z" && /^(?!UTC|GMT)[a-z]{2,}$/i.test(found)) throw unsupportedLetters(`z for ${found}`);
      if ("XxZVz".includes(field.letter)) zoneName = found === "z" ? "Z" : found;
      else {
        const [key, number] = [field.letter === "L" ? "M" : field.letter, readNumber(field, found)];
        if ((numbers[key] ?? number) !== number) return undefined;
        numbers[key] = number;
      }
    }
    const local = assemble(numbers);
    if (local === undefined || zoneName === undefined) return local;
    const zone = findTimeZone(zoneName);
    return zone && instantOf(local, zone);
  };
}

function readNumber({ letter, count }: Field, text: string): number {
  if (letter === "a") return text[0].toUpperCase() === "P" ? 12 : 0;
  if (letter === "S") return Number(text.padEnd(6, "0").slice(0, 6));
  if (letter === "y" && count === 2) return 2000 + Number(text);
  if (count < 3 || !"ML".includes(letter)) return Number(text);
  return MONTH_NAMES.findIndex((name) => name.slice(0, 3).toLowerCase() === text.slice(0, 3).toLowerCase()) + 1;
}

function assemble({ y = 1970, M, d, D, H, h, K, k, a, m = 0, s = 0, S = 0 }: Numbers): bigint | undefined {
  let days = validDate(y, M ?? 1, d ?? 1);
  if (D !== undefined && days !== undefined) {
    const byNumber = daysFromCivil(y, 1, D);
    const { year, month, day } = civilFromDays(byNumber);
    days = year === y && month === (M ?? month) && day === (d ?? day) ? byNumber : undefined;
  }
  const inRange = (H ?? 0) <= 23 && (K ?? 0) <= 11 && (h ?? 1) <= 12 && (k ?? 1) <= 24 && h !== 0 && k !== 0;
  const hour = H ?? (k === undefined ? ((h ?? K ?? 0) % 12) + (a ?? 0) : k % 24);
  const agrees = (h ?? K ?? hour) % 12 === hour % 12 && (a === undefined || hour >= 12 === (a === 12));
  if (days === undefined || !inRange || !agrees || m > 59 || s > 59) return undefined;
  const time = timestampOf(days, { hour, minute: m, second: s, micro: S });
  return BigInt.asIntN(64, time) === time ? time : undefined;
}

function parsing(orNull: boolean): Implementation {
  return preparedByRow(() => {
    const parserFor = rememberLast(dateParser);
    return (text: string, pattern: string) => {
      const time = parserFor(pattern)(text);
      if (time !== undefined || orNull) return time ?? null;
      const problem = `${describeValue(text)} is not a date in the pattern ${describeValue(pattern)}.`;
      throw new MortiseError("INVALID_CAST", `${problem} Use try_to_date or try_to_timestamp to get NULL instead.`);
    };
  });
}

export const DATE_PATTERN_FUNCTIONS: Implementations = {
  to_timestamp: parsing(false),
  try_to_timestamp: parsing(true),
  date_format: preparedByRow(() => {
    const formatterFor = rememberLast(dateFormatter);
    return (time: bigint, pattern: string) => formatterFor(pattern)(time);
  }),
};
