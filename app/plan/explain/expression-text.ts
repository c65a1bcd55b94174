import { formatValue } from "../../columns/text/format-value";
import { type StructType, typeName } from "../../columns/types";
import { quoteString } from "../../sql/quote";
import type { Call, ColumnId, Expression, Literal } from "../expression";
import type { AggregateCall, Assignment, Plan, PlanColumn, SortKey } from "../plan";
import { nodesOf } from "../plan-nodes";
import { outputColumns } from "../plan-tree";

const INFIX: ReadonlySet<string> = new Set([
  "and",
  "or",
  "=",
  "<=>",
  "<>",
  "<",
  "<=",
  ">",
  ">=",
  "+",
  "-",
  "*",
  "/",
  "%",
  "div",
  "&",
  "|",
  "^",
]);
const MAX_LISTED = 12;

/** Long lists are cut short, since a plan is for reading. */
export function listText<T>(items: readonly T[], text: (item: T) => string, separator: string = ", "): string {
  const shown = items.slice(0, MAX_LISTED).map(text);
  return [...shown, ...(items.length > MAX_LISTED ? [`... ${items.length - MAX_LISTED} more`] : [])].join(separator);
}

/** Writes the expressions of one plan much as SQL does. Columns of the same name get numbers, as in `id#2`. */
export class ExpressionWriter {
  private readonly titles: Map<ColumnId, string> = new Map();
  private readonly names: Map<ColumnId, string> = new Map();

  constructor(plan: Plan) {
    const uses = new Map<string, number>();
    for (const node of nodesOf(plan).reverse()) {
      const renames =
        node.kind === "project" || node.kind === "aggregate"
          ? node.kind === "project"
            ? node.assignments
            : node.keys
          : [];
      // A column that only carries another's values goes by that one's name.
      for (const { column, expression } of renames) {
        const isSame = expression.kind === "column" && this.names.get(expression.id) === column.name;
        if (isSame && !this.titles.has(column.id)) this.learn(column, this.text(expression));
      }
      for (const column of outputColumns(node)) {
        if (this.titles.has(column.id)) continue;
        const title = column.table === undefined ? column.name : `${column.table}.${column.name}`;
        const count = (uses.get(title) ?? 0) + 1;
        uses.set(title, count);
        this.learn(column, count > 1 ? `${title}#${count}` : title);
      }
    }
  }

  private learn({ id, name }: PlanColumn, title: string): void {
    this.titles.set(id, title);
    this.names.set(id, name);
  }

  column({ id }: { readonly id: ColumnId }): string {
    return this.titles.get(id) ?? `#${id}`;
  }

  text(expression: Expression): string {
    switch (expression.kind) {
      case "column":
        return this.column(expression);
      case "literal":
        return literalText(expression);
      case "cast":
        return `${expression.mode === "try" ? "TRY_CAST" : "CAST"}(${this.text(expression.operand)} AS ${typeName(expression.type)})`;
      case "case": {
        const branches = listText(
          expression.branches,
          ({ when, result }) => `WHEN ${this.text(when)} THEN ${this.text(result)}`,
          " ",
        );
        const otherwise = this.text(expression.otherwise);
        return `CASE ${branches}${otherwise === "NULL" ? "" : ` ELSE ${otherwise}`} END`;
      }
      case "call":
        return this.callText(expression);
    }
  }

  list(expressions: readonly Expression[]): string {
    return listText(expressions, (expression) => this.text(expression));
  }

  assignment({ column, expression }: Assignment): string {
    return this.named(this.text(expression), column);
  }

  aggregate({ column, name, args, distinct, filter }: AggregateCall): string {
    const operands = args.length === 0 && name === "count" ? "*" : this.list(args);
    return this.named(
      `${name}(${distinct ? "DISTINCT " : ""}${operands})${filter ? ` FILTER (${this.text(filter)})` : ""}`,
      column,
    );
  }

  order(keys: readonly SortKey[]): string {
    return listText(keys, ({ expression, descending, nullsFirst }) => {
      const nulls = nullsFirst === descending ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : "";
      return `${this.text(expression)}${descending ? " DESC" : ""}${nulls}`;
    });
  }

  private named(text: string, column: PlanColumn): string {
    const title = this.column(column);
    return text === title ? text : `${text} AS ${title}`;
  }

  private callText({ name, args }: Call): string {
    const [first, ...rest] = args;
    const operand = (arg: Expression): string => {
      const isInner = arg.kind === "call" && INFIX.has(arg.name) && bindingOf(arg.name) <= bindingOf(name);
      return isInner ? `(${this.text(arg)})` : this.text(arg);
    };
    if (INFIX.has(name)) return listText(args, operand, ` ${name.toUpperCase()} `);
    if (name === "isnull" || name === "isnotnull") return `${operand(first)} IS ${name === "isnull" ? "" : "NOT "}NULL`;
    if (name === "not") return `NOT ${operand(first)}`;
    if (name === "in") return `${operand(first)} IN (${this.list(rest)})`;
    if (name === "getfield")
      return `${operand(first)}.${(first.type as StructType).fields[Number((rest[0] as Literal).value)].name}`;
    return `${name}(${this.list(args)})`;
  }
}

/** Coarser than SQL's levels, which only adds parentheses. */
function bindingOf(name: string): number {
  if (name === "and" || name === "or") return 0;
  return /[<=>]/.test(name) ? 1 : 2;
}

function literalText({ value, type }: Literal): string {
  if (value === null) return "NULL";
  const text = formatValue(value, type);
  if (type.kind === "date" || type.kind === "timestamp") return `${typeName(type)} '${text}'`;
  return type.kind === "string" ? quoteString(text) : text;
}
