import type * as ast from "../../sql/ast";
import { and, conjuncts } from "../../sql/build";
import { printExpression } from "../../sql/printer";
import { isNullWhen, rejectsNulls } from "../analysis/nulls";
import type { Catalog } from "../catalog";
import type { ColumnId, Expression } from "../expression";
import type { Assignment, Plan } from "../plan";
import { inputsOf, outputColumns } from "../plan-tree";
import { isPadded, keepsUnmatched } from "../rewrite/joins";
import { SIDES } from "../sides";
import { type Advice, nodesOfKind, type Subject, tryBind } from "./advice";

/** NOT IN is never true once the values hold a NULL. */
export function notInAdvice(subject: Subject): Advice[] {
  const { query } = subject;
  const underNot = new Set(
    nodesOfKind(query, "unary").flatMap(({ operator, operand }) => (operator === "not" ? [operand] : [])),
  );
  const tests = [...nodesOfKind(query, "inQuery"), ...nodesOfKind(query, "inList")];
  return tests
    .filter((test) => Boolean(test.negated) !== underNot.has(test))
    .flatMap((test): Advice[] => {
      const cause = test.kind === "inList" ? causeInList(test) : causeInQuery(test.query, subject);
      if (!cause) return [];
      const effect = `Nothing is known to differ from NULL, so ${printExpression(test.operand)} NOT IN (...) is then true for no row.`;
      const remedy =
        test.kind === "inList"
          ? "Take the NULL out."
          : "Use NOT EXISTS or LEFT ANTI JOIN, or add IS NOT NULL to the subquery.";
      return [
        { kind: "not-in-nulls", title: "NOT IN meets NULL", message: `${cause} ${effect} ${remedy}`, span: test.span },
      ];
    });
}

function causeInList({ list }: ast.InList): string | undefined {
  return list.some(({ kind }) => kind === "null") ? "The list holds NULL." : undefined;
}

function causeInQuery(query: ast.Query, subject: Subject): string | undefined {
  const bound = tryBind(subject, query) ?? tryBind(subject, withoutCorrelation(query, subject));
  if (!bound) return undefined;
  const nullable = columnsWithNulls(bound.plan, subject.catalog);
  const column = bound.columns.find(({ id }) => nullable.has(id));
  return column && `The subquery's column ${column.name} can hold NULL.`;
}

/** Leaves out the parts of the WHERE that read the query around it. */
function withoutCorrelation(query: ast.Query, subject: Subject): ast.Query {
  const { body } = query;
  if (body.kind !== "select") return query;
  const filteredBy = (parts: ast.Expression[]): ast.Query => ({ ...query, body: { ...body, where: and(parts) } });
  return filteredBy(conjuncts(body.where).filter((part) => tryBind(subject, filteredBy([part]))));
}

/** The output columns that take NULLs from the data or an outer join, with no condition to remove them. */
function columnsWithNulls(plan: Plan, catalog: Catalog): Set<ColumnId> {
  const inputs = inputsOf(plan).map((input) => columnsWithNulls(input, catalog));
  const surviving = (ids: Iterable<ColumnId>, condition: Expression | undefined): ColumnId[] =>
    [...ids].filter((id) => !condition || !rejectsNulls(condition, new Set([id])));
  const assigned = (assignments: readonly Assignment[]): Set<ColumnId> =>
    new Set(assignments.filter(({ expression }) => isNullWhen(expression, inputs[0])).map(({ column }) => column.id));
  switch (plan.kind) {
    case "scan": {
      const facts = catalog.findTable(plan.table)?.facts ?? [];
      return new Set(plan.columns.filter(({ position }) => facts[position]?.nullCount > 0).map(({ id }) => id));
    }
    case "values":
      return new Set(
        plan.columns
          .filter((_, position) => plan.rows.some((row) => isNullWhen(row[position], new Set())))
          .map(({ id }) => id),
      );
    case "filter":
      return new Set(surviving(inputs[0], plan.condition));
    case "project":
      return assigned(plan.assignments);
    case "aggregate":
      return assigned(plan.keys);
    case "union": {
      const columns = plan.inputs.map(outputColumns);
      return new Set(
        plan.columns
          .filter((_, position) => inputs.some((ids, index) => ids.has(columns[index][position].id)))
          .map(({ id }) => id),
      );
    }
    case "join":
      return new Set(
        SIDES.flatMap((side, index) => {
          if (isPadded(plan.type, side)) return outputColumns(plan[side]).map(({ id }) => id);
          return surviving(inputs[index], keepsUnmatched(plan.type, side) ? undefined : plan.condition);
        }),
      );
    default:
      return inputs[0];
  }
}
