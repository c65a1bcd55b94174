import { STRING } from "../columns/types";
import type * as ast from "../sql/ast";
import { printExpression } from "../sql/printer";
import { countMatches, type MatchCounts } from "./count-matches";
import { applyFix, FIX_STEPS, readFix } from "./fix-steps";
import { inScope, type JoinModel, type Key, SIDES, sideSql } from "./join-model";
import type { Questioner } from "./questioner";
import type { FixStep, SideCounts } from "./report-types";

export interface FoundFix {
  readonly steps: readonly FixStep[];
  readonly stepsByKey: readonly (readonly FixStep[])[];
  readonly model: JoinModel;
  readonly counts: MatchCounts;
}

type Matched = { readonly left: SideCounts; readonly right: SideCounts };

/** The combinations of steps that match more rows, and need every step to do so. Best first. */
export async function findFixes(ask: Questioner, model: JoinModel, now: Matched): Promise<FoundFix[]> {
  if (now.left.unmatched <= now.left.nullKeys && now.right.unmatched <= now.right.nullKeys) return [];
  const usefulByKey = await Promise.all(model.keys.map((key) => stepsThatChange(ask, model, key)));
  const useful = FIX_STEPS.filter((step) => usefulByKey.some((steps) => steps.includes(step)));
  const required = useful.filter((step) => step === "as-text");
  const optional = useful.filter((step) => step !== "as-text");

  const attempt = async (steps: readonly FixStep[]): Promise<FoundFix> => {
    const stepsByKey = usefulByKey.map((own) => steps.filter((step) => own.includes(step)));
    const fixed = { ...model, keys: model.keys.map((key, position) => fixKey(key, stepsByKey[position])) };
    return { steps, stepsByKey, model: fixed, counts: await countMatches(ask, fixed) };
  };

  if (useful.length === 0) return [];
  // Each step only merges keys, so if all of them together gain nothing, no fewer will.
  const all = await attempt(useful);
  if (matchedRows(all.counts) <= matchedRows(now)) return [];
  const fixes: FoundFix[] = [];
  for (const chosen of subsets(optional)) {
    const steps = [...chosen, ...required];
    const toBeat = Math.max(
      matchedRows(now),
      ...fixes.filter((fix) => fix.steps.every((step) => steps.includes(step))).map((fix) => matchedRows(fix.counts)),
    );
    if (steps.length === 0 || toBeat >= matchedRows(all.counts)) continue;
    const fix = steps.length === useful.length ? all : await attempt(steps);
    if (matchedRows(fix.counts) > toBeat) fixes.push(fix);
  }
  return fixes.sort(
    (a, b) => b.counts.left.matched - a.counts.left.matched || b.counts.right.matched - a.counts.right.matched,
  );
}

function matchedRows({ left, right }: Matched): number {
  return left.matched + right.matched;
}

/** Smaller ones first. */
function subsets(steps: readonly FixStep[]): FixStep[][] {
  const all: FixStep[][] = [[]];
  for (const step of steps) all.push(...all.map((set) => [...set, step]));
  return all.sort((a, b) => a.length - b.length);
}

function fixKey(key: Key, steps: readonly FixStep[]): Key {
  if (steps.length === 0) return key;
  const [left, right] = SIDES.map((side) => applyFix(key[side], steps));
  return { left, right, nullSafe: key.nullSafe, types: { left: STRING, right: STRING }, type: STRING };
}

/** Tests that a step could change some value, even after the other steps. All of them run in kernels. */
const COULD_CHANGE: readonly (readonly [FixStep, (key: ast.Expression) => string])[] = [
  ["trim", (key) => `${fixedSql(key, [])} <> ${fixedSql(key, ["trim"])}`],
  ["ignore-case", (key) => `${fixedSql(key, [])} <> ${fixedSql(key, ["ignore-case"])}`],
  ["ignore-accents", (key) => `octet_length(${fixedSql(key, [])}) <> length(${fixedSql(key, [])})`],
  ["ignore-leading-zeros", (key) => `startswith(${fixedSql(key, ["trim"])}, '0')`],
];

function fixedSql(key: ast.Expression, steps: readonly FixStep[]): string {
  return `(${printExpression(applyFix(key, steps))})`;
}

async function stepsThatChange(ask: Questioner, model: JoinModel, key: Key): Promise<FixStep[]> {
  if (key.type.kind !== "string") return [];
  const present = SIDES.map((side) => readFix(key[side]).steps);
  const untried = COULD_CHANGE.filter(([step]) => !present.every((steps) => steps.includes(step)));
  const steps: FixStep[] = key.failure ? ["as-text"] : [];
  for (const side of SIDES) {
    const open = untried.filter(([step]) => !steps.includes(step));
    if (key.types[side].kind !== "string" || open.length === 0) continue;
    const found = await findInText(ask, model, key[side], sideSql(model, side), open);
    steps.push(...found);
  }
  return steps;
}

async function findInText(
  ask: Questioner,
  model: JoinModel,
  key: ast.Expression,
  from: string,
  tests: typeof COULD_CHANGE,
): Promise<FixStep[]> {
  const items = tests.map(([, test]) => `count_if(${test(key)})`);
  const counts = await ask.counts(inScope(`SELECT ${items.join(", ")} FROM ${from}`, model));
  return tests.filter((_, position) => counts[position] > 0).map(([step]) => step);
}
