import { INT, typeName } from "../../columns/types";
import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import type { Expression } from "../expression";
import { reference } from "../expression-tree";
import { functionKind, resolveFunction } from "../functions";
import type { Assignment, PlanColumn } from "../plan";
import { extend } from "../plan-nodes";
import { bindArguments } from "./bind-expression";
import { counted, invalidQuery, type NamedColumn, newColumn } from "./context";
import type { PlanBuilder } from "./plan-builder";
import type { Scope } from "./scope";
import { fieldsOf } from "./star";

/** explode, posexplode or inline, not yet placed in a plan. */
export interface Generator {
  readonly array: Expression;
  readonly outer: boolean;
  readonly position?: PlanColumn;
  readonly element: PlanColumn;
  /** The element's fields, for inline. */
  readonly fields: readonly Assignment[];
  readonly columns: readonly NamedColumn[];
}

export function bindGenerator(node: ast.Call, scope: Scope, naming: ast.Aliased & { outer?: boolean }): Generator {
  const { name, span } = node;
  const args = bindArguments(node.args, scope);
  if (functionKind(name) !== "generator") {
    // An unknown function has a better error of its own.
    if (!functionKind(name)) resolveFunction(name, args, span);
    throw invalidQuery(`${name} gives one value, not rows. A generator such as explode is needed here.`, span);
  }
  if (node.over || node.distinct || node.filter || node.ignoreNulls || args.length !== 1) {
    throw invalidQuery(`${name} takes one array and nothing else.`, span);
  }
  const [array] = args;
  if (array.type.kind !== "array") {
    const advice = array.type.kind === "string" ? " To make one of text, use split." : "";
    throw new MortiseError("TYPE_MISMATCH", `${name} takes an ARRAY, not ${typeName(array.type)}.${advice}`, { span });
  }

  const { alias, columnAliases } = naming;
  const columns: PlanColumn[] = [];
  const addColumn = (usualName: string, type: PlanColumn["type"]): PlanColumn => {
    const column = newColumn(scope.context, columnAliases?.[columns.length] ?? usualName, type, alias);
    columns.push(column);
    return column;
  };
  const inlines = name.startsWith("inline");
  const position = name.startsWith("pos") ? addColumn("pos", INT) : undefined;
  const element = inlines ? newColumn(scope.context, "col", array.type.element) : addColumn("col", array.type.element);
  const fields = (inlines ? fieldsOf(reference(element), span) : []).map((field) => ({
    column: addColumn(field.name, field.expression.type),
    expression: field.expression,
  }));
  if (columnAliases && columnAliases.length !== columns.length) {
    throw invalidQuery(
      `${name} gives ${counted(columns.length, "column")}, but has ${counted(columnAliases.length, "name")}.`,
      naming.span,
    );
  }
  return { array, outer: naming.outer || name.endsWith("_outer"), position, element, fields, columns };
}

export function generate(
  builder: PlanBuilder,
  { array: unlowered, outer, position, element, fields }: Generator,
): void {
  const [array] = builder.lower([unlowered]);
  builder.plan = extend({ kind: "explode", input: builder.plan, array, position, element, outer }, fields);
}
