import type * as ast from "../ast";
import { checkDepth } from "../limits";
import { treeKey } from "../walk";
import { parseQuantifier } from "./call";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expression";
import { atColumnAlias, atQuery } from "./lookahead";
import { parseColumnNames, parseLateralView, parseRelation } from "./relation";
import { parseNamedWindow } from "./window";

export function parseSelect(cursor: Cursor): ast.Select {
  const start = cursor.start;
  cursor.expect("SELECT");
  const hints = parseHints(cursor);
  if (cursor.at("TOP") && cursor.peek(1).kind === "number")
    cursor.reject("Spark has no TOP. End the query with LIMIT n.");
  if (cursor.at("DISTINCT", "ON", "("))
    cursor.reject("Spark has no DISTINCT ON. Use QUALIFY row_number() OVER (...) = 1.");
  const distinct = parseQuantifier(cursor);
  const items = cursor.list(parseSelectItem);
  if (cursor.at("USING") && cursor.peek(1).kind === "string") cursor.unsupported("TRANSFORM ... USING");
  const from = cursor.accept("FROM") ? parseRelation(cursor) : undefined;
  return cursor.node(start, {
    kind: "select",
    hints,
    distinct,
    items,
    from,
    lateralViews: parseLateralViews(cursor),
    where: cursor.accept("WHERE") ? parseExpression(cursor) : undefined,
    groupBy: cursor.accept("GROUP", "BY") ? parseGroupBy(cursor) : undefined,
    having: cursor.accept("HAVING") ? parseExpression(cursor) : undefined,
    windows: cursor.accept("WINDOW") ? cursor.list(parseNamedWindow) : undefined,
    qualify: cursor.accept("QUALIFY") ? parseExpression(cursor) : undefined,
  });
}

export function parseSelectItem(cursor: Cursor): ast.SelectItem {
  const start = cursor.start;
  const expression = parseExpression(cursor);
  if (expression.kind === "star" || !(cursor.accept("AS") || atColumnAlias(cursor)))
    return cursor.node(start, { expression });
  if (cursor.at("(")) return cursor.node(start, { expression, columnAliases: parseColumnNames(cursor) });
  return cursor.node(start, { expression, alias: cursor.name("an alias") });
}

function parseHints(cursor: Cursor): ast.Hint[] | undefined {
  const hints: ast.Hint[] = [];
  while (cursor.accept("/*+")) {
    do {
      const start = cursor.start;
      const name = cursor.name("a hint such as BROADCAST(t)").toUpperCase();
      hints.push(cursor.node(start, { name, args: cursor.at("(") ? cursor.parenthesizedList(parseExpression) : [] }));
      cursor.accept(",");
    } while (!cursor.accept("*/"));
  }
  return hints.length > 0 ? hints : undefined;
}

function parseLateralViews(cursor: Cursor): ast.LateralView[] | undefined {
  const views: ast.LateralView[] = [];
  for (let start = cursor.start; cursor.accept("LATERAL", "VIEW"); start = cursor.start) {
    views.push(parseLateralView(cursor, start));
  }
  if (views.length === 0) return undefined;
  if (["JOIN", "LEFT", "RIGHT", "FULL", "INNER", "CROSS"].includes(cursor.peek().key)) {
    cursor.reject("LATERAL VIEW goes after all the joins. To join its rows, put it in a subquery.");
  }
  return views;
}

function parseGroupBy(cursor: Cursor): ast.Select["groupBy"] {
  const start = cursor.start;
  const beginsWithAll = cursor.at("ALL");

  const items = cursor.list(parseGroupingItem);
  const [first] = items;
  if (beginsWithAll && items.length === 1 && first.kind === "column" && first.parts.length === 1) return "all";
  if (cursor.at("GROUPING", "SETS")) return [parseSetsAfterKeys(cursor, start, items)];
  if (!cursor.accept("WITH")) return items;
  const kind = cursor.choose({ ROLLUP: "rollup", CUBE: "cube" } as const) ?? cursor.fail("ROLLUP or CUBE");
  const sets = items.map((item) => ("sets" in item ? cursor.reject("Use WITH after plain keys only.", start) : [item]));
  return [cursor.node(start, { kind, sets })];
}

/** Hive's `GROUP BY a, b GROUPING SETS (...)`. The list adds nothing if the sets name the same keys in its order. */
function parseSetsAfterKeys(cursor: Cursor, start: number, keys: readonly ast.GroupingItem[]): ast.GroupingItem {
  const item = parseGroupingItem(cursor) as ast.GroupingSets;
  for (const key of [item, ...keys]) checkDepth(key);
  const named = new Set(item.sets.flat().map(treeKey));
  if ([...named].join() === keys.map(treeKey).join()) return item;
  return cursor.unsupported(
    "A list of keys that differs from its GROUPING SETS",
    "Write GROUP BY GROUPING SETS (...).",
    start,
  );
}

function parseGroupingItem(cursor: Cursor): ast.GroupingItem {
  const start = cursor.start;
  let kind: ast.GroupingSets["kind"] | undefined;
  if (cursor.accept("GROUPING", "SETS")) kind = "groupingSets";
  else if (cursor.peek(1).key === "(") kind = cursor.choose({ ROLLUP: "rollup", CUBE: "cube" } as const);
  if (!kind) return parseExpression(cursor);
  const sets = cursor.parenthesizedList(parseGroupingSet);
  if (kind !== "groupingSets" && sets.some((set) => set.length === 0)) {
    cursor.reject(`${kind.toUpperCase()} takes no empty set.`, start);
  }
  return cursor.node(start, { kind, sets });
}

function parseGroupingSet(cursor: Cursor): ast.Expression[] {
  if (cursor.at("ROLLUP", "(") || cursor.at("CUBE", "(") || cursor.at("GROUPING", "SETS")) {
    cursor.unsupported("Nesting ROLLUP, CUBE or GROUPING SETS", "List the sets.");
  }
  if (cursor.accept("(", ")")) return [];
  const isList =
    cursor.at("(") && !atQuery(cursor, 1) && [",", ")"].includes(cursor.peek(cursor.afterParentheses(0)).key);
  return isList ? cursor.parenthesizedList(parseExpression) : [parseExpression(cursor)];
}
