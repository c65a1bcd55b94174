import { INT, sameType, typeName, VOID } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { countOf } from "../../wording";
import type { Expression } from "../expression";
import { literal, reference } from "../expression-tree";
import { castTo, functionKind, resolveFunction } from "../functions";
import type { Assignment, PlanColumn } from "../plan";
import { extend } from "../plan-nodes";
import { bindArguments } from "./bind-expression";
import { wholeNumber } from "./constants";
import { invalidQuery, type NamedColumn, newColumn } from "./context";
import type { PlanBuilder } from "./plan-builder";
import type { Scope } from "./scope";
import { fieldsOf, makeStruct } from "./star";

/** explode or one of its kin, not yet placed in a plan. */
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
  const stacks = name === "stack";
  if (node.over || node.distinct || node.filter || node.ignoreNulls || (!stacks && args.length !== 1)) {
    throw invalidQuery(`${name} takes ${stacks ? "values" : "one array"} and nothing else.`, span);
  }
  const array = stacks ? stackedRows(args, span) : args[0];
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
  const inlines = stacks || name.startsWith("inline");
  const position = name.startsWith("pos") ? addColumn("pos", INT) : undefined;
  const element = inlines ? newColumn(scope.context, "col", array.type.element) : addColumn("col", array.type.element);
  const fields = (inlines ? fieldsOf(reference(element), span) : []).map((field) => ({
    column: addColumn(field.name, field.expression.type),
    expression: field.expression,
  }));
  if (columnAliases && columnAliases.length !== columns.length) {
    throw invalidQuery(
      `${name} gives ${countOf(columns.length, "column")}, but has ${countOf(columnAliases.length, "name")}.`,
      naming.span,
    );
  }
  return { array, outer: naming.outer || name.endsWith("_outer"), position, element, fields, columns };
}

/** `stack(n, ...)` deals its values into n rows, which `inline` then spreads out. */
function stackedRows([count, ...values]: readonly Expression[], span: Span | undefined): Expression {
  const rowCount = Number((count && wholeNumber(count)) ?? 0);
  if (rowCount < 1 || rowCount > values.length) {
    throw invalidQuery("stack takes a constant number of rows, then at least that many values.", span);
  }
  const width = Math.ceil(values.length / rowCount);
  const types = values.slice(0, width).map((_, column) => {
    const present = values.filter(({ type }, index) => index % width === column && type.kind !== "void");
    const other = present.find(({ type }) => !sameType(type, present[0].type));
    if (!other) return present[0]?.type ?? VOID;
    const message = `Column ${column + 1} of stack mixes ${typeName(present[0].type)} and ${typeName(other.type)}. Add a CAST.`;
    throw new MortiseError("TYPE_MISMATCH", message, { span });
  });
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const fields = types.map((type, column) => ({
      name: `col${column}`,
      expression: castTo(values[row * width + column] ?? literal(null, type), type, "implicit", span),
    }));
    return makeStruct(fields, span);
  });
  return resolveFunction("array", rows, span);
}

export function generate(
  builder: PlanBuilder,
  { array: unlowered, outer, position, element, fields }: Generator,
): void {
  const [array] = builder.lower([unlowered]);
  builder.plan = extend({ kind: "explode", input: builder.plan, array, position, element, outer }, fields);
}
