import { STRING } from "../columns/types";
import { SIDES } from "../plan/sides";
import { printExpression } from "../sql/printer";
import { sameTree } from "../sql/walk";
import { countMatches, type MatchCounts } from "./count-matches";
import { applyFix, FIX_STEPS } from "./fix-steps";
import { inScope, type JoinModel, type Key, sideSql } from "./join-model";
import type { Questioner } from "./questioner";
import type { FixStep, Side, SideCounts } from "./report-types";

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
  const needs = await Promise.all(model.keys.map((key) => needsOf(ask, model, key)));
  const usefulByKey = needs.map(({ steps }) => steps);
  const useful = FIX_STEPS.filter((step) => usefulByKey.some((steps) => steps.includes(step)));
  const required = useful.filter((step) => step === "as-text");
  const optional = useful.filter((step) => step !== "as-text");

  const attempt = async (steps: readonly FixStep[]): Promise<FoundFix> => {
    const stepsByKey = usefulByKey.map((own) => steps.filter((step) => own.includes(step)));
    const fixed = {
      ...model,
      keys: model.keys.map((key, position) => fixKey(key, stepsByKey[position], needs[position])),
    };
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

function fixKey(key: Key, steps: readonly FixStep[], { plainSpaces }: Needs): Key {
  if (steps.length === 0) return key;
  // A trim that the key already has keeps its form, or another step would get the credit for widening it.
  const isPlain = (side: Side): boolean =>
    steps.includes("trim") ? plainSpaces : sameTree(applyFix(key[side], [], true), key[side]);
  const [left, right] = SIDES.map((side) => applyFix(key[side], steps, isPlain(side)));
  return { left, right, nullSafe: key.nullSafe, types: { left: STRING, right: STRING }, type: STRING };
}

/** What one key's values call for. */
interface Needs {
  /** The steps that could change some value, even after the other steps. */
  readonly steps: readonly FixStep[];
  readonly plainSpaces: boolean;
}

/** One pass over each side, with tests that all run in kernels. */
async function needsOf(ask: Questioner, model: JoinModel, key: Key): Promise<Needs> {
  const found = new Set<string>(key.failure ? ["as-text"] : []);
  for (const side of SIDES) {
    if (key.type.kind !== "string" || key.types[side].kind !== "string") continue;
    const text = `(${printExpression(key[side])})`;
    const fixed = (step: FixStep, plainSpaces?: boolean): string =>
      printExpression(applyFix(key[side], [step], plainSpaces));
    const tests = Object.entries({
      trim: `${text} <> ${fixed("trim")}`,
      "odd-spaces": `${fixed("trim", true)} <> ${fixed("trim")}`,
      "ignore-case": `${text} <> lower(${text})`,
      "ignore-accents": `octet_length(${text}) <> length(${text})`,
      "ignore-leading-zeros": `startswith(${fixed("trim")}, '0')`,
    });
    const items = tests.map(([, test]) => `count_if(${test})`).join(", ");
    const counts = await ask.counts(inScope(`SELECT ${items} FROM ${sideSql(model, side)}`, model));
    for (const [position, [name]] of tests.entries()) if (counts[position] > 0) found.add(name);
  }
  return { steps: FIX_STEPS.filter((step) => found.has(step)), plainSpaces: !found.has("odd-spaces") };
}
