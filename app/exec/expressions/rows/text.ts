// Text functions on one row. Positions and lengths count code points, as Spark's do.
import { MortiseError } from "../../../errors";
import { byRow, byRowWithNulls } from "../row-function";
import type { Implementations } from "../step";
import { badArgument } from "./describe-value";
import { jaroWinkler, soundex } from "./similarity";

export function characterCount(text: string): number {
  return Array.from(text).length;
}

export function pad(text: string, length: number, filler: string, side: "start" | "end"): string {
  const characters = Array.from(text);
  const missing = length - characters.length;
  if (missing <= 0 || filler === "") return characters.slice(0, Math.max(length, 0)).join("");
  const fill = Array.from(filler);
  const added = filler.repeat(Math.floor(missing / fill.length)) + fill.slice(0, missing % fill.length).join("");
  return side === "start" ? added + text : text + added;
}

export function trim(text: string, set: string, left: boolean, right: boolean): string {
  const characters = Array.from(text);
  const start = left ? characters.findIndex((character) => !set.includes(character)) : 0;
  const end = right ? characters.findLastIndex((character) => !set.includes(character)) + 1 : characters.length;
  return start < 0 ? "" : characters.slice(start, end).join("");
}

/** What each character of `from` becomes. Where one repeats, its first place counts. */
export function translation(from: string, to: string): Map<string, string> {
  // Spark marks a dropped character with NUL, so nothing can be translated into that.
  const replacements = Array.from(to, (character) => (character === "\0" ? "" : character));
  return new Map(Array.from(from, (character, i) => [character, replacements[i] ?? ""] as const).reverse());
}

export function translate(text: string, from: string, to: string): string {
  const changes = translation(from, to);
  return Array.from(text, (character) => changes.get(character) ?? character).join("");
}

export function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) throw badArgument("split_part counts from 1, or backwards from -1. There is no part 0.");
  return (delimiter === "" ? [text] : text.split(delimiter)).at(part > 0 ? part - 1 : part) ?? "";
}

export function concatWithSeparator(
  separator: string | null,
  ...values: (string | null | (string | null)[])[]
): string | null {
  if (separator === null) return null;
  return values
    .flat()
    .filter((value) => value !== null)
    .join(separator);
}

/** Unlike split_part, it counts delimiters that overlap. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  let at = count > 0 ? -1 : text.length - delimiter.length + 1;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) at = text.indexOf(delimiter, at + 1);
    else at = at > 0 ? text.lastIndexOf(delimiter, at - 1) : -1;
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

function locate(part: string | null, text: string | null, start: number | null): number | null {
  if (start === null) return 0;
  if (part === null || text === null) return null;
  if (start < 1 || part === "") return start < 1 ? 0 : 1;
  const skipped =
    start === 1
      ? ""
      : Array.from(text)
          .slice(0, start - 1)
          .join("");
  const at = text.indexOf(part, skipped.length);
  return at < 0 ? 0 : characterCount(text.slice(0, at)) + 1;
}

function overlay(text: string, replacement: string, start: number, length: number): string {
  const characters = Array.from(text);
  const resume = start + (length >= 0 ? length : characterCount(replacement));
  const before = characters.slice(0, Math.max(start - 1, 0));
  return before.join("") + replacement + characters.slice(resume > 0 ? resume - 1 : resume).join("");
}

/** The few letters whose title case is not their upper case are the Serbo-Croatian pairs, and ligatures such as ß. */
function titleCase(character: string): string {
  const pair = "ǆǉǌǳ".indexOf(character.toLowerCase());
  if (pair >= 0) return "ǅǈǋǲ"[pair];
  const [first, ...rest] = character.toUpperCase();
  return first + rest.join("").toLowerCase();
}

function capitalized(word: string, first: string): string {
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

function mask(text: string | null, ...marks: (string | null)[]): string | null {
  if (marks.some((mark) => mark !== null && mark.length !== 1)) {
    throw badArgument("Each replacement in mask must be one character, or NULL.");
  }
  const kinds = /(\p{Lu})|(\p{Ll})|(\p{Nd})|(.)/gsu;
  if (text === null) return null;
  return text.replace(kinds, (character, ...groups: unknown[]) => marks[groups.indexOf(character)] ?? character);
}

function elt(position: number | null, ...texts: (string | null)[]): string | null {
  if (position === null) return null;
  if (position >= 1 && position <= texts.length) return texts[position - 1];
  throw badArgument(`elt has no text at position ${position}: it was given ${texts.length}.`);
}

export const TEXT_FUNCTIONS: Implementations = {
  substring_index: byRow(substringIndex),
  locate: byRowWithNulls(() => locate),
  overlay: byRow(overlay),
  initcap: byRow((text: string) => text.replace(/([^ ])[^ ]*/gu, capitalized)),
  repeat: byRow((text: string, times: number) => text.repeat(Math.max(times, 0))),
  reverse: byRow((value: string | string[]) => {
    return typeof value === "string" ? Array.from(value).reverse().join("") : value.toReversed();
  }),
  ascii: byRow((text: string) => text.codePointAt(0) ?? 0),
  chr: byRow((code: bigint) => (code < 0n ? "" : String.fromCharCode(Number(code & 255n)))),
  elt: byRowWithNulls(() => elt),
  find_in_set: byRow((text: string, list: string) => list.split(",").indexOf(text) + 1),
  mask: byRowWithNulls(() => mask),
  jaro_winkler_similarity: byRow(jaroWinkler),
  soundex: byRow(soundex),
  too_many_rows: byRow((count: bigint) => {
    throw new MortiseError(
      "TOO_MANY_ROWS",
      `This subquery stands for one value, but gives ${count} rows for a row of the outer query.`,
    );
  }),
  raise_error: byRowWithNulls(() => (message: string | null) => {
    throw badArgument(message ?? "NULL");
  }),
};
