import type * as ast from "../../sql/ast";
import { conjuncts as writtenConjuncts } from "../../sql/build";
import { printExpression } from "../../sql/printer";
import { rejectsNulls } from "../analysis/nulls";
import type { Expression } from "../expression";
import { conjuncts, operandsOf } from "../expression-tree";
import type { Plan } from "../plan";
import { nodesOf } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { isPadded } from "../rewrite/joins";
import { otherSide, SIDES } from "../sides";
import { type Advice, nodesOfKind, relationName, type Subject, writtenJoin } from "./advice";

/** A WHERE that no NULL-padded row can pass, so that the outer join keeps nothing that an inner one would not. */
export function outerJoinAdvice(subject: Subject): Advice[] {
  return nodesOf(subject.plan).flatMap((node) =>
    node.kind === "filter" ? underFilter(node.input, conjuncts(node.condition), subject) : [],
  );
}

function underFilter(plan: Plan, conditions: readonly Expression[], subject: Subject): Advice[] {
  if (plan.kind === "project" || plan.kind === "filter") return underFilter(plan.input, conditions, subject);
  if (plan.kind !== "join") return [];
  const below = SIDES.flatMap((side) => underFilter(plan[side], conditions, subject));
  const join = SIDES.some((side) => isPadded(plan.type, side)) && writtenJoin(subject, plan.span);
  if (!join) return below;
  const own = SIDES.filter((side) => isPadded(plan.type, side)).flatMap((side): Advice[] => {
    const ids = outputIds(plan[side]);
    const [culprit] = conditions.flatMap(
      (condition) => (rejectsNulls(condition, ids) && writtenCondition(subject, condition)) || [],
    );
    if (!culprit) return [];
    const [padded, kept] = [relationName(join[side]), relationName(join[otherSide(side)])];
    const keyword = `${join.type.toUpperCase()} JOIN`;
    const remedy =
      join.type === "full" ? `filter ${padded} in a subquery before the join` : "move the condition into the ON";
    return [
      {
        kind: "outer-join-filtered",
        title: `WHERE undoes the ${keyword}`,
        message:
          `Where a row of ${kept} has no match, the columns of ${padded} are NULL, so ${printExpression(culprit)} removes it, ` +
          `as an inner join would. To keep those rows, ${remedy}.`,
        span: culprit.span,
      },
    ];
  });
  return [...below, ...own];
}

/** The part of a WHERE that a bound condition came from. */
function writtenCondition({ query }: Subject, condition: Expression): ast.Expression | undefined {
  const start = startOf(condition);
  return nodesOfKind(query, "select")
    .flatMap(({ where }) => writtenConjuncts(where))
    .findLast(({ span }) => span && start !== undefined && span.start <= start && start < span.end);
}

function startOf(expression: Expression): number | undefined {
  const own = "span" in expression ? expression.span?.start : undefined;
  return (
    own ??
    operandsOf(expression)
      .map(startOf)
      .find((start) => start !== undefined)
  );
}
