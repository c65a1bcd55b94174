import { type DataType, sameType, typeName } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { countOf } from "../../wording";
import type { Expression } from "../expression";
import { call, conjunction, reference } from "../expression-tree";
import { castTo, commonType } from "../functions";
import type { Plan } from "../plan";
import { project } from "../plan-nodes";
import { bindBody } from "./bind-query";
import { assign, type Context, invalidQuery, newColumn, type Relation } from "./context";
import { distinct, numberRows } from "./nodes";

/** A relation whose plan outputs exactly its columns. */
type Operand = Relation;

export function bindSetOperation({ operator, all, operands }: ast.SetOperation, context: Context): Relation {
  const [first, ...rest] = operands;
  const head = bindBody(first, context);
  let result = withTypes(
    head,
    head.columns.map(({ type }) => type),
    context,
    first.span,
  );
  for (const operand of rest) {
    const next = bindBody(operand, context);
    const types = commonTypes(result, next, operator.toUpperCase(), operand.span);
    const widens = types.some((type, index) => !sameType(type, result.columns[index].type));
    // Types widen a step at a time, so what UNION found equal before a cast is removed before it.
    if (widens)
      result = withTypes(
        all || operator !== "union" ? result : distinctRows(result, context),
        types,
        context,
        first.span,
      );
    const right = withTypes(next, types, context, operand.span);
    result = operator === "union" ? unionAll(result, right, context) : matchRows(result, right, operator, all, context);
  }
  const { plan, columns } = all ? result : distinctRows(result, context);
  // ORDER BY can still qualify a column as the first part does.
  return { plan, columns: columns.map((column, index) => ({ ...column, table: head.columns[index].table })) };
}

export function commonTypes(left: Relation, right: Relation, operator: string, span: Span | undefined): DataType[] {
  if (left.columns.length !== right.columns.length) {
    const message = `Each side of ${operator} must have as many columns, but this has ${countOf(right.columns.length, "column")} and the first has ${left.columns.length}.`;
    throw invalidQuery(message, span);
  }
  return left.columns.map(({ name, type }, index) => {
    const other = right.columns[index].type;
    const common = commonType([type, other]);
    if (common) return common;
    const message = `${operator} cannot combine ${typeName(type)} with ${typeName(other)} in column ${index + 1}, ${name}. Columns are matched by position.`;
    throw new MortiseError("TYPE_MISMATCH", message, { span });
  });
}

export function withTypes(
  { plan, columns }: Relation,
  types: readonly DataType[],
  context: Context,
  span: Span | undefined,
): Operand {
  const assignments = columns.map((column, index) =>
    assign(context, column.name, castTo(reference(column), types[index], "strict", span)),
  );
  return { plan: project(plan, assignments), columns: assignments.map(({ column }) => column) };
}

function unionAll(left: Operand, right: Operand, context: Context): Operand {
  if (left.plan.kind === "union") return { ...left, plan: { ...left.plan, inputs: [...left.plan.inputs, right.plan] } };
  const columns = left.columns.map(({ name, type }) => newColumn(context, name, type));
  return { plan: { kind: "union", inputs: [left.plan, right.plan], columns }, columns };
}

function distinctRows({ plan, columns }: Relation, context: Context): Operand {
  const keys = columns.map((column) => assign(context, column.name, reference(column)));
  return { plan: distinct(plan, keys), columns: keys.map(({ column }) => column) };
}

/** With ALL, the copies of a row are numbered on each side, so that each can match just one on the other. */
function matchRows(
  left: Operand,
  right: Operand,
  operator: "intersect" | "except",
  all: boolean | undefined,
  context: Context,
): Relation {
  const keyed = ({ plan, columns }: Operand): { plan: Plan; keys: Expression[] } => {
    const keys = columns.map(reference);
    if (!all) return { plan, keys };
    const numbered = numberRows(context, plan, keys, []);
    return { plan: numbered.plan, keys: [...keys, numbered.rowNumber] };
  };
  const [a, b] = [keyed(left), keyed(right)];
  const condition = conjunction(a.keys.map((key, index) => call("<=>", [key, b.keys[index]])));
  const type = operator === "intersect" ? "semi" : "anti";
  return { plan: { kind: "join", type, left: a.plan, right: b.plan, condition }, columns: left.columns };
}
