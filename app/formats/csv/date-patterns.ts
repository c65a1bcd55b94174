import { MortiseError } from "../../errors";
import { quoted } from "../wording";

export const ISO_PATTERN = "yyyy-M-d";

/** Patterns that read the same text in two ways, with the day first and then with the month first. */
const RIVALS = [
  ["d/M/yyyy", "M/d/yyyy"],
  ["d.M.yyyy", "M.d.yyyy"],
  ["d-M-yyyy", "M-d-yyyy"],
  ["d/M/yy", "M/d/yy"],
];

/** Tried in this order. 1.2.10 and 10-11-12 are too often versions and codes to be among them. */
export const DATE_PATTERNS = [
  ISO_PATTERN,
  "yyyy/M/d",
  "yyyy.M.d",
  ...RIVALS.flat(),
  "dd.MM.yy",
  "d MMM yyyy",
  "d. MMM yyyy",
  "d MMM, yyyy",
  "d-MMM-yyyy",
  "d/MMM/yyyy",
  "ddMMMyyyy",
  "d-MMM-yy",
  "d MMM yy",
  "MMM d, yyyy",
  "MMM d yyyy",
  "MMM-d-yyyy",
  "yyyy-MMM-d",
  "EEE, d MMM yyyy",
  "EEE d MMM yyyy",
  "EEE, MMM d, yyyy",
  "EEE MMM d yyyy",
  "yyyy年M月d日",
];

/** The day-first and the month-first pattern, if `pattern` is one of such a pair. */
export function rivalPatterns(pattern: string): readonly string[] | undefined {
  return pattern === "dd.MM.yy" ? [pattern, "MM.dd.yy"] : RIVALS.find((pair) => pair.includes(pattern));
}

const NAMES = `january february march april may june july august september october november december
  monday tuesday wednesday thursday friday saturday sunday`.split(/\s+/);
const NAME_BYTES = 16;

/** The steps of wasm-kernels/csv/dates.ts. */
const STEPS: Readonly<Record<string, number>> = {
  yyyy: 1,
  y: 1,
  yy: 2,
  M: 3,
  MM: 4,
  MMM: 5,
  MMMM: 5,
  d: 6,
  dd: 7,
  E: 8,
  EEE: 8,
  EEEE: 8,
};

export function hasTime(pattern: string): boolean {
  return /[Hh]/.test(pattern.replace(/'[^']*'/g, ""));
}

/** Only the date is compiled. The kernel reads any usual time of day after it. */
export function compileDatePattern(pattern: string): Uint8Array {
  const date = pattern.replace(/(?:'T'|[T ,:[])*[Hh].*$/, "");
  const encoder = new TextEncoder();
  const steps = (date.match(/'[^']*'|([A-Za-z])\1*|./gu) ?? []).flatMap((token) => {
    if (!/^[A-Za-z]/.test(token)) return [...encoder.encode(token.replaceAll("'", ""))].filter((byte) => byte >= 32);
    if (Object.hasOwn(STEPS, token)) return [STEPS[token]];
    throw invalidPattern(pattern, `${token} has no meaning there`);
  });
  if (!/y/.test(date) || !/M/.test(date)) throw invalidPattern(pattern, "it needs a year and a month");
  const compiled = new Uint8Array(NAMES.length * NAME_BYTES + steps.length + 1);
  for (const [index, name] of NAMES.entries()) compiled.set(encoder.encode(name), index * NAME_BYTES);
  compiled.set(steps, NAMES.length * NAME_BYTES);
  return compiled;
}

function invalidPattern(pattern: string, problem: string): MortiseError {
  const help = "Write a date as in d/M/yyyy or MMM d, yyyy HH:mm, and a number as 1,234.5 or 1.234,5.";
  return new MortiseError("INVALID_OPTION", `The format ${quoted(pattern)} is not valid: ${problem}. ${help}`);
}
