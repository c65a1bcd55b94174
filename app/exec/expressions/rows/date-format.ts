import {
  type CivilDate,
  type ClockTime,
  civilFromDays,
  clockOf,
  dateOf,
  daysFromCivil,
  weekdayOf,
} from "../../../columns/text/calendar";
import { zeroPadded } from "../../../columns/text/format-value";
import { MONTH_NAMES, parsePattern, WEEKDAY_NAMES } from "./date-pattern";

type Writer = (date: CivilDate, clock: ClockTime, days: number) => string;

const MAX_REMEMBERED_DAYS = 50_000;

/** The function that writes a timestamp in this pattern. */
export function dateFormatter(pattern: string): (time: bigint) => string {
  const parts = parsePattern(pattern);
  const hasEra = parts.some((part) => "letter" in part && part.letter === "G");
  const writers = parts.map((part): Writer => {
    return "text" in part ? () => part.text : writerFor(part.letter, part.count, hasEra);
  });
  function format(time: bigint): string {
    const days = dateOf(time);
    const [date, clock] = [civilFromDays(days), clockOf(time)];
    let text = "";
    for (const write of writers) text += write(date, clock, days);
    return text;
  }
  if (parts.some((part) => "letter" in part && "aHhKkmsS".includes(part.letter))) return format;
  // Rows far outnumber days, and a pattern without a time of day writes each day one way.
  const byDay = new Map<number, string>();
  return (time) => {
    const days = dateOf(time);
    const text = byDay.get(days) ?? format(time);
    if (byDay.size < MAX_REMEMBERED_DAYS) byDay.set(days, text);
    return text;
  };
}

function writeYear(year: number, count: number): string {
  if (count === 2) return zeroPadded(Math.abs(year) % 100, 2);
  const digits = zeroPadded(Math.abs(year), count);
  return year < 0 ? `-${digits}` : count >= 4 && digits.length > count ? `+${digits}` : digits;
}

function writeQuarter(quarter: number, count: number): string {
  if (count < 3) return zeroPadded(quarter, count);
  return count === 3 ? `Q${quarter}` : `${["1st", "2nd", "3rd", "4th"][quarter - 1]} quarter`;
}

/** How each zone letter writes UTC, by the number of letters. */
const ZONE_TEXTS: Readonly<Record<string, readonly string[]>> = {
  V: ["UTC", "UTC"],
  z: ["UTC", "UTC", "UTC", "Coordinated Universal Time"],
  O: ["GMT", "GMT", "GMT", "GMT"],
  X: ["Z", "Z", "Z", "Z", "Z"],
  x: ["+00", "+0000", "+00:00", "+0000", "+00:00"],
  Z: ["+0000", "+0000", "+0000", "GMT", "Z"],
};

const NUMBERS: Readonly<Record<string, (date: CivilDate, clock: ClockTime, days: number) => number>> = {
  D: ({ year }, _, days) => days - daysFromCivil(year, 1, 0),
  d: ({ day }) => day,
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: (_, { hour }) => hour,
  h: (_, { hour }) => hour % 12 || 12,
  K: (_, { hour }) => hour % 12,
  k: (_, { hour }) => hour || 24,
  m: (_, { minute }) => minute,
  s: (_, { second }) => second,
};

function writerFor(letter: string, count: number, hasEra: boolean): Writer {
  const named = (name: string): string => (count === 4 ? name : name.slice(0, 3));
  switch (letter) {
    case "G":
      return ({ year }) => (count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"])[Number(year > 0)];
    case "y":
      return ({ year }) => writeYear(hasEra && year < 1 ? 1 - year : year, count);
    case "Q":
    case "q":
      return ({ month }) => writeQuarter(Math.ceil(month / 3), count);
    case "M":
    case "L":
      return ({ month }) => (count < 3 ? zeroPadded(month, count) : named(MONTH_NAMES[month - 1]));
    case "E":
      return (_date, _clock, days) => named(WEEKDAY_NAMES[weekdayOf(days)]);
    case "a":
      return (_, { hour }) => (hour < 12 ? "AM" : "PM");
    case "S":
      return (_, { micro }) => `${zeroPadded(micro, 6)}000`.slice(0, count);
    default: {
      const number = NUMBERS[letter];
      if (number) return (date, clock, days) => zeroPadded(number(date, clock, days), count);
      return () => ZONE_TEXTS[letter]?.[count - 1] ?? "";
    }
  }
}
