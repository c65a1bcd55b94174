/** Spark runs a correlated subquery only in some places. A query that runs here must run there, so the same hold here. */
import type { Span } from "../../errors";
import type { ColumnId, Expression } from "../expression";
import { referencedColumns } from "../expression-tree";
import type { Plan } from "../plan";
import { type Context, unsupported } from "./context";
import { columnsUsedIn } from "./nodes";
import { findPlaceholders } from "./placeholders";

export function refuseCorrelatedValues(expressions: readonly Expression[], place: string, advice: string): void {
  const found = findPlaceholders(expressions, "#subquery").find(
    ({ form, parameters }) => form === "scalar" && parameters.length > 0,
  );
  if (found)
    throw unsupported(`As in Spark, a correlated subquery cannot give a value in ${place}. ${advice}`, found.span);
}

export function refuseOuterColumns(
  expressions: readonly Expression[],
  place: string,
  context: Context,
  span: Span | undefined,
): void {
  if (context.correlation) refuseUse(referencedColumns(expressions), place, context, span);
}

export function refuseOuterColumnsIn(plan: Plan, place: string, context: Context, span: Span | undefined): void {
  if (context.correlation) refuseUse(columnsUsedIn(plan), place, context, span);
}

function refuseUse(used: ReadonlySet<ColumnId>, place: string, { correlation }: Context, span: Span | undefined): void {
  const name = correlation?.parameters.find(({ column }) => used.has(column.id))?.column.name;
  if (name === undefined) return;
  throw unsupported(
    `A subquery cannot use ${name}, a column of the query around it, in ${place}. It can in WHERE and HAVING.`,
    span,
  );
}
