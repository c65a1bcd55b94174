import { INT } from "../../columns/types";
import type { Expression } from "../expression";
import { call, conjuncts, literal, reference } from "../expression-tree";
import type { Join, Plan } from "../plan";
import { filter, passThrough } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { allOf, argsOf, literalComparison, sidedComparison } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { join, stack, swapSides, testsManyPairs } from "../rewrite/joins";
import { MAX_EDITS, signatureCount, signatures } from "../rewrite/text-signatures";
import { bottomUp, isRepeatable } from "../rewrite/traverse";
import { SIDES } from "../sides";

/**
 * A join on `levenshtein(a.s, b.s) <= k` first lists the pairs of different texts that are so close: those that share
 * a signature are measured, and no others. That list then links the two sides by equalities.
 */
export const similarTextJoin: Rule = {
  name: "similar-text-join",
  summary: "Measures the edit distance only between texts that share an unchanged part.",
  apply: (plan, context) => bottomUp(plan, (node) => (node.kind === "join" ? convert(node, context) : undefined)),
};

interface Similarity {
  readonly condition: Expression;
  readonly left: Expression;
  readonly right: Expression;
  readonly operator: string;
  readonly limit: number;
  readonly edits: number;
}

function convert(original: Join, context: RuleContext): Plan | undefined {
  if (original.type === "right") return convert(swapSides(original), context);
  const [similarity] = conjuncts(original.condition).flatMap((part) => asSimilarity(part, original) ?? []);
  if (!similarity || context.canFail(similarity.condition)) return undefined;
  if (!testsManyPairs(original, 2 * signatureCount(similarity.edits), context.estimates)) return undefined;
  if (!SIDES.every((side) => isRepeatable(original[side], 4))) return undefined;
  if (original.type !== "full") return linkByTexts(original, similarity, context);

  const mirrored = { ...similarity, left: similarity.right, right: similarity.left };
  const onlyRight = linkByTexts({ ...swapSides(original), type: "anti" }, mirrored, context);
  return stack(original, [linkByTexts({ ...original, type: "left" }, similarity, context), onlyRight], context);
}

function asSimilarity(condition: Expression, { left, right }: Join): Similarity | undefined {
  const comparison = literalComparison(condition);
  const texts = comparison && argsOf(comparison.left, "levenshtein");
  if (!comparison || texts?.length !== 2 || !["<", "<=", "="].includes(comparison.operator)) return undefined;
  const { operator, right: bound } = comparison;
  const sides = sidedComparison(call("=", texts), outputIds(left), outputIds(right));
  if (!sides || bound.kind !== "literal" || typeof bound.value !== "number") return undefined;
  const edits = operator === "<" ? bound.value - 1 : bound.value;
  return edits >= 0 && edits <= MAX_EDITS ? { ...sides, condition, operator, limit: bound.value, edits } : undefined;
}

/** The right side gains the left texts that are close to its own, so the join itself keeps its type. */
function linkByTexts(original: Join, similarity: Similarity, context: RuleContext): Plan {
  const [moved, cut] = SIDES.map((side) => {
    const copy = context.copy(original[side], [similarity[side]]);
    const text = context.assign(`${side}_text`, copy.expressions[0]);
    const texts: Plan = { kind: "aggregate", input: copy.plan, keys: [text], aggregates: [] };
    const role = side === "left" ? "moved" : "cut";
    return { column: text.column, ...signatures(texts, passThrough(text.column), similarity.edits, role, context) };
  });
  const texts = [moved, cut].map(({ column }) => reference(column));
  const isClose = call(similarity.operator, [call("levenshtein", texts, INT), literal(similarity.limit, INT)]);
  const candidates = join(
    "inner",
    moved.plan,
    cut.plan,
    moved.keys.map((key, index) => call("=", [key, cut.keys[index]])),
  );
  const keys = [moved, cut].map(({ column }) => passThrough(column));
  const closeTexts: Plan = {
    kind: "aggregate",
    input: filter({ ...candidates, buildSide: "right" }, [isClose]),
    keys,
    aggregates: [],
  };

  const right = join("inner", original.right, closeTexts, [call("=", [similarity.right, texts[1]])]);
  const linked = call("=", [similarity.left, texts[0]]);
  const parts = conjuncts(original.condition).map((part) => (part === similarity.condition ? linked : part));
  return { ...original, right, condition: allOf(parts) };
}
