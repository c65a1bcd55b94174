import type { ColumnId, Expression } from "../expression";
import { conjunction, conjuncts, reference, referencedColumns, substitute, usesOnly } from "../expression-tree";
import type { Join, Plan, Union } from "../plan";
import { filter, valuesOf } from "../plan-nodes";
import { mapInputs, outputColumns, outputIds } from "../plan-tree";
import { equalMeansSame, partition } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { isPadded, keepsUnmatched } from "../rewrite/joins";
import { isSmall } from "../rewrite/traverse";
import { SIDES } from "../sides";

/**
 * Moves each part of a WHERE or an ON as far down as it can go. A part that can fail stays where it was written:
 * lower down it would meet rows that a join or another filter had been keeping from it.
 */
export const pushFilters: Rule = {
  name: "push-filters",
  summary: "Filters rows before they are joined, grouped or sorted.",
  apply: (plan, context) => push(plan, [], context),
};

/** `plan` filtered by `conditions`, none of which can fail. */
function push(plan: Plan, conditions: readonly Expression[], context: RuleContext): Plan {
  switch (plan.kind) {
    case "filter": {
      const [failing, movable] = partition(conjuncts(plan.condition), (part) => context.canFail(part));
      return filter(push(plan.input, [...movable, ...conditions], context), failing);
    }
    case "join":
      return pushIntoJoin(plan, conditions, context);
    case "union":
      return pushIntoUnion(plan, conditions, context);
    default: {
      const sources = sourcesOf(plan);
      const ids = new Set(sources.keys());
      const below: Expression[] = [];
      const above: Expression[] = [];
      for (const part of conditions) {
        const moved = ids.size > 0 && usesOnly(part, ids) && substitute(part, sources);
        if (moved && (isSmall(moved) || onlyRenames(part, sources)) && !context.canFail(moved)) below.push(moved);
        else above.push(part);
      }
      return filter(
        mapInputs(plan, (input) => push(input, below, context)),
        above,
      );
    }
  }
}

/** The columns on which a filter can pass through the node, each with its value in terms of the node's input. */
function sourcesOf(plan: Plan): ReadonlyMap<ColumnId, Expression> {
  switch (plan.kind) {
    case "project":
      return valuesOf(plan.assignments);
    case "aggregate":
      return valuesOf(plan.keys.filter(({ expression }) => equalMeansSame(expression)));
    case "window":
      return unchanged(plan.partitionBy.filter(equalMeansSame));
    case "explode":
      return unchanged(outputColumns(plan.input).map(reference));
    case "sort":
      return unchanged(plan.limit === undefined ? outputColumns(plan).map(reference) : []);
    default:
      return new Map();
  }
}

function onlyRenames(condition: Expression, sources: ReadonlyMap<ColumnId, Expression>): boolean {
  return [...referencedColumns([condition])].every((id) => sources.get(id)?.kind === "column");
}

function unchanged(expressions: readonly Expression[]): Map<ColumnId, Expression> {
  return new Map(
    expressions.flatMap((expression) => (expression.kind === "column" ? [[expression.id, expression]] : [])),
  );
}

function pushIntoUnion(union: Union, conditions: readonly Expression[], context: RuleContext): Plan {
  return mapInputs(union, (input) => {
    const sources = new Map(
      outputColumns(input).map((column, position) => [union.columns[position].id, reference(column)]),
    );
    return push(
      input,
      conditions.map((part) => substitute(part, sources)),
      context,
    );
  });
}

/**
 * A filter above a join can move to a side unless that side is padded with NULLs. A part of the ON can move to a side
 * unless that side's unmatched rows are kept.
 */
function pushIntoJoin(join: Join, conditions: readonly Expression[], context: RuleContext): Plan {
  let above = conditions;
  let on = conjuncts(join.condition);
  const [left, right] = SIDES.map((side) => {
    const ids = outputIds(join[side]);
    const [fromAbove, stillAbove] = partition(above, (part) => !isPadded(join.type, side) && usesOnly(part, ids));
    const [fromOn, stillOn] = partition(
      on,
      (part) => !keepsUnmatched(join.type, side) && usesOnly(part, ids) && !context.canFail(part),
    );
    [above, on] = [stillAbove, stillOn];
    return push(join[side], [...fromOn, ...fromAbove], context);
  });
  if (join.type === "inner") return { ...join, left, right, condition: conjunction([...on, ...above]) };
  return filter({ ...join, left, right, condition: conjunction(on) }, above);
}
