/** One SELECT as a chain, its clauses in the order in which they apply. */
import { sameName } from "../../plan/catalog";
import type * as ast from "../../sql/ast";
import { column, conjuncts } from "../../sql/build";
import { mapNodes, mapSubexpressions, sameTree } from "../../sql/walk";
import { freeName } from "../../workspace/table-names";
import { addStep, type Chain, NoDataFrameForm, startChain } from "./chain";
import { columnCode, itemsCode, orderCode } from "./columns";
import { groupRows, isGrouped, type Output } from "./grouping";
import { stringCode } from "./language";
import type { Frame } from "./program";
import { type Rows, relationRows } from "./relations";
import { findItem, itemName, naturalName, ordinal, outputNames, resolve, type Scope } from "./scope";

function withWindowsInlined(select: ast.Select, output: Output): Output {
  function definition(window: ast.WindowSpec): ast.WindowSpec {
    if (window.kind === "window") return window;
    const named = select.windows?.find(({ name }) => sameName(name, window.name));
    if (named?.window.kind !== "window") throw new NoDataFrameForm();
    return named.window;
  }
  function inline(expression: ast.Expression): ast.Expression {
    return mapNodes(expression, (node) => (node.kind === "windowName" ? definition(node) : node));
  }
  if (!select.windows) return output;
  const items = output.items.map((item) => ({ ...item, expression: inline(item.expression) }));
  return { ...output, items, qualify: output.qualify && inline(output.qualify) };
}

function withLateralView({ chain, scope }: Rows, view: ast.LateralView): Rows {
  const names = view.columnAliases;
  if (!names || names.some((name) => resolve(scope, [name]))) throw new NoDataFrameForm();
  const name = view.outer && !view.call.name.endsWith("_outer") ? `${view.call.name}_outer` : view.call.name;
  const items: ast.SelectItem[] = [
    { expression: { kind: "star" } },
    { expression: { ...view.call, name }, columnAliases: names },
  ];
  const generated = names.map((each) => ({ qualifier: view.alias, name: each, generated: true }));
  return {
    chain: addStep(chain, "select", ...itemsCode(items, scope)),
    scope: { ...scope, columns: [...scope.columns, ...generated] },
  };
}

function filtered({ chain, scope }: Rows, condition: ast.Expression | undefined): Rows {
  const codes = conjuncts(condition).map((part) => columnCode(part, scope).text);
  return { chain: codes.reduce((sofar, code) => addStep(sofar, "where", code), chain), scope };
}

function selected({ chain, scope }: Rows, items: readonly ast.SelectItem[]): Chain {
  const [{ expression }] = items;
  const isStar = items.length === 1 && expression.kind === "star" && !expression.qualifier && !expression.except;
  const isAsItIs =
    !scope.open &&
    items.length === scope.columns.length &&
    items.every(
      (item, at) =>
        !item.alias && item.expression.kind === "column" && sameTree(item.expression, column(scope.columns[at].name)),
    );
  return isStar || isAsItIs ? chain : addStep(chain, "select", ...itemsCode(items, scope));
}

/** The condition is computed beside the items, since their windows must see the rows that it removes. */
function qualified(rows: Rows, items: readonly ast.SelectItem[], condition: ast.Expression): Chain {
  function expanded(expression: ast.Expression): ast.Expression {
    if (expression.kind !== "column") return mapSubexpressions(expression, expanded);
    return resolve(rows.scope, expression.parts) ? expression : (findItem(items, expression)?.expression ?? expression);
  }
  const keep = freeName("keep", [
    ...rows.scope.columns.map(({ name }) => name),
    ...items.map((item) => itemName(item) ?? ""),
  ]);
  const marked = selected(rows, [...items, { expression: expanded(condition), alias: keep }]);
  return addStep(addStep(marked, "where", stringCode(keep)), "drop", stringCode(keep));
}

/** Sorts by the output's columns, and by those under it, which Spark looks up for a DataFrame as it does for SQL. */
export function ordered(frame: Frame, orderBy: readonly ast.OrderItem[] | undefined, scope: Scope): Frame {
  if (!orderBy) return frame;
  const { columns = [] } = frame;
  function columnAt(position: number): ast.Column {
    const name = columns[position];
    if (!name || columns.filter((other) => sameName(other, name)).length > 1) throw new NoDataFrameForm();
    return column(name);
  }
  const items = orderBy.flatMap((item) => {
    const position = ordinal(item.expression);
    if (position !== undefined) return { ...item, expression: columnAt(position) };
    const isAll = sameName(naturalName(item.expression) ?? "", "all") && !columns.some((name) => sameName(name, "all"));
    if (isAll && !frame.columns) throw new NoDataFrameForm();
    return isAll ? columns.map((_, at) => ({ ...item, expression: columnAt(at) })) : item;
  });
  const visible = { ...scope, columns: [...columns.map((name) => ({ name })), ...scope.columns] };
  return { ...frame, chain: addStep(frame.chain, "orderBy", ...orderCode(items, visible)) };
}

export function selectFrame(select: ast.Select, orderBy: readonly ast.OrderItem[] | undefined, empty: Scope): Frame {
  const query: ast.Query = { kind: "query", body: select, orderBy };
  let rows: Rows = select.from
    ? relationRows(select.from, { scope: empty, query, hints: select.hints ?? [] })
    : { chain: startChain('spark.range(1).drop("id")'), scope: empty };
  rows = filtered((select.lateralViews ?? []).reduce(withLateralView, rows), select.where);
  let output = withWindowsInlined(select, {
    items: select.items,
    having: select.having,
    qualify: select.qualify,
    orderBy,
  });
  if (isGrouped(select, output)) ({ rows, output } = groupRows(rows, select, output));
  rows = filtered(rows, output.having);
  const chain = output.qualify ? qualified(rows, output.items, output.qualify) : selected(rows, output.items);
  const frame = {
    chain: select.distinct ? addStep(chain, "distinct") : chain,
    columns: outputNames(output.items, rows.scope),
  };
  // `distinct` hides the columns under it, so there only the output's names can be sorted by.
  const order = output.orderBy?.map((item) => {
    const name = select.distinct
      ? output.items.find(({ expression }) => sameTree(expression, item.expression))
      : undefined;
    return name && ordinal(item.expression) === undefined && itemName(name)
      ? { ...item, expression: column(itemName(name) as string) }
      : item;
  });
  return ordered(frame, order, rows.scope);
}
