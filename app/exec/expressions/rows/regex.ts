import type { Value } from "../../../columns/types";
import { countOf } from "../../../wording";
import { preparedByRow, type RowFunction, rememberLast } from "../row-function";
import type { Implementation, Implementations } from "../step";
import { badArgument, describeValue } from "./describe-value";
import { type JavaRegex, translateRegex } from "./java-regex";
import { characterCount } from "./text";

/** A function of (text, regex, number). */
function matching(compute: (text: string, regex: JavaRegex, number: number) => Value): Implementation {
  return preparedByRow(() => {
    const regexFor = rememberLast(translateRegex);
    return (text: string, pattern: string, number: number) => compute(text, regexFor(pattern), number);
  });
}

function firstMatch(text: string, { regex }: JavaRegex): RegExpExecArray | null {
  regex.lastIndex = 0;
  return regex.exec(text);
}

function allMatches(text: string, { regex }: JavaRegex): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    matches.push(match);
    if (match[0] === "") regex.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

function groupOf(match: RegExpExecArray, group: number): string {
  if (group >= 0 && group < match.length) return match[group] ?? "";
  const groups = countOf(match.length - 1, "group");
  throw badArgument(`There is no group ${group}: the regular expression has ${groups}. Group 0 is the whole match.`);
}

function split(text: string, regex: JavaRegex, limit: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { index, 0: separator } of allMatches(text, regex)) {
    if (parts.length + 1 === limit) break;
    // An empty match makes no empty first part, and the empty expression no empty last one.
    if (separator === "" && (index === 0 || (index === text.length && regex.pieces.length === 0))) continue;
    parts.push(text.slice(start, index));
    start = index + separator.length;
  }
  return [...parts, text.slice(start)];
}

/** Java's replacement, with `$1`, `${name}` and backslashes, as JavaScript's. */
function translateReplacement(replacement: string, { regex, groupCount }: JavaRegex): string {
  return replacement.replace(/\\(.?)|\$(\d+|\{\w+\})?/gs, (token, escaped?: string, group: string = "") => {
    if (escaped) return escaped === "$" ? "$$" : escaped;
    if (group[0] === "{" && regex.source.includes(`(?<${group.slice(1, -1)}>`)) return `$<${group.slice(1, -1)}>`;
    // A reference takes as many digits as still name a group.
    const length = group.length > 1 && Number(group.slice(0, 2)) <= groupCount ? 2 : 1;
    const number = Number.parseInt(group.slice(0, length), 10);
    if (number <= groupCount)
      return (number === 0 ? "$&" : `$${String(number).padStart(2, "0")}`) + group.slice(length);
    const advice =
      token === "\\" ? "ends in a backslash" : `has ${token}, which names no group. Write \\\\$ for a dollar sign`;
    throw badArgument(`The replacement ${describeValue(replacement)} ${advice}.`);
  });
}

export function regexReplacer(): RowFunction {
  const replacerFor = rememberLast((pattern) => {
    const regex = translateRegex(pattern);
    return { regex, replacementFor: rememberLast((replacement) => translateReplacement(replacement, regex)) };
  });
  return (text: string, pattern: string, replacement: string, start: number): string => {
    if (start < 1) throw badArgument(`The start of regexp_replace counts from 1, and cannot be ${start}.`);
    const { regex, replacementFor } = replacerFor(pattern);
    const rest = text.slice(start - 1);
    // As in Java, a faulty replacement is an error only once there is a match.
    if ((start > 1 && rest === "") || !firstMatch(rest, regex)) return text;
    return text.slice(0, start - 1) + rest.replace(regex.regex, replacementFor(replacement));
  };
}

export const splitByRegex: Implementation = matching(split);

export const REGEX_FUNCTIONS: Implementations = {
  rlike: matching((text, regex) => firstMatch(text, regex) !== null),
  regexp_extract: matching((text, regex, group) => {
    const match = firstMatch(text, regex);
    return match ? groupOf(match, group) : "";
  }),
  regexp_extract_all: matching((text, regex, group) => allMatches(text, regex).map((match) => groupOf(match, group))),
  regexp_substr: matching((text, regex) => firstMatch(text, regex)?.[0] || null),
  regexp_count: matching((text, regex) => allMatches(text, regex).length),
  regexp_instr: matching((text, regex) => {
    const match = firstMatch(text, regex);
    return match ? characterCount(text.slice(0, match.index)) + 1 : 0;
  }),
};
