/** The options that act on all the keys of a join at once. */
import { applyFix, readFix } from "../../../match/fix-steps";
import type { FixStep } from "../../../match/report-types";
import type { Expression } from "../../../sql/ast";
import type { Card, ColumnPlace } from "./design";
import { aliasesIn, columnsIn, placeOf } from "./expressions";
import { fromLines, type Rule, readRule, toLines, writeRule } from "./rules";
import { guessType } from "./scope";

/** An equality, or a likeness, between columns of two cards. */
function isKey(rule: Rule | undefined): rule is Rule {
  if (!rule || !["=", "<=>", "similar"].includes(rule.test)) return false;
  const [left, right] = [rule.left, rule.right[0]].map(aliasesIn);
  return left.length > 0 && right.length > 0 && !left.some((alias) => right.includes(alias));
}

export function keysOf(conditions: readonly Expression[]): Rule[] {
  return toLines(conditions)
    .map(({ condition }) => readRule(condition))
    .filter(isKey);
}

function mapKeys(conditions: readonly Expression[], map: (key: Rule) => Rule): Expression[] {
  return fromLines(
    toLines(conditions).map((line) => {
      const rule = readRule(line.condition);
      return isKey(rule) ? { ...line, condition: writeRule(map(rule)) } : line;
    }),
  );
}

export function setEmptyKeysMatch(conditions: readonly Expression[], match: boolean): Expression[] {
  return mapKeys(conditions, (key) => (key.test === "similar" ? key : { ...key, test: match ? "<=>" : "=" }));
}

export function stepsOf(key: Rule): FixStep[] {
  return [...new Set([key.left, key.right[0]].flatMap((side) => readFix(side).steps))];
}

/** Cleans both sides of a key. Two numbers or two dates need no cleaning, and one beside a text is cleaned as text. */
export function cleanKey(
  sides: readonly [Expression, Expression],
  steps: readonly FixStep[],
  cards: readonly Card[],
): [Expression, Expression] {
  const isText = sides.map((side) => ["string", "void"].includes(guessType(side, cards).kind));
  if (steps.length === 0 || !isText.includes(true)) return [sides[0], sides[1]];
  const textSteps = steps.filter((step) => step !== "as-text");
  const [left, right] = sides.map((side, index) =>
    applyFix(side, isText[index] ? textSteps : ["as-text", ...textSteps]),
  );
  return [left, right];
}

export function setKeySteps(
  conditions: readonly Expression[],
  steps: readonly FixStep[],
  cards: readonly Card[],
): Expression[] {
  return mapKeys(conditions, (key) => {
    const [left, right] = cleanKey([readFix(key.left).key, readFix(key.right[0]).key], steps, cards);
    return { ...key, left, right: key.right.with(0, right) };
  });
}

/** The pairs of columns to draw a line between: for each line of a join's conditions, one of its card and one before. */
export function linkedColumns(conditions: readonly Expression[], alias: string): [ColumnPlace, ColumnPlace][] {
  return toLines(conditions).flatMap(({ condition }) => {
    const places = columnsIn(condition).map(placeOf);
    const [earlier, own] = [places.find((each) => each.alias !== alias), places.find((each) => each.alias === alias)];
    return earlier && own ? [[earlier, own]] : [];
  });
}
