import { floorDivide, MICROS_PER_DAY, MICROS_PER_SECOND } from "./calendar";

/** How many microseconds a zone's clocks are ahead of UTC at an instant. */
export type TimeZone = (instant: bigint) => bigint;

const FIXED_OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?:(?<=:\d\d):(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
const MAX_OFFSET_SECONDS = 18 * 3600;
/** Intl reads instants through Date, which ends some 273,000 years either side of 1970. */
const MAX_DATE_MILLIS = 8.6e15;

const regions = new Map<string, TimeZone>();

/** Finds `Z`, `+05:30`, `UTC-8` or `Europe/Paris`. */
export function findTimeZone(name: string): TimeZone | undefined {
  if (["Z", "UTC", "GMT", "UT"].includes(name)) return () => 0n;
  const match = FIXED_OFFSET.exec(name);
  if (!match) return regions.get(name) ?? findRegion(name);
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(match[group] ?? match[group + 3] ?? 0));
  const total = (hours * 60 + minutes) * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > MAX_OFFSET_SECONDS) return undefined;
  const offset = BigInt((match[1] === "-" ? -total : total) * MICROS_PER_SECOND);
  return () => offset;
}

/** The instant at which the zone's clocks show `local`: the earlier of two, and for a skipped time, after the gap. */
export function instantOf(local: bigint, zone: TimeZone): bigint {
  const before = zone(local - MICROS_PER_DAY);
  if (zone(local - before) === before) return local - before;
  const after = zone(local + MICROS_PER_DAY);
  return zone(local - after) === after ? local - after : local - before;
}

function findRegion(name: string): TimeZone | undefined {
  // Intl ignores letter case, and Java does not.
  if (!/^[A-Z][\w+-]*(\/[A-Z][\w+-]*)*$/.test(name)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const zone: TimeZone = (instant) => regionOffset(format, instant);
  regions.set(name, zone);
  return zone;
}

function regionOffset(format: Intl.DateTimeFormat, instant: bigint): bigint {
  const millis = Math.max(-MAX_DATE_MILLIS, Math.min(MAX_DATE_MILLIS, Number(floorDivide(instant, 1000n))));
  const text = format.format(millis).replace("\u2212", "-");
  return (findTimeZone(text.slice(text.indexOf("GMT"))) as TimeZone)(instant);
}
