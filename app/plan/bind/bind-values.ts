import { type DataType, typeName } from "../../columns/types";
import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { countOf } from "../../wording";
import { castTo, commonType } from "../functions";
import { bindExpression } from "./bind-expression";
import { constantScope } from "./constants";
import { type Context, invalidQuery, newColumn, type Relation, unsupported } from "./context";
import { findPlaceholders } from "./placeholders";

export function bindValues({ rows: nodes, span }: ast.Values, context: Context): Relation {
  const scope = constantScope(context, "VALUES");
  const width = nodes[0].length;
  const rows = nodes.map((row, index) => {
    if (row.length === width) return row.map((node) => bindExpression(node, scope));
    throw invalidQuery(
      `Row ${index + 1} of VALUES has ${countOf(row.length, "value")}, but the first has ${width}.`,
      row[0]?.span,
    );
  });
  const [subquery] = findPlaceholders(rows.flat(), "#subquery");
  if (subquery) throw unsupported("VALUES cannot have a subquery.", subquery.span);
  const columns = nodes[0].map((_, position) => {
    const types = new Map(rows.map((row) => [typeName(row[position].type), row[position].type]));
    const type = sharedType([...types.values()]);
    if (type) return newColumn(context, `col${position + 1}`, type);
    throw new MortiseError(
      "TYPE_MISMATCH",
      `Column ${position + 1} of VALUES mixes ${[...types.keys()].join(" and ")}.`,
      { span },
    );
  });
  const typed = rows.map((row) => row.map((value, position) => castTo(value, columns[position].type, "strict", span)));
  return { plan: { kind: "values", columns, rows: typed }, columns };
}

/** Unlike UNION, VALUES does not read text as another type. */
function sharedType(types: readonly DataType[]): DataType | undefined {
  const type = commonType(types);
  return type?.kind !== "string" && types.some(({ kind }) => kind === "string") ? undefined : type;
}
