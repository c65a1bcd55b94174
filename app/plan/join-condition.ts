import { fitsWord } from "../columns/types";
import type { ColumnId, Expression } from "./expression";
import { conjunction, conjuncts, expressionKey, operandsOf, referencedColumns, usesOnly } from "./expression-tree";
import { MIRRORED } from "./rewrite/conditions";

export interface JoinKey {
  readonly probe: Expression;
  readonly build: Expression;
  readonly nullSafe: boolean;
}

export type Inequality = "<" | "<=" | ">" | ">=";

/** Reads as `build operator probe`. */
export interface JoinBound {
  readonly build: Expression;
  readonly operator: Inequality;
  readonly probe: Expression;
}

/** A join's condition, by how each part is answered. A pair of rows matches if it passes all four. */
export interface JoinCondition {
  /** Looked up in a hash table. */
  readonly keys: readonly JoinKey[];
  /** Bounds on one build expression, found by binary search among the rows of a key. */
  readonly range: readonly JoinBound[];
  /** A bound on another build expression, as overlapping intervals have. A tree skips the rows that fail it. */
  readonly secondBound?: JoinBound;
  /** Tested on each pair that is left. */
  readonly residual?: Expression;
}

const DIVISIONS: ReadonlySet<string> = new Set(["/", "%", "div", "mod", "pmod"]);

interface Comparison {
  readonly source: Expression;
  readonly build: Expression;
  readonly operator: string;
  readonly probe: Expression;
}

export function splitJoinCondition(
  condition: Expression | undefined,
  probeColumns: ReadonlySet<ColumnId>,
  buildColumns: ReadonlySet<ColumnId>,
): JoinCondition {
  const parts = conjuncts(condition);
  const comparisons = parts.flatMap((part) => asComparison(part, probeColumns, buildColumns) ?? []);
  const equalities = comparisons.filter(({ operator }) => operator === "=" || operator === "<=>");
  const bounds = comparisons.filter((comparison) => !equalities.includes(comparison) && isBound(comparison));
  const [range = [], ...others] = groupByBuildExpression(bounds).sort((a, b) => b.length - a.length);
  const secondBound = others.flat().find(({ build }) => fitsWord(build.type));
  const answered = new Set([...equalities, ...range, secondBound].map((comparison) => comparison?.source));
  return {
    keys: equalities.map(({ probe, build, operator }) => ({ probe, build, nullSafe: operator === "<=>" })),
    range: range.map(toBound),
    secondBound: secondBound && toBound(secondBound),
    residual: conjunction(parts.filter((part) => !answered.has(part))),
  };
}

function asComparison(
  source: Expression,
  probe: ReadonlySet<ColumnId>,
  build: ReadonlySet<ColumnId>,
): Comparison | undefined {
  if (source.kind !== "call") return undefined;
  const mirrored = MIRRORED.get(source.name);
  if (!mirrored || mirrored === "<>") return undefined;
  const [a, b] = source.args;
  if (referencedColumns([a]).size === 0 || referencedColumns([b]).size === 0) return undefined;
  if (usesOnly(a, build) && usesOnly(b, probe)) return { source, build: a, operator: source.name, probe: b };
  if (usesOnly(b, build) && usesOnly(a, probe)) return { source, build: b, operator: mirrored, probe: a };
  return undefined;
}

function isBound({ build, probe }: Comparison): boolean {
  return !needsGuard(build) && !needsGuard(probe);
}

/** A bound is computed for every row, even one that the rest of the condition would have kept from failing. */
function needsGuard(expression: Expression): boolean {
  if (expression.kind === "cast" && expression.mode !== "try" && expression.operand.type.kind === "string") return true;
  if (expression.kind === "call" && DIVISIONS.has(expression.name) && expression.args[1].kind !== "literal")
    return true;
  return operandsOf(expression).some(needsGuard);
}

function groupByBuildExpression(bounds: readonly Comparison[]): Comparison[][] {
  const groups = new Map<string, Comparison[]>();
  for (const bound of bounds) {
    const key = expressionKey(bound.build);
    groups.set(key, [...(groups.get(key) ?? []), bound]);
  }
  return [...groups.values()];
}

function toBound({ build, operator, probe }: Comparison): JoinBound {
  return { build, operator: operator as Inequality, probe };
}
