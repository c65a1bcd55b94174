import type { Expression } from "./expression";
import type { AggregateCall, Plan } from "./plan";

type Mapper = (expression: Expression) => Expression;

/** Maps the node's own expressions, not those of its inputs. */
export function mapExpressions(plan: Plan, map: Mapper): Plan {
  const mapAll = (expressions: readonly Expression[]): Expression[] => expressions.map((item) => map(item));
  const mapHeld = <Holder extends { expression: Expression }>(holders: readonly Holder[]): Holder[] =>
    holders.map((holder) => ({ ...holder, expression: map(holder.expression) }));
  const mapCalls = <Call extends AggregateCall>(calls: readonly Call[]): Call[] =>
    calls.map((call) => ({ ...call, args: mapAll(call.args), ...(call.filter && { filter: map(call.filter) }) }));
  switch (plan.kind) {
    case "values":
      return { ...plan, rows: plan.rows.map(mapAll) };
    case "filter":
      return { ...plan, condition: map(plan.condition) };
    case "project":
      return { ...plan, assignments: mapHeld(plan.assignments) };
    case "join":
      return plan.condition ? { ...plan, condition: map(plan.condition) } : plan;
    case "groupJoin":
      return { ...plan, condition: plan.condition && map(plan.condition), aggregates: mapCalls(plan.aggregates) };
    case "aggregate":
      return { ...plan, keys: mapHeld(plan.keys), aggregates: mapCalls(plan.aggregates) };
    case "expand":
      return { ...plan, projections: plan.projections.map(mapAll) };
    case "sort":
      return { ...plan, keys: mapHeld(plan.keys) };
    case "window":
      return {
        ...plan,
        partitionBy: mapAll(plan.partitionBy),
        orderBy: mapHeld(plan.orderBy),
        calls: mapCalls(plan.calls),
      };
    case "explode":
      return { ...plan, array: map(plan.array) };
    default:
      return plan;
  }
}

/** The node's own expressions, not those of its inputs. */
export function expressionsOf(plan: Plan): Expression[] {
  const expressions: Expression[] = [];
  mapExpressions(plan, (expression) => {
    expressions.push(expression);
    return expression;
  });
  return expressions;
}
