import type { Expression } from "../expression";
import { call, conjuncts } from "../expression-tree";
import type { Plan } from "../plan";
import { outputColumns } from "../plan-tree";
import { allOf, anyOf, disjuncts, FALSE, TRUE } from "../rewrite/conditions";
import type { Rule } from "../rewrite/context";
import { bottomUp, rewriteConditions } from "../rewrite/traverse";

/** Moves NOT inwards and drops TRUE and FALSE, so that later rules meet plain comparisons joined by AND and OR. */
export const simplifyConditions: Rule = {
  name: "simplify-conditions",
  summary: "Removes NOT, TRUE and FALSE from conditions.",
  apply: (plan) => bottomUp(rewriteConditions(plan, simplify), dropConstantCondition),
};

/** These hold for NaN too, since it has a place in the order. */
const OPPOSITES: ReadonlyMap<string, string> = new Map(
  [
    ["=", "<>"],
    ["<", ">="],
    [">", "<="],
    ["isnull", "isnotnull"],
  ].flatMap(([a, b]) => [[a, b] as const, [b, a] as const]),
);

function simplify(condition: Expression): Expression {
  if (condition.kind === "literal") return condition.value === true ? TRUE : FALSE;
  if (condition.kind !== "call") return condition;
  const { name, args } = condition;
  if (name === "and") {
    const parts = args.flatMap((arg) => conjuncts(simplify(arg))).filter((part) => part !== TRUE);
    return parts.includes(FALSE) ? FALSE : allOf(parts);
  }
  if (name === "or") {
    const parts = args.flatMap((arg) => disjuncts(simplify(arg))).filter((part) => part !== FALSE);
    return parts.includes(TRUE) ? TRUE : anyOf(parts);
  }
  const negation = name === "not" && negate(args[0]);
  return negation ? simplify(negation) : condition;
}

/** Undefined where nothing is simpler than NOT. */
function negate(condition: Expression): Expression | undefined {
  if (condition.kind !== "call") return undefined;
  const { name, args } = condition;
  if (name === "not") return args[0];
  if (name === "and" || name === "or")
    return call(
      name === "and" ? "or" : "and",
      args.map((arg) => call("not", [arg])),
    );
  const opposite = OPPOSITES.get(name);
  return opposite ? { ...condition, name: opposite } : undefined;
}

function dropConstantCondition(node: Plan): Plan | undefined {
  if (node.kind === "join" && node.condition === TRUE) return { ...node, condition: undefined };
  if (node.kind !== "filter") return undefined;
  if (node.condition === TRUE) return node.input;
  return node.condition === FALSE ? { kind: "values", columns: outputColumns(node), rows: [] } : undefined;
}
