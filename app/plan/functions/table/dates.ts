import { dateOf } from "../../../columns/text/calendar";
import { BIGINT, DATE, decimalType, STRING, TIMESTAMP } from "../../../columns/types";
import type { Expression } from "../../expression";
import { call, literal } from "../../expression-tree";
import { castTo, queryTimestamp } from "../cast";
import { isDatetime } from "../common-type";
import { addDays } from "../date-arithmetic";
import { dayTimeInterval, extract, timestampAdd, timestampDiff, yearMonthInterval } from "../date-units";
import { callAt, type Definition, define, EXACT, type Resolver, type Site } from "../definition";

const SECONDS_FORMAT = "format STRING = 'yyyy-MM-dd HH:mm:ss'";

/** Text is read with the format, or as CAST reads it. A date or a timestamp needs no format, and ignores one. */
function toTimestamp([value, format]: readonly Expression[], site: Site): Expression {
  const orNull = site.name.startsWith("try_");
  if (!format || isDatetime(value.type)) return castTo(value, TIMESTAMP, orNull ? "try" : "strict", site.span);
  const args = [castTo(value, STRING, "strict"), format];
  return callAt(site, orNull ? "try_to_timestamp" : "to_timestamp", args, TIMESTAMP);
}

function toDate([value, format]: readonly Expression[], site: Site): Expression {
  if (format) return castTo(toTimestamp([value, format], site), DATE, "strict");
  const source = isDatetime(value.type) ? value : castTo(value, STRING, "strict");
  return castTo(source, DATE, site.name.startsWith("try_") ? "try" : "strict", site.span);
}

function unixTimestamp(args: readonly Expression[], site: Site): Expression {
  const timestamp = args.length === 0 ? literal(queryTimestamp(), TIMESTAMP) : toTimestamp(args, site);
  return call("div", [call("unix_micros", [timestamp], BIGINT), literal(1_000_000n, BIGINT)], BIGINT);
}

function fromEpoch(microsPerUnit: bigint): Resolver {
  return ([count], site) => {
    const micros = callAt(site, "*", [count, literal(microsPerUnit, BIGINT)], BIGINT);
    return call("timestamp_micros", [micros], TIMESTAMP);
  };
}

function formatted(format: string): Resolver {
  return ([date], site) => {
    return callAt(site, "date_format", [castTo(date, TIMESTAMP, "strict"), literal(format, STRING)], STRING);
  };
}

export const DATE_FUNCTIONS: readonly Definition[] = [
  define("current_date(): DATE", "Today, in UTC.", {
    aliases: ["curdate"],
    resolve: () => literal(dateOf(queryTimestamp()), DATE),
    title: "current_date",
  }),
  define("current_timestamp(): TIMESTAMP", "The moment at which the query began.", {
    aliases: ["now"],
    resolve: () => literal(queryTimestamp(), TIMESTAMP),
  }),
  define("current_timezone(): STRING", "Always `UTC`.", { resolve: () => literal("UTC", STRING) }),
  define("year(date DATE): INT", "The year."),
  define("quarter(date DATE): INT", "The quarter, 1 to 4."),
  define("month(date DATE): INT", "The month, 1 to 12."),
  define("day(date DATE): INT", "The day of the month.", { aliases: ["dayofmonth"] }),
  define("dayofweek(date DATE): INT", "1 for Sunday to 7 for Saturday."),
  define("weekday(date DATE): INT", "0 for Monday to 6 for Sunday."),
  define("dayofyear(date DATE): INT", "The day of the year, from 1."),
  define("weekofyear(date DATE): INT", "The ISO week, which starts on Monday."),
  define("dayname(date DATE): STRING", "`Mon` to `Sun`.", { resolve: formatted("E") }),
  define("monthname(date DATE): STRING", "`Jan` to `Dec`.", { resolve: formatted("MMM") }),
  define("hour(time TIMESTAMP): INT", "The hour, 0 to 23."),
  define("minute(time TIMESTAMP): INT", "The minute."),
  define("second(time TIMESTAMP): INT", "The whole second."),
  define(
    "extract(field STRING, source ANY): INT",
    "`extract(YEAR FROM d)`. Also YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE and SECOND.",
    {
      aliases: ["date_part", "datepart"],
      resolve: extract,
      title: ([field, source], name) => `${name}(${field}${name === "date_part" ? "," : " FROM"} ${source})`,
      takesIntervals: true,
    },
  ),
  define("date_add(date DATE, days ANY): DATE", "So many days later.", {
    aliases: ["dateadd"],
    resolve: ([date, days], site) => addDays("date_add", date, days, site),
    title: "date_add",
  }),
  define("date_sub(date DATE, days ANY): DATE", "So many days earlier.", {
    resolve: ([date, days], site) => addDays("date_sub", date, days, site),
  }),
  define("datediff(end DATE, start DATE): INT", "The days from start to end.", { aliases: ["date_diff"] }),
  define("add_months(date DATE, months INT): DATE", "So many months later, at most on the month's last day."),
  define(
    "months_between(end TIMESTAMP, start TIMESTAMP, rounded BOOLEAN = true): DOUBLE",
    "The months from start to end, counting 31 days to a month for the fraction.",
  ),
  define(
    "timestampadd(unit STRING, count BIGINT, time TIMESTAMP): TIMESTAMP",
    "`timestampadd(HOUR, 2, t)`. The units run from MICROSECOND to YEAR.",
    { aliases: ["dateadd", "date_add"], resolve: timestampAdd, title: "timestampadd" },
  ),
  define("timestampdiff(unit STRING, start TIMESTAMP, end TIMESTAMP): BIGINT", "The whole units from start to end.", {
    aliases: ["datediff", "date_diff", "timediff"],
    resolve: timestampDiff,
    title: "timestampdiff",
  }),
  define(
    "make_dt_interval(days INT = 0, hours INT = 0, minutes INT = 0, seconds DOUBLE = 0): INTERVAL",
    "An interval of days or less, to add to a date or a timestamp.",
    {
      resolve: dayTimeInterval,
      title: (args) => `make_dt_interval(${args.join(", ").replace(/, 0\.0$/, ", 0.000000")})`,
    },
  ),
  define("make_ym_interval(years INT = 0, months INT = 0): INTERVAL", "An interval of years and months.", {
    resolve: yearMonthInterval,
  }),
  define("last_day(date DATE): DATE", "The last day of the month."),
  define("next_day(date DATE, weekday STRING): DATE", "The first later day that is this weekday, such as `'Mon'`."),
  define("trunc(date DATE, unit STRING): DATE", "The first day of the `'year'`, `'quarter'`, `'month'` or `'week'`."),
  define(
    "date_trunc(unit STRING, time TIMESTAMP): TIMESTAMP",
    "The start of the `'year'`, `'quarter'`, `'month'`, `'week'`, `'day'`, `'hour'`, `'minute'` or `'second'`.",
  ),
  define("from_utc_timestamp(time TIMESTAMP, zone STRING): TIMESTAMP", "What the zone's clocks show at a UTC time."),
  define("to_utc_timestamp(time TIMESTAMP, zone STRING): TIMESTAMP", "The UTC time when the zone's clocks show this."),
];

export const DATE_TEXT_FUNCTIONS: readonly Definition[] = [
  define("to_date(value ANY, format? STRING): DATE", "Reads a date, with a pattern such as `'dd/MM/yyyy'`.", {
    resolve: toDate,
  }),
  define("try_to_date(value ANY, format? STRING): DATE", "`to_date`, or NULL where it fails.", { resolve: toDate }),
  define("to_timestamp(value ANY, format? STRING): TIMESTAMP", "Reads a timestamp.", { resolve: toTimestamp }),
  define("try_to_timestamp(value ANY, format? STRING): TIMESTAMP", "`to_timestamp`, or NULL where it fails.", {
    resolve: toTimestamp,
  }),
  define("date_format(time TIMESTAMP, format STRING): STRING", "Writes a date or a timestamp with a pattern."),
  define("make_date(year INT, month INT, day INT): DATE", "A date from its parts."),
  define(
    "make_timestamp(year INT, month INT, day INT, hour INT, minute INT, second NUMBER, zone? STRING): TIMESTAMP",
    "A timestamp from its parts.",
    {
      resolve: (args, site) => {
        const seconds = castTo(args[5], decimalType(16, 6), "strict", site.span);
        return callAt(site, "make_timestamp", args.with(5, seconds), TIMESTAMP);
      },
    },
  ),
  define("unix_timestamp(): BIGINT", "The seconds since 1970, now.", {
    resolve: unixTimestamp,
    title: () => "unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss)",
  }),
  define(`unix_timestamp(value ANY, ${SECONDS_FORMAT}): BIGINT`, "A date, a timestamp or text as seconds since 1970.", {
    aliases: ["to_unix_timestamp"],
    resolve: unixTimestamp,
  }),
  define(`from_unixtime(seconds BIGINT, ${SECONDS_FORMAT}): STRING`, "Writes seconds since 1970 with a pattern.", {
    resolve: ([seconds, format], site) => {
      return callAt(site, "date_format", [fromEpoch(1_000_000n)([seconds], site), format], STRING);
    },
  }),
  define("unix_date(date DATE): INT", "The days since 1970.", EXACT),
  define("date_from_unix_date(days INT): DATE", "The date so many days after 1970-01-01."),
  define("unix_seconds(time TIMESTAMP): BIGINT", "The whole seconds since 1970.", {
    exactTypes: true,
    resolve: ([time]) => castTo(time, BIGINT, "strict"),
  }),
  define("unix_millis(time TIMESTAMP): BIGINT", "The whole milliseconds since 1970.", EXACT),
  define("unix_micros(time TIMESTAMP): BIGINT", "The microseconds since 1970.", EXACT),
  define("timestamp_seconds(seconds NUMBER): TIMESTAMP", "The time so many seconds after 1970 began.", {
    exactTypes: true,
    resolve: ([seconds], site) => castTo(seconds, TIMESTAMP, "strict", site.span),
  }),
  define("timestamp_millis(milliseconds BIGINT): TIMESTAMP", "The time so many milliseconds after 1970 began.", {
    exactTypes: true,
    resolve: fromEpoch(1000n),
  }),
  define("timestamp_micros(microseconds BIGINT): TIMESTAMP", "The time so many microseconds after 1970 began.", EXACT),
];
