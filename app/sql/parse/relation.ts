import type * as ast from "../ast";
import { queryOf } from "../build";
import { JOINING_WORDS } from "../keywords";
import { quoteName } from "../quote";
import { parseFunction } from "./call";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expression";
import { atInlineTable, atOperandName, atQuery, atTableAlias } from "./lookahead";
import { parseQuery, parseValues } from "./query";

/** Tables and the joins between them, as a tree that leans left. */
export function parseRelation(cursor: Cursor): ast.Relation {
  const start = cursor.start;
  let left = parseSource(cursor);
  for (;;) {
    const joinStart = cursor.start;
    const natural = cursor.flag("NATURAL");
    const type = !natural && cursor.accept(",") ? "comma" : parseJoinType(cursor);
    if (!type) return natural ? cursor.fail("JOIN") : left;
    if (natural && ["cross", "semi", "anti"].includes(type)) {
      cursor.reject(`A ${type.toUpperCase()} JOIN cannot be NATURAL.`, joinStart);
    }
    const right = parseSource(cursor);
    if (natural && (cursor.at("ON") || cursor.at("USING"))) cursor.reject("A NATURAL JOIN takes no ON or USING.");
    if (type === "comma" && cursor.at("ON")) cursor.reject("ON needs JOIN in place of the comma.");
    const on = cursor.accept("ON") ? parseExpression(cursor) : undefined;
    const using = !on && type !== "comma" && cursor.accept("USING") ? cursor.parenthesizedList(parseKey) : undefined;
    left = cursor.node(start, { kind: "join", type, left, right, on, using, natural });
  }
}

function parseJoinType(cursor: Cursor): ast.JoinType | undefined {
  const start = cursor.start;
  if (cursor.accept("JOIN")) return "inner";
  if (cursor.at("OUTER", "JOIN")) cursor.reject("Say which outer join: LEFT JOIN, RIGHT JOIN or FULL JOIN.");
  const side = cursor.choose({ LEFT: "left", RIGHT: "right", FULL: "full" } as const);
  const filtering = cursor.choose({ SEMI: "semi", ANTI: "anti" } as const);
  if (filtering && side && side !== "left") {
    cursor.reject(`Spark has only LEFT ${filtering.toUpperCase()} JOIN. Swap the tables.`, start);
  }
  if (side && !filtering) cursor.accept("OUTER");
  const type = filtering ?? side ?? cursor.choose({ INNER: "inner", CROSS: "cross" } as const);
  if (type) cursor.expect("JOIN");
  return type;
}

function parseKey(cursor: Cursor): ast.Column {
  const start = cursor.start;
  const name = cursor.name("a column that both tables have");
  if (cursor.at(".")) cursor.reject("USING takes a column's name without its table.", start);
  return cursor.node(start, { kind: "column", parts: [name] });
}

function parseSource(cursor: Cursor): ast.Relation {
  const source = parseAliasedSource(cursor);
  if (cursor.at("TABLESAMPLE")) cursor.unsupported("TABLESAMPLE", "Use LIMIT in a subquery.");
  if (cursor.at("PIVOT"))
    cursor.unsupported("PIVOT", "Use GROUP BY, with an aggregate and FILTER (WHERE ...) per column.");
  if (cursor.at("UNPIVOT")) cursor.unsupported("UNPIVOT", "Use UNION ALL, with a SELECT per column.");
  return source;
}

function parseAliasedSource(cursor: Cursor): ast.Relation {
  const start = cursor.start;
  if (atInlineTable(cursor)) return parseInlineTable(cursor);
  if (cursor.at("LATERAL", "VIEW")) cursor.reject("LATERAL VIEW follows a table, with no comma or JOIN before it.");
  const lateral = cursor.peek(1).key === "(" || cursor.peek(2).key === "(" ? cursor.flag("LATERAL") : undefined;
  if (cursor.at("(") && (lateral || atQuery(cursor, 1)) && !holdsAliasedValues(cursor)) {
    const query = cursor.parenthesized(parseQuery);
    return cursor.node(start, { kind: "derived", query, lateral, ...parseTableAlias(cursor) });
  }
  if (cursor.at("(")) return parseParenthesizedRelation(cursor);
  if (!atOperandName(cursor)) cursor.fail("a table", true);
  if (cursor.peek(1).key === "(") {
    return cursor.node(start, {
      kind: "tableFunction",
      call: parseFunction(cursor),
      lateral,
      ...parseTableAlias(cursor),
    });
  }
  const table = parseTableName(cursor);
  if (cursor.at("VERSION", "AS", "OF") || cursor.at("TIMESTAMP", "AS", "OF")) cursor.unsupported("Time travel (AS OF)");
  return cursor.node(start, { kind: "table", ...table, ...parseTableAlias(cursor) });
}

/** `(VALUES (1) AS a JOIN b ...)` is a join in parentheses, though it begins like a query. */
function holdsAliasedValues(cursor: Cursor): boolean {
  if (cursor.peek(1).key !== "VALUES") return false;
  const end = cursor.afterParentheses(0) - 1;
  for (
    let ahead = 2;
    ahead < end;
    ahead = cursor.peek(ahead).key === "(" ? cursor.afterParentheses(ahead) : ahead + 1
  ) {
    if (cursor.peek(ahead).key === "JOIN") return true;
    if (cursor.peek(ahead).key === "SELECT") return false;
  }
  return false;
}

export function parseInlineTable(cursor: Cursor): ast.DerivedRelation {
  const start = cursor.start;
  const query = cursor.node(start, queryOf(parseValues(cursor)));
  return cursor.node(start, { kind: "derived", query, ...parseTableAlias(cursor) });
}

function parseParenthesizedRelation(cursor: Cursor): ast.Relation {
  const start = cursor.start;
  const inner = cursor.parenthesized(() => cursor.nested(parseRelation));
  const aliases = parseTableAlias(cursor);
  if (aliases.alias === undefined) return inner;
  if (inner.kind !== "join")
    return cursor.node(start, {
      ...inner,
      alias: aliases.alias,
      columnAliases: aliases.columnAliases ?? inner.columnAliases,
    });
  return cursor.node(start, {
    kind: "derived",
    query: cursor.node(start, queryOf(selectAll(cursor, start, inner))),
    ...aliases,
  });
}

/** `SELECT * FROM relation`, for the forms that are short for it. */
export function selectAll(cursor: Cursor, start: number, from: ast.Relation): ast.Select {
  const items = [cursor.node(start, { expression: cursor.node(start, { kind: "star" }) })];
  return cursor.node(start, { kind: "select", items, from });
}

export function parseTableName(cursor: Cursor): ast.TableName {
  const start = cursor.start;
  const parts = cursor.list(() => cursor.name("a table"), ".");
  return cursor.node(start, {
    name: parts[parts.length - 1],
    namespace: parts.length > 1 ? parts.slice(0, -1) : undefined,
  });
}

function parseTableAlias(cursor: Cursor): ast.Aliased {
  if (!cursor.accept("AS") && !atTableAlias(cursor)) return {};
  const { key, value } = cursor.peek();
  if (JOINING_WORDS.has(key)) cursor.reject(`As a table's alias, ${value} needs backticks: ${quoteName(value)}.`);
  const alias = cursor.name("an alias");
  return { alias, columnAliases: cursor.at("(") && cursor.atName(1) ? parseColumnNames(cursor) : undefined };
}

export function parseColumnNames(cursor: Cursor): string[] {
  return cursor.parenthesizedList(() => cursor.name("a column's name"));
}

/** What follows LATERAL VIEW. */
export function parseLateralView(cursor: Cursor, start: number): ast.LateralView {
  const outer = cursor.flag("OUTER");
  const call = parseFunction(cursor);
  const alias = !cursor.at("AS") && atTableAlias(cursor) ? cursor.next().value : undefined;
  const named = cursor.accept("AS") || atTableAlias(cursor);
  if (alias === undefined && !named) cursor.fail("an alias, as in LATERAL VIEW explode(items) t AS item");
  const columnAliases = named ? cursor.list(() => cursor.name("a column's name")) : undefined;
  return cursor.node(start, { call, outer, alias, columnAliases });
}
