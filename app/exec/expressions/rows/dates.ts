import {
  civilFromDays,
  clockOf,
  dateOf,
  daysFromCivil,
  daysInMonth,
  floorDivide,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  timestampOf,
  validDate,
  weekdayOf,
} from "../../../columns/text/calendar";
import { formatDecimal } from "../../../columns/text/decimal";
import { findTimeZone, instantOf, type TimeZone } from "../../../columns/text/time-zone";
import { DATE, TIMESTAMP } from "../../../columns/types";
import { fitInteger } from "../../../plan/functions/cast-value";
import { byRow } from "../row-function";
import type { Implementations } from "../step";
import { WEEKDAY_NAMES } from "./date-pattern";
import { badArgument, describeValue } from "./describe-value";
import { overflow } from "./exact-arithmetic";

const SECONDS_PER_DAY = 86_400;

/** Moves a DATE or a TIMESTAMP, stopping at the last day of the month. */
export function addMonths(moment: number | bigint, months: number): number | bigint {
  const isDate = typeof moment === "number";
  const { year, month, day } = civilFromDays(isDate ? moment : dateOf(moment));
  const total = year * 12 + month - 1 + months;
  const newYear = Math.floor(total / 12);
  const newMonth = total - newYear * 12 + 1;
  const days = daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
  const type = isDate ? DATE : TIMESTAMP;
  const moved = fitInteger(isDate ? BigInt(days) : timestampOf(days, clockOf(moment)), type);
  if (moved === undefined) throw overflow(`${describeValue(moment, type)} + ${months} months`, type);
  return moved;
}

function monthsBetween(end: bigint, start: bigint, rounded: boolean): number {
  const [a, b] = [end, start].map((time) => {
    const date = civilFromDays(dateOf(time));
    const second = Number(floorDivide(time, 1_000_000n)) - dateOf(time) * SECONDS_PER_DAY;
    return { ...date, second, isLastDay: date.day === daysInMonth(date.year, date.month) };
  });
  const months = (a.year - b.year) * 12 + a.month - b.month;
  if (a.day === b.day || (a.isLastDay && b.isLastDay)) return months;
  const exact = months + ((a.day - b.day) * SECONDS_PER_DAY + a.second - b.second) / (31 * SECONDS_PER_DAY);
  return rounded ? Math.round(exact * 1e8) / 1e8 : exact;
}

/** A month is complete once the day of the month and the time of day have come round. */
function wholeMonths(start: bigint, end: bigint): bigint {
  if (end < start) return -wholeMonths(end, start);
  const [a, b] = [start, end].map((time) => {
    const { year, month } = civilFromDays(dateOf(time));
    return { months: year * 12 + month, into: time - BigInt(daysFromCivil(year, month, 1)) * MICROS_PER_DAY };
  });
  return BigInt(b.months - a.months - (b.into < a.into ? 1 : 0));
}

function nextDay(date: number, name: string): number {
  const target = WEEKDAY_NAMES.findIndex((full) => {
    return [2, 3, full.length].some((length) => full.slice(0, length).toLowerCase() === name.toLowerCase());
  });
  if (target < 0) throw badArgument(`${describeValue(name)} is not a day of the week, such as 'Mon' or 'Monday'.`);
  return date + 1 + ((target - weekdayOf(date) + 6) % 7);
}

function makeDate(year: number, month: number, day: number): number {
  const days = validDate(year, month, day);
  if (days === undefined) throw badArgument(`There is no date with year ${year}, month ${month} and day ${day}.`);
  return days;
}

function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
  zone: string = "Z",
): bigint {
  const micro = Number(micros);
  // Second 60 is allowed, as the start of the next minute.
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micro < 0 || micro > 60 * MICROS_PER_SECOND) {
    throw badArgument(`There is no time with hour ${hour}, minute ${minute} and second ${formatDecimal(micros, 6)}.`);
  }
  const instant = instantOf(
    timestampOf(makeDate(year, month, day), { hour, minute, second: 0, micro }),
    zoneNamed(zone),
  );
  if (fitInteger(instant, TIMESTAMP) === undefined) throw overflow(`the year ${year}`, TIMESTAMP);
  return instant;
}

function zoneNamed(name: string): TimeZone {
  const zone = findTimeZone(name);
  if (!zone) throw badArgument(`${describeValue(name)} is not a time zone, such as 'Europe/Paris' or '+05:30'.`);
  return zone;
}

export const DATE_FUNCTIONS: Implementations = {
  months_between: byRow(monthsBetween),
  whole_months: byRow(wholeMonths),
  next_day: byRow(nextDay),
  make_date: byRow(makeDate),
  make_timestamp: byRow(makeTimestamp),
  from_utc_timestamp: byRow((time: bigint, zone: string) => time + zoneNamed(zone)(time)),
  to_utc_timestamp: byRow((time: bigint, zone: string) => instantOf(time, zoneNamed(zone))),
};
