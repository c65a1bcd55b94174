/** GROUP BY as `groupBy().agg()`. Each key and aggregate gets a name, by which the later clauses then refer to it. */
import { sameName } from "../../plan/catalog";
import { functionKind } from "../../plan/functions";
import type * as ast from "../../sql/ast";
import { column } from "../../sql/build";
import { printExpression } from "../../sql/printer";
import { mapNodes, mapSubexpressions, subexpressions, visitNodes } from "../../sql/walk";
import { freeName } from "../../workspace/table-names";
import { addStep, type Chain, NoDataFrameForm } from "./chain";
import { itemsCode } from "./columns";
import type { Rows } from "./relations";
import { findItem, itemName, naturalName, ordinal, resolve, type Scope } from "./scope";

/** The clauses that see groups rather than rows. */
export interface Output {
  readonly items: readonly ast.SelectItem[];
  readonly having?: ast.Expression;
  readonly qualify?: ast.Expression;
  readonly orderBy?: readonly ast.OrderItem[];
}

interface Named {
  readonly identity: string;
  readonly name: string;
  readonly expression: ast.Expression;
}

function isAggregate(expression: ast.Expression): boolean {
  if (expression.kind !== "call" || expression.over) return false;
  return expression.name.startsWith("grouping") || functionKind(expression.name) === "aggregate";
}

function aggregatesIn(expression: ast.Expression): ast.Expression[] {
  return isAggregate(expression) ? [expression] : subexpressions(expression).flatMap(aggregatesIn);
}

function outputAggregates({ items, having, qualify, orderBy = [] }: Output): ast.Expression[] {
  const expressions = [
    ...items.map((item) => item.expression),
    having,
    qualify,
    ...orderBy.map((item) => item.expression),
  ];
  return expressions.flatMap((expression) => (expression ? aggregatesIn(expression) : []));
}

export function isGrouped(select: ast.Select, output: Output): boolean {
  return select.groupBy !== undefined || output.having !== undefined || outputAggregates(output).length > 0;
}

/** Equal for two spellings of one expression, such as `e.pay` and `PAY`. */
function identityOf(expression: ast.Expression, scope: Scope): string {
  const canonical = mapNodes(expression, (node) => {
    if (node.kind !== "column") return node;
    const found = resolve(scope, node.parts);
    const parts = found ? [`#${scope.columns.indexOf(found.column)}`, ...found.fields] : node.parts;
    return column(...parts.map((part) => part.toLowerCase()));
  });
  return printExpression(canonical);
}

function groupingOf(
  select: ast.Select,
  items: readonly ast.SelectItem[],
  scope: Scope,
): { method: string; keys: ast.Expression[] } {
  if (select.groupBy === "all") {
    const expressions = items.map((item) => item.expression);
    return { method: "groupBy", keys: expressions.filter((expression) => aggregatesIn(expression).length === 0) };
  }
  const { groupBy = [] } = select;
  const [first] = groupBy;
  const isSimpleSets =
    groupBy.length === 1 &&
    "sets" in first &&
    first.kind !== "groupingSets" &&
    first.sets.every((set) => set.length === 1);
  const keys = (isSimpleSets ? first.sets.flat() : groupBy).map((key) => {
    if ("sets" in key) throw new NoDataFrameForm();
    const position = ordinal(key);
    if (position !== undefined) return items[position]?.expression ?? key;
    return key.kind === "column" && !resolve(scope, key.parts) ? (findItem(items, key)?.expression ?? key) : key;
  });
  return { method: isSimpleSets ? first.kind : "groupBy", keys };
}

/** Each takes the name of the item that it is, or else one that no item has, so that the two cannot be confused. */
function nameAll(
  expressions: readonly ast.Expression[],
  items: readonly ast.SelectItem[],
  scope: Scope,
  before: readonly Named[],
): Named[] {
  const named = [...before];
  for (const expression of expressions) {
    const identity = identityOf(expression, scope);
    if (named.some((other) => other.identity === identity)) continue;
    const own = items.filter((item) => identityOf(item.expression, scope) === identity);
    const others = items.filter((item) => !own.includes(item)).map((item) => itemName(item) ?? "");
    const words = printExpression(expression)
      .toLowerCase()
      .match(/[a-z]\w+/g) ?? ["value"];
    const wanted = (own[0] && itemName(own[0])) ?? naturalName(expression) ?? words.slice(0, 2).join("_");
    named.push({ identity, expression, name: freeName(wanted, [...others, ...named.map(({ name }) => name)]) });
  }
  return named.slice(before.length);
}

function toItem({ name, expression }: Named): ast.SelectItem {
  return expression.kind === "column" && naturalName(expression) === name
    ? { expression }
    : { expression, alias: name };
}

function refuseCorrelation(expression: ast.Expression, scope: Scope): void {
  visitNodes(expression, (node) => {
    if (node.kind === "column" && (scope.open || resolve(scope, node.parts))) throw new NoDataFrameForm();
  });
}

function groupedChain(
  { chain, scope }: Rows,
  method: string,
  keys: readonly Named[],
  aggregates: readonly Named[],
): Chain {
  const [keyCodes, aggregateCodes] = [keys, aggregates].map((named) => itemsCode(named.map(toItem), scope));
  if (aggregates.length === 0) {
    if (method !== "groupBy" || keys.length === 0) throw new NoDataFrameForm();
    return addStep(addStep(chain, "select", ...keyCodes), "distinct");
  }
  // `groupBy` and `agg` analyse their input at once, which a correlated one does not survive.
  const isCorrelated = scope.correlation?.found;
  if (keys.length === 0) return addStep(chain, isCorrelated ? "select" : "agg", ...aggregateCodes);
  // `grouping` must name the very expression that is grouped by, which an alias hides.
  const usesGrouping = aggregates.some(
    ({ expression }) => expression.kind === "call" && expression.name.startsWith("grouping"),
  );
  if (isCorrelated || (usesGrouping && keys.some((key) => toItem(key).alias))) throw new NoDataFrameForm();
  return addStep(addStep(chain, method, ...keyCodes), "agg", ...aggregateCodes);
}

/** Groups the rows, and restates the output in terms of the groups' columns. */
export function groupRows({ chain, scope }: Rows, select: ast.Select, output: Output): { rows: Rows; output: Output } {
  const { items } = output;
  if (items.some((item) => item.expression.kind === "star")) throw new NoDataFrameForm();
  const grouping = groupingOf(select, items, scope);
  const keys = nameAll(grouping.keys, items, scope, []);
  const aggregates = nameAll(outputAggregates(output), items, scope, keys);
  const named = [...keys, ...aggregates];

  function restate(expression: ast.Expression, aliases: readonly ast.SelectItem[]): ast.Expression {
    const identity = identityOf(expression, scope);
    const found = named.find((each) => each.identity === identity);
    if (found) return column(found.name);
    if ("query" in expression) refuseCorrelation({ kind: "subquery", query: expression.query }, scope);
    if (expression.kind !== "column") return mapSubexpressions(expression, (operand) => restate(operand, aliases));
    const item = findItem(aliases, expression);
    if (!item) throw new NoDataFrameForm();
    return restate(item.expression, items.slice(0, items.indexOf(item)));
  }

  function restateItem(item: ast.SelectItem, position: number): ast.SelectItem {
    const expression = restate(item.expression, items.slice(0, position));
    const name = itemName(item);
    return { ...item, expression, alias: name === naturalName(expression) ? undefined : name };
  }

  const grouped = groupedChain({ chain, scope }, grouping.method, keys, aggregates);
  const isOutputName = (expression: ast.Expression): boolean =>
    findItem(items, expression) !== undefined ||
    ordinal(expression) !== undefined ||
    (expression.kind === "column" && sameName(expression.parts.join("."), "all"));
  return {
    rows: { chain: grouped, scope: { ...scope, columns: named.map(({ name }) => ({ name })), open: false } },
    output: {
      items: items.map(restateItem),
      having: output.having && restate(output.having, items),
      qualify: output.qualify && restate(output.qualify, items),
      orderBy: output.orderBy?.map((item) =>
        isOutputName(item.expression) ? item : { ...item, expression: restate(item.expression, items) },
      ),
    },
  };
}
