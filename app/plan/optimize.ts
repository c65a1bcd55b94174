import type { Value } from "../columns/types";
import type { Catalog } from "./catalog";
import type { Expression } from "./expression";
import type { Plan } from "./plan";
import { passThrough, project } from "./plan-nodes";
import { mapInputs, outputColumns } from "./plan-tree";
import { RuleContext } from "./rewrite/context";
import { bottomUp } from "./rewrite/traverse";
import { RULES } from "./rules";

export interface OptimizeOptions {
  /** By name. No answer depends on a rule, so tests compare each one on and off. */
  readonly disabledRules?: readonly string[];
  /** Computes an expression that reads no column. Without it, constants are left to the executor. */
  readonly evaluateConstant?: (expression: Expression) => Value;
}

export interface OptimizedPlan {
  readonly plan: Plan;
  /** The names of the rules that changed the plan, in order. */
  readonly firedRules: readonly string[];
}

/** A cheaper plan with the same columns and rows. */
export function optimize(original: Plan, catalog: Catalog, options: OptimizeOptions = {}): OptimizedPlan {
  const context = new RuleContext(original, catalog, options.evaluateConstant);
  const fired = new Set<string>();
  let plan = pinPositions(original);
  for (const rule of RULES) {
    if (options.disabledRules?.includes(rule.name)) continue;
    // This learns the bounds of every column, on which `canFail` draws.
    context.estimates.rows(plan);
    const rewritten = rule.apply(plan, context);
    if (isSameData(plan, rewritten)) continue;
    fired.add(rule.name);
    plan = rewritten;
  }
  return { plan, firedRules: [...fired] };
}

/**
 * Rules may add columns and reorder them, since columns are read by id. Where they are read by position, a projection
 * holds them in place: at the root, and under a union or a recursion.
 */
function pinPositions(plan: Plan): Plan {
  const pin = (input: Plan): Plan =>
    input.kind === "project" ? input : project(input, outputColumns(input).map(passThrough));
  return pin(
    bottomUp(plan, (node) => (node.kind === "union" || node.kind === "recursion" ? mapInputs(node, pin) : node)),
  );
}

/** Deep equality, blind to spans and to the difference between absent and undefined. */
function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in first) if (key !== "span" && !isSameData(first[key], second[key])) return false;
  for (const key in second) if (key !== "span" && !(key in first) && second[key] !== undefined) return false;
  return true;
}
