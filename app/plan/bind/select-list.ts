import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import type { ColumnId, Expression } from "../expression";
import { reference, referencedColumns } from "../expression-tree";
import { functionKind, intervalParts, strayInterval } from "../functions";
import { bindExpression } from "./bind-expression";
import { columnTitle } from "./column-title";
import { invalidQuery, type NamedColumn, newColumn } from "./context";
import { bindGenerator, type Generator } from "./generators";
import { findPlaceholders, hasAggregate } from "./placeholders";
import type { Scope } from "./scope";
import { expandStar } from "./star";

/** One column of a select list. */
export interface SelectItem {
  /** An item that is just an input column keeps its id, so that it is the same column under either name. */
  readonly column: NamedColumn;
  readonly expression: Expression;
  /** Has an id of its own, and needs an assignment. */
  readonly isComputed: boolean;
  /** Whether it has one of these, itself or through an earlier item. */
  readonly aggregates: boolean;
  readonly windows: boolean;
  /** What produces the column. */
  readonly generator?: Generator;
  readonly span?: Span;
}

/** Each link in a chain of aliases takes one more projection. */
const MAX_ALIAS_CHAIN = 200;

export function computedItems(items: readonly SelectItem[]): SelectItem[] {
  return items.filter(({ isComputed }) => isComputed);
}

/** Each item can use the aliases before it. */
export function bindSelectList(nodes: readonly ast.SelectItem[], outer: Scope): SelectItem[] {
  const aliases: NamedColumn[] = [];
  const scope: Scope = { ...outer, aliases };
  const inputs = new Map(scope.input.map((column) => [column.id, column]));
  const aliased = new Map<ColumnId, { item: SelectItem; chain: number }>();

  const bindItem = ({ expression: node, alias, columnAliases, span }: ast.SelectItem): SelectItem[] => {
    if (node.kind === "call" && functionKind(node.name) === "generator") {
      const generator = bindGenerator(node, scope, {
        columnAliases: alias === undefined ? columnAliases : [alias],
        span,
      });
      aliases.push(...(alias !== undefined || columnAliases ? generator.columns : []));
      return generator.columns.map((column) => ({ ...plainItem(column, reference(column), span), generator }));
    }
    if (columnAliases && node.kind === "call") bindExpression(node, scope);
    if (columnAliases) throw invalidQuery("Only a generator such as posexplode takes several names.", span);
    if (node.kind === "star") {
      if (alias !== undefined) throw invalidQuery("* cannot have an alias.", span);
      return expandStar(node, scope).map(({ name, expression, source }) =>
        source
          ? plainItem(source, expression, span)
          : computedItem(newColumn(scope.context, name, expression.type), expression, span),
      );
    }
    const expression = bindExpression(node, scope);
    if (intervalParts(expression)) throw strayInterval(node.span);
    const name = alias ?? columnTitle(node, scope);
    const source = node.kind === "column" && expression.kind === "column" ? inputs.get(expression.id) : undefined;
    if (source && alias === undefined) return [plainItem({ ...source, name, hidden: false }, expression, span)];

    const earlier = [...referencedColumns([expression])].flatMap((id) => aliased.get(id) ?? []);
    const chain = 1 + Math.max(0, ...earlier.map((link) => link.chain));
    if (chain > MAX_ALIAS_CHAIN) {
      throw new MortiseError("LIMIT_EXCEEDED", `At most ${MAX_ALIAS_CHAIN} select items can build on each other.`, {
        span,
      });
    }
    const column = newColumn(scope.context, name, expression.type);
    const item = computedItem(
      column,
      expression,
      span,
      earlier.map((link) => link.item),
    );
    if (alias !== undefined) {
      aliases.push(column);
      aliased.set(column.id, { item, chain });
    }
    return [item];
  };
  return nodes.flatMap(bindItem);
}

function plainItem(column: NamedColumn, expression: Expression, span: Span | undefined): SelectItem {
  return { column, expression, isComputed: false, aggregates: false, windows: false, span };
}

function computedItem(
  column: NamedColumn,
  expression: Expression,
  span: Span | undefined,
  earlier: readonly SelectItem[] = [],
): SelectItem {
  const aggregates = hasAggregate([expression]) || earlier.some((item) => item.aggregates);
  const windows = findPlaceholders([expression], "#window").length > 0 || earlier.some((item) => item.windows);
  return { column, expression, isComputed: true, aggregates, windows, span };
}
