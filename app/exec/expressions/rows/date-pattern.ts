// Java's date patterns, such as `dd/MM/yyyy HH:mm`, as Spark allows them.
import { MortiseError } from "../../../errors";
import { badArgument, describeValue } from "./describe-value";

export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES: readonly string[] = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** A run of one pattern letter, a bracket of an optional section, or text that stands for itself. */
export type PatternPart = { readonly letter: string; readonly count: number } | { readonly text: string };

/** How often each letter may repeat. */
const MOST_REPEATS: Readonly<Record<string, number>> = {
  ...{ G: 4, y: 6, Q: 4, q: 4, M: 4, L: 4, D: 3, d: 2, E: 4, F: 1 },
  ...{ a: 1, H: 2, h: 2, K: 2, k: 2, m: 2, s: 2, S: 9 },
  ...{ V: 2, z: 4, O: 4, X: 5, x: 5, Z: 5 },
};

const ADVICE: Readonly<Record<string, string>> = {
  Y: "For the year, write yyyy.",
  w: "For the week, use weekofyear.",
  u: "For the day of the week, use dayofweek or E.",
  T: "Put letters that stand for themselves in quotes: 'T'.",
  i: "For the minute, write mm.",
};

export function parsePattern(pattern: string): PatternPart[] {
  const tokens = pattern.match(/'(?:[^']|'')*'|([a-zA-Z])\1*|./gs) ?? [];
  return tokens.map((token) => {
    const letter = token[0];
    if (token === "'" || "#{}".includes(letter)) throw badPattern(pattern, `It has a stray ${letter}.`);
    if (letter === "'") return { text: token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'") };
    if (letter === "[" || letter === "]") return { letter, count: 1 };
    if (!/[a-zA-Z]/.test(letter)) return { text: token };
    if (token.length <= (MOST_REPEATS[letter] ?? 0)) return { letter, count: token.length };
    throw badPattern(pattern, `Spark does not allow ${token}. ${ADVICE[letter] ?? ""}`.trim());
  });
}

export function badPattern(pattern: string, reason: string): MortiseError {
  const advice = pattern.includes("%") ? " Patterns are Java's, such as 'yyyy-MM-dd HH:mm:ss'." : "";
  return badArgument(`${describeValue(pattern)} is not a valid date pattern. ${reason}${advice}`);
}

export function unsupportedLetters(letters: string): MortiseError {
  return new MortiseError("UNSUPPORTED", `Reading a date with ${letters} in its pattern is not supported.`);
}
