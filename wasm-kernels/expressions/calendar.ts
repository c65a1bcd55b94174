// The proleptic Gregorian calendar. Years are counted from March here, which puts the leap day last.
import { get, put } from "../columns/access";
import { DAY, DAY_OF_YEAR, MONTH, QUARTER, WEEK, YEAR } from "./codes";
import { markRow, operandAt } from "./operands";

export const MICROS_PER_DAY: i64 = 86400000000;

const DAYS_PER_ERA: u64 = 146097;
/** Enough whole eras of 400 years to make every DATE positive, so that all division is unsigned. */
const SHIFTED_ERAS: i64 = 14700;
const SHIFTED_YEARS: i64 = SHIFTED_ERAS * 400;
const SHIFTED_DAYS: i64 = SHIFTED_ERAS * <i64>DAYS_PER_ERA + 719468;

/** Packs the year, month and day as `year << 9 | month << 5 | day`. */
export function civilFromDays(days: i64): i64 {
  const quarterDays = 4 * <u64>(days + SHIFTED_DAYS) + 3;
  const century = quarterDays / DAYS_PER_ERA;
  const ofCentury = <u32>(quarterDays - century * DAYS_PER_ERA) | 3;
  const dayOfYear = (ofCentury % 1461) >> 2;
  const marchMonth = (5 * dayOfYear + 2) / 153;
  const day = dayOfYear - (153 * marchMonth + 2) / 5 + 1;
  const nextYear = u32(marchMonth >= 10);
  const year = <i64>century * 100 + <i64>(ofCentury / 1461 + nextYear) - SHIFTED_YEARS;
  return (year << 9) | <i64>(((marchMonth + 3 - 12 * nextYear) << 5) | day);
}

export function yearOf(civil: i64): i32 {
  return <i32>(civil >> 9);
}

export function monthOf(civil: i64): i32 {
  return (<i32>civil >> 5) & 15;
}

export function dayOf(civil: i64): i32 {
  return <i32>civil & 31;
}

export function daysFromCivil(year: i32, month: i32, day: i32): i64 {
  const years = <u64>(<i64>year + SHIFTED_YEARS - i64(month <= 2));
  const dayOfYear = (153 * (month <= 2 ? month + 9 : month - 3) + 2) / 5 + day - 1;
  return <i64>(years * 365 + years / 4 - years / 100 + years / 400) + dayOfYear - SHIFTED_DAYS;
}

export function daysInMonth(year: i32, month: i32): i32 {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** 0 for Monday. The shift is a whole number of weeks that makes every DATE positive. */
function weekdayOf(days: i64): i32 {
  return <i32>(<u64>(days + 3 + 7 * 400000000) % 7);
}

function fieldOf(days: i64, field: i32): i32 {
  // An ISO week belongs to the year of its Thursday.
  const day = field >= WEEK ? days - weekdayOf(days) + 3 : days;
  const civil = inline.always(civilFromDays(day));
  if (field === MONTH) return monthOf(civil);
  if (field === DAY) return dayOf(civil);
  if (field === QUARTER) return (monthOf(civil) + 2) / 3;
  if (field !== DAY_OF_YEAR && field !== WEEK) return yearOf(civil);
  const daysIntoYear = <i32>(day - daysFromCivil(yearOf(civil), 1, 1));
  return (field === WEEK ? daysIntoYear / 7 : daysIntoYear) + 1;
}

export function dateFields(field: i32, dates: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<i32>(out, row, inline.always(fieldOf(get<i32>(dates, row), field)));
}

/** Numbers the days of the week from `first`, starting `daysBeforeMonday` before Monday. */
export function weekdayNumbers(daysBeforeMonday: i32, first: i32, dates: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    put<i32>(out, row, weekdayOf(<i64>get<i32>(dates, row) + daysBeforeMonday) + first);
  }
}

/** To the first day of the YEAR, QUARTER, MONTH or WEEK. */
export function truncateDates(unit: i32, dates: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const days = <i64>get<i32>(dates, row);
    const civil = inline.always(civilFromDays(days));
    const month = unit === YEAR ? 1 : monthOf(civil) - (unit === QUARTER ? (monthOf(civil) - 1) % 3 : 0);
    put<i32>(out, row, <i32>(unit === WEEK ? days - weekdayOf(days) : daysFromCivil(yearOf(civil), month, 1)));
  }
}

/** Stops at the month's last day, or with `toLastDay` goes there. */
export function addMonthsToDates(
  dates: usize,
  months: usize,
  monthsMask: i32,
  toLastDay: bool,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const civil = civilFromDays(get<i32>(dates, row));
    const total = (yearOf(civil) + SHIFTED_YEARS) * 12 + monthOf(civil) - 1 + operandAt<i32>(months, monthsMask, row);
    const year = <i32>(total / 12 - SHIFTED_YEARS);
    const month = <i32>(total % 12) + 1;
    const days = daysFromCivil(year, month, min(toLastDay ? 31 : dayOf(civil), daysInMonth(year, month)));
    put<i32>(out, row, <i32>days);
    if (total < 12 || days !== <i64>(<i32>days)) markRow(declined, row);
  }
}
