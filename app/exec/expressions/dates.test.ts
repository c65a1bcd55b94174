import { expect, test } from "vitest";
import { DATE } from "../../columns/types";
import { column, evaluate } from "./testing";

const DAY = 86_400_000;
// Every day around three turns of a century, and a sample of all that JavaScript can check.
const DAYS = [-25_900, 10_600, 47_100, -720_000]
  .flatMap((first) => Array.from({ length: 800 }, (_, i) => first + i))
  .concat(Array.from({ length: 2000 }, (_, i) => (i - 1000) * 99_991));

function dateWith(date, month, day) {
  return new Date(date).setUTCMonth(month, day) / DAY;
}

test.each([
  ["year(d)", (date) => date.getUTCFullYear()],
  ["month(d)", (date) => date.getUTCMonth() + 1],
  ["day(d)", (date) => date.getUTCDate()],
  ["dayofweek(d)", (date) => date.getUTCDay() + 1],
  ["dayofyear(d)", (date) => date / DAY - dateWith(date, 0, 0)],
  ["trunc(d, 'quarter')", (date) => dateWith(date, date.getUTCMonth() - (date.getUTCMonth() % 3), 1)],
  ["last_day(d)", (date) => dateWith(date, date.getUTCMonth() + 1, 0)],
  [
    "add_months(d, -11)",
    (date) =>
      Math.min(dateWith(date, date.getUTCMonth() - 11, date.getUTCDate()), dateWith(date, date.getUTCMonth() - 10, 0)),
  ],
  [
    "weekofyear(d)",
    (date) => {
      const thursday = date / DAY + 3 - ((date.getUTCDay() + 6) % 7);
      return Math.floor((thursday - dateWith(thursday * DAY, 0, 1)) / 7) + 1;
    },
  ],
])("%s agrees with JavaScript's calendar", (sql, compute) => {
  expect(evaluate(sql, { d: column(DATE, DAYS) })).toEqual(DAYS.map((days) => compute(new Date(days * DAY))));
});
