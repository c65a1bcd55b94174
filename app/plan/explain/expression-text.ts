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
const MAX_DEFINITION_LENGTH = 120;

/** Long lists are cut short, since a plan is for reading. */
export function listText<T>(items: readonly T[], text: (item: T) => string, separator: string = ", "): string {
  const shown = items.slice(0, MAX_LISTED).map(text);
  return [...shown, ...(items.length > MAX_LISTED ? [`... ${items.length - MAX_LISTED} more`] : [])].join(separator);
}

/** Writes the expressions of one plan much as SQL does. Columns of the same name get numbers, as in `id#2`. */
export class ExpressionWriter {
  /** Where each id's values come from: a column that only carries another's, under the same name, is that one. */
  private readonly sources: Map<ColumnId, PlanColumn> = new Map();
  private readonly titles: Map<PlanColumn, string> = new Map();
  private readonly uses: Map<string, number> = new Map();

  constructor(plan: Plan) {
    for (const node of nodesOf(plan).reverse()) {
      for (const { column, expression } of assignmentsOf(node)) {
        const source = expression.kind === "column" ? this.sources.get(expression.id) : undefined;
        if (source?.name === column.name) this.sources.set(column.id, source);
      }
      for (const column of outputColumns(node)) if (!this.sources.has(column.id)) this.sources.set(column.id, column);
    }
  }

  /** Numbers are given in the order of first mention. */
  column({ id }: { readonly id: ColumnId }): string {
    const source = this.sources.get(id) as PlanColumn;
    if (!this.titles.has(source)) {
      const title = source.table === undefined ? source.name : `${source.table}.${source.name}`;
      const count = (this.uses.get(title) ?? 0) + 1;
      this.uses.set(title, count);
      this.titles.set(source, count > 1 ? `${title}#${count}` : title);
    }
    return this.titles.get(source) as string;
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
    if (text === title) return text;
    return `${text.length > MAX_DEFINITION_LENGTH ? `${text.slice(0, MAX_DEFINITION_LENGTH)}...` : text} AS ${title}`;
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

function assignmentsOf(node: Plan): readonly Assignment[] {
  if (node.kind === "project") return node.assignments;
  return node.kind === "aggregate" ? node.keys : [];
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
