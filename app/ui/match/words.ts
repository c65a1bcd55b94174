/** The match report's facts in a spreadsheet user's words. */
import type { FixStep, Relationship, Side } from "../../match/report-types";
import { listOf } from "../widgets/format";

export type SideNames = Readonly<Record<Side, string>>;

export const STEP_WORDS: Readonly<Record<FixStep, string>> = {
  trim: "stray spaces",
  "ignore-case": "letter case",
  "ignore-accents": "accents",
  "ignore-leading-zeros": "leading zeros",
  "as-text": "number against text",
};

export function describeSteps(steps: readonly FixStep[]): string {
  const ignored = listOf(steps.filter((step) => step !== "as-text").map((step) => STEP_WORDS[step]));
  if (!steps.includes("as-text")) return `Ignore ${ignored}`;
  return ignored ? `Compare as text, and ignore ${ignored}` : "Compare as text";
}

/** Never rounds to all or to none, since those are what people check for. */
export function formatShare(part: number, whole: number): string {
  if (part === 0) return "0%";
  if (part === whole) return "100%";
  const percent = Math.round((100 * part) / whole);
  return percent === 0 ? "<1%" : percent === 100 ? ">99%" : `${percent}%`;
}

export function describeRelationship(relationship: Relationship, { left, right }: SideNames): string {
  switch (relationship) {
    case "one-to-one":
      return "No row has more than one match.";
    case "many-to-one":
      return `No row of ${left} has more than one match.`;
    case "one-to-many":
      return `A row of ${left} appears once for each of its matches in ${right}.`;
    case "many-to-many":
      return "Rows on both sides have several matches.";
  }
}
