import { BIGINT } from "../../columns/types";
import type { Expression } from "../expression";
import { call, expressionKey, literal, substitute } from "../expression-tree";
import type { Aggregate, AggregateCall, Join, Plan } from "../plan";
import { mapExpressions } from "../plan-expressions";
import { filter, passThrough, project } from "../plan-nodes";
import { allOf, caseWhen, equalMeansSame } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { choosePasses, groupJoin } from "../rewrite/group-join";
import { isManyToMany, joinKeys, swapSides, testsExistence } from "../rewrite/joins";
import { SummarizedSide } from "../rewrite/summarized-side";
import { asDecimal, product, type Restated, restate, type Total } from "../rewrite/totals";
import { rewriteInputs } from "../rewrite/traverse";
import { SIDES } from "../sides";

/**
 * An aggregate over a many-to-many join, at a cost that follows the rows and not the pairs. One side or both are
 * summarized first, and each joined row is then weighted by the number of pairs that it stands for:
 *
 *     SELECT sum(a.x), sum(b.y) FROM a JOIN b ON a.k = b.k
 *     SELECT sum(a.x * n), sum(y) FROM a JOIN (SELECT k, count(*) n, sum(y) y FROM b GROUP BY k) b ON a.k = b.k
 *
 * The join still decides which keys match, so NULL keys behave as written. With a range in the condition, as in
 * `a.v < b.v`, each left row has matches of its own, and a `groupJoin` totals them.
 */
export const aggregateWithoutPairs: Rule = {
  name: "aggregate-without-pairs",
  summary: "Counts and sums a many-to-many join from the totals of each side, without making the pairs.",
  apply: rewrite,
};

/** A side that keeps more than its join keys is grouped only if that should leave at most this share of its rows. */
const WORTHWHILE_SHARE = 0.25;

interface Target extends Restated {
  readonly aggregate: Aggregate;
  readonly context: RuleContext;
}

function rewrite(plan: Plan, context: RuleContext): Plan {
  return (
    (plan.kind === "aggregate" && convert(plan, context)) || rewriteInputs(plan, (input) => rewrite(input, context))
  );
}

function convert(aggregate: Aggregate, context: RuleContext): Plan | undefined {
  const join = aggregate.input;
  if (join.kind !== "join" || !makesPairs(join, context)) return undefined;
  const sides = SIDES.map((side) => new SummarizedSide(join, side, context));
  const restated = restate(
    aggregate.aggregates,
    sides.map(({ ids }) => ids),
    context,
  );
  if (!restated) return undefined;
  const target = { ...restated, aggregate, context };
  const ranged =
    joinKeys(join).rest.length > 0 &&
    isManyToMany(join, context.estimates) &&
    (totalMatches(join, target) ?? totalMatches(swapSides(join), target));
  return ranged || groupSides(join, sides, target);
}

function makesPairs(plan: Plan, context: RuleContext): boolean {
  if (plan.kind !== "join" || testsExistence(plan)) return false;
  return isManyToMany(plan, context.estimates) || SIDES.some((side) => makesPairs(plan[side], context));
}

/** What is read of a side after the join, other than totals. */
function readAfterJoin(side: SummarizedSide, { aggregate, distinct, totals }: Target): Expression[] {
  const expressions = [
    ...aggregate.keys.map(({ expression }) => expression),
    ...distinct.flatMap(({ args, filter }) => (filter ? [...args, filter] : args)),
    ...totals.flatMap(({ factors }) => factors.filter((factor) => !side.canCompute(factor))),
  ];
  return expressions.flatMap((expression) => side.partsOf(expression));
}

function totalMatches(join: Join, original: Target): Plan | undefined {
  if (join.type !== "inner" && join.type !== "left") return undefined;
  const { context } = original;
  const target = { ...original, aggregate: groupedByLeftKeys(original.aggregate, join) };
  const side = new SummarizedSide(join, "right", context);
  const countsOnly = target.totals.every(
    ({ name, factors }) => name === "count" || !factors.some((factor) => side.canCompute(factor)),
  );
  const passes = readAfterJoin(side, target).length === 0 && choosePasses(join, countsOnly, context);
  if (!passes) return undefined;
  return finish([side], target, () => {
    const matched = join.type === "inner" ? [side.hasRows()] : [];
    const inputs = rewriteInputs(join, (input) => rewrite(input, context)) as Join;
    return filter(groupJoin(inputs, passes, side.aggregates(), context), matched);
  });
}

/** `GROUP BY b.k` is `GROUP BY a.k` where the join makes them equal. */
function groupedByLeftKeys(aggregate: Aggregate, join: Join): Aggregate {
  if (join.type !== "inner") return aggregate;
  const equals = new Map(
    joinKeys(join).keys.flatMap(({ left, right }) =>
      right.kind === "column" && equalMeansSame(right) ? [[right.id, left]] : [],
    ),
  );
  return {
    ...aggregate,
    keys: aggregate.keys.map((key) => ({ ...key, expression: substitute(key.expression, equals) })),
  };
}

function groupSides(join: Join, sides: readonly SummarizedSide[], target: Target): Plan | undefined {
  const { context } = target;
  const { keys, rest } = joinKeys(join);
  // A lookup on top of a many-to-many join makes no pairs itself. Grouping that side lets the rule reach the join.
  const multiplies = isManyToMany(join, context.estimates);
  const outlooks = sides
    .filter(({ plan }) => multiplies || makesPairs(plan, context))
    .map((side) => {
      const own = keys.map((key) => key[side.side]);
      const kept = uniqueExpressions([
        ...own,
        ...readAfterJoin(side, target),
        ...rest.flatMap((part) => side.partsOf(part)),
      ]);
      const rows = context.estimates.rows(side.plan);
      const shrinks = context.estimates.groups(kept, rows) <= rows * WORTHWHILE_SHARE;
      return { side, rows, shrinks, endsUnique: kept.length === uniqueExpressions(own).length };
    });
  // One side with a single row per key is enough to rule out pairs, whatever the estimates say.
  const [surest] = outlooks
    .filter(({ endsUnique }) => endsUnique)
    .sort((a, b) => Number(b.shrinks) - Number(a.shrinks) || a.rows - b.rows);
  const chosen = outlooks.filter((outlook) => outlook.shrinks || outlook === surest).map(({ side }) => side);
  if (chosen.length === 0) return undefined;

  const equalities = keys.map((key) =>
    call(
      key.operator,
      sides.map((side) => (chosen.includes(side) ? side.key(key[side.side]) : key[side.side])),
    ),
  );
  const conditions = [...equalities, ...rest.map((part) => overKeys(part, chosen))];
  return finish(chosen, target, () => {
    const further = (plan: Plan): Plan => rewrite(plan, context);
    const [left, right] = sides.map((side) => (chosen.includes(side) ? side.grouped(further) : further(side.plan)));
    return { ...join, left, right, condition: conditions.length > 0 ? allOf(conditions) : undefined };
  });
}

function uniqueExpressions(expressions: readonly Expression[]): Expression[] {
  return [...new Map(expressions.map((expression) => [expressionKey(expression), expression])).values()];
}

function overKeys(expression: Expression, sides: readonly SummarizedSide[]): Expression {
  return sides.reduce((rewritten, side) => side.overKeys(rewritten), expression);
}

/** The aggregate over the weighted rows. `joined` is called last, when the sides know all that is asked of them. */
function finish(
  sides: readonly SummarizedSide[],
  { aggregate, distinct, totals, results }: Target,
  joined: () => Plan,
): Plan {
  const kept = mapExpressions({ ...aggregate, aggregates: distinct }, (expression) =>
    overKeys(expression, sides),
  ) as Aggregate;
  const aggregates = [...kept.aggregates, ...totals.map((total) => weighted(total, sides))];
  const unchanged = [...kept.keys, ...kept.aggregates].map(({ column }) => passThrough(column));
  const outputs = new Map([...unchanged, ...results].map((assignment) => [assignment.column.id, assignment]));
  const inOrder = [...aggregate.keys, ...aggregate.aggregates].flatMap(({ column }) => outputs.get(column.id) ?? []);
  return project({ ...kept, aggregates, input: joined() }, inOrder);
}

function weighted({ column, name, factors }: Total, sides: readonly SummarizedSide[]): AggregateCall {
  const unused = new Set(sides);
  const values = factors.map((factor) => {
    const side = sides.find((candidate) => candidate.canCompute(factor));
    if (!side) {
      const value = overKeys(factor, sides);
      return name === "count" ? caseWhen(call("isnotnull", [value]), literal(1n, BIGINT)) : value;
    }
    unused.delete(side);
    return side.total(name, name === "sum" && column.type.kind === "decimal" ? asDecimal(factor) : factor);
  });
  if (name === "min" || name === "max") return { column, name, args: values };
  return {
    column,
    name: "sum",
    args: [product([...values, ...[...unused].map((side) => side.weight())], column.type)],
  };
}
