import { BOOLEAN, typeName } from "../../columns/types";
import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { countOf } from "../../wording";
import type { Expression } from "../expression";
import { reference } from "../expression-tree";
import { castTo, commonType } from "../functions";
import type { Assignment, Plan } from "../plan";
import { bindArguments, bindExpression } from "./bind-expression";
import { bindNestedQuery } from "./bind-query";
import { invalidQuery, type Relation } from "./context";
import { countColumn } from "./limits";
import { columnsUsedIn } from "./nodes";
import type { SubqueryPlaceholder } from "./placeholders";
import { type Scope, SELECT_LIST } from "./scope";
import { fieldsOf } from "./star";

/** Binds a query that may read the columns of `scope`. */
export function bindCorrelated(query: ast.Query, scope: Scope): Relation & { parameters: Assignment[] } {
  const parameters: Assignment[] = [];
  const relation = bindNestedQuery(query, { ...scope.context, correlation: { scope, parameters } });
  if (parameters.length === 0) return { ...relation, parameters };
  const used = columnsUsedIn(relation.plan);
  return { ...relation, parameters: parameters.filter(({ column }) => used.has(column.id)) };
}

export function bindSubquery(node: ast.ScalarSubquery | ast.Exists | ast.InQuery, scope: Scope): SubqueryPlaceholder {
  const { plan, columns, parameters } = bindCorrelated(
    node.query,
    scope.clause === SELECT_LIST ? { ...scope, aliases: [] } : scope,
  );
  scope.context.statement.titles.set(node, parameters.map(({ column }) => column.name).join(", "));
  const outputs = columns.map(reference);
  const common = {
    kind: "call",
    name: "#subquery",
    type: BOOLEAN,
    args: parameters.map(({ expression }) => expression),
    parameters: parameters.map(({ column }) => column),
    serial: countColumn(scope.context.statement),
    plan: (): Plan => plan,
    span: node.span,
  } as const;
  if (node.kind === "exists") return { ...common, form: "exists", outputs: [] };
  if (node.kind === "subquery") {
    if (outputs.length === 1) return { ...common, form: "scalar", outputs, type: outputs[0].type };
    throw invalidQuery(`A subquery used as a value must have one column, but this has ${outputs.length}.`, node.span);
  }
  const pairs = bindSought(node, outputs.length, scope).map((value, index) => alike(value, outputs[index], node));
  return {
    ...common,
    form: "in",
    args: [...common.args, ...pairs.map(([value]) => value)],
    outputs: pairs.map(([, output]) => output),
  };
}

/** The values to the left of IN, one per column of the subquery. */
function bindSought({ operand, span }: ast.InQuery, columnCount: number, scope: Scope): Expression[] {
  const values =
    operand.kind === "struct"
      ? bindArguments(
          operand.fields.map(({ expression }) => expression),
          scope,
        )
      : [bindExpression(operand, scope)];
  if (values.length === columnCount) return values;
  if (operand.kind === "call" && operand.name === "named_struct" && operand.args.length === 2 * columnCount) {
    return fieldsOf(values[0], span).map(({ expression }) => expression);
  }
  const message = `IN has ${countOf(values.length, "value")} on its left, but its subquery has ${countOf(columnCount, "column")}.`;
  throw invalidQuery(message, span);
}

function alike(value: Expression, output: Expression, { span }: ast.InQuery): [Expression, Expression] {
  const type = commonType([value.type, output.type]);
  if (type) return [castTo(value, type, "implicit", span), castTo(output, type, "implicit", span)];
  const message = `IN cannot compare ${typeName(value.type)} with the subquery's ${typeName(output.type)}.`;
  throw new MortiseError("TYPE_MISMATCH", message, { span });
}
