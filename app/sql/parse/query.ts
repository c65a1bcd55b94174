import type * as ast from "../ast";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expression";
import { parseColumnNames, parseInlineTable, parseTableName, selectAll } from "./relation";
import { parseSelect } from "./select";
import { parseCount } from "./type";
import { parseNamedWindow } from "./window";

export function parseQuery(cursor: Cursor): ast.Query {
  return cursor.nested(() => {
    const start = cursor.start;
    const hasWith = cursor.accept("WITH");
    const recursive = hasWith && cursor.atName(1) && cursor.peek(1).key !== "AS" ? cursor.flag("RECURSIVE") : undefined;
    const tables = hasWith ? cursor.list(parseCommonTable) : undefined;
    let body = parseUnion(cursor);
    const orderBy = cursor.accept("ORDER", "BY") ? cursor.list(parseOrderItem) : undefined;
    // Spark takes WINDOW here too.
    if (body.kind === "select" && !body.windows && cursor.accept("WINDOW")) {
      body = cursor.node(body.span?.start ?? start, { ...body, windows: cursor.list(parseNamedWindow) });
    }
    refuseOtherClauses(cursor);
    const limit = cursor.accept("LIMIT") && !cursor.accept("ALL") ? parseExpression(cursor) : undefined;
    if (limit && cursor.at(",")) cursor.reject("Write LIMIT count OFFSET skipped.");
    const offset = cursor.accept("OFFSET") ? parseExpression(cursor) : undefined;
    const query = cursor.node(start, { kind: "query", with: tables, recursive, body, orderBy, limit, offset });
    return body.kind === "query" && !hasClauses(query) ? body : query;
  });
}

function hasClauses(query: ast.Query): boolean {
  return Boolean(query.with ?? query.orderBy ?? query.limit ?? query.offset);
}

function refuseOtherClauses(cursor: Cursor): void {
  const { key } = cursor.peek();
  if (["SORT", "CLUSTER", "DISTRIBUTE"].includes(key) && cursor.peek(1).key === "BY") {
    cursor.unsupported(`${key} BY`, "It arranges partitions on a cluster. Use ORDER BY.");
  }
  if (key === "|>") cursor.unsupported("The pipe operator |>", "Use WITH, or a subquery.");
  if (key === "WINDOW" && cursor.peek(2).key === "AS")
    cursor.unsupported("A WINDOW clause that is shared or repeated", "Give each SELECT one of its own.");
}

function parseCommonTable(cursor: Cursor): ast.CommonTable {
  const start = cursor.start;
  if (cursor.at("SELECT") && cursor.peek(1).key !== "AS") cursor.fail("a name for the subquery");
  const name = cursor.name("a name for the subquery");
  const columnAliases =
    cursor.at("(") && [",", ")"].includes(cursor.peek(2).key) ? parseColumnNames(cursor) : undefined;
  const maxRecursion = cursor.accept("MAX", "RECURSION", "LEVEL") ? parseCount(cursor) : undefined;
  if (!cursor.at("(")) cursor.expect("AS");
  return cursor.node(start, { name, columnAliases, maxRecursion, query: cursor.parenthesized(parseQuery) });
}

export function parseOrderItem(cursor: Cursor): ast.OrderItem {
  const start = cursor.start;
  const expression = parseExpression(cursor);
  const descending = cursor.choose({ ASC: false, DESC: true }) || undefined;
  const nulls = cursor.accept("NULLS")
    ? (cursor.choose({ FIRST: "first", LAST: "last" } as const) ?? cursor.fail("FIRST or LAST"))
    : undefined;
  return cursor.node(start, { expression, descending, nulls });
}

function parseUnion(cursor: Cursor): ast.QueryBody {
  return parseSetOperations(cursor, { UNION: "union", EXCEPT: "except", MINUS: "except" }, parseIntersection);
}

/** INTERSECT binds more tightly than UNION and EXCEPT. */
function parseIntersection(cursor: Cursor): ast.QueryBody {
  return parseSetOperations(cursor, { INTERSECT: "intersect" }, parseQueryOperand);
}

function parseSetOperations(
  cursor: Cursor,
  operators: Readonly<Record<string, ast.SetOperation["operator"]>>,
  parseOperand: (cursor: Cursor) => ast.QueryBody,
): ast.QueryBody {
  const start = cursor.start;
  let result = parseOperand(cursor);
  let chain: { operator: string; all: true | undefined; operands: ast.QueryBody[] } | undefined;
  for (let operator = cursor.choose(operators); operator; operator = cursor.choose(operators)) {
    const all = cursor.choose({ ALL: true, DISTINCT: false }) || undefined;
    if (cursor.at("BY", "NAME")) cursor.reject("Spark SQL has no BY NAME. List the columns in the same order.");
    if (chain?.operator !== operator || chain.all !== all) chain = { operator, all, operands: [result] };
    chain.operands.push(parseOperand(cursor));
    result = cursor.node(start, { kind: "setOperation", operator, all, operands: chain.operands });
  }
  return result;
}

function parseQueryOperand(cursor: Cursor): ast.QueryBody {
  const start = cursor.start;
  if (cursor.at("(")) {
    const query = cursor.parenthesized(parseQuery);
    return hasClauses(query) ? query : query.body;
  }
  if (cursor.at("VALUES")) {
    const table = parseInlineTable(cursor);
    return table.alias === undefined ? table.query.body : selectAll(cursor, start, table);
  }
  if (cursor.accept("TABLE"))
    return selectAll(cursor, start, cursor.node(start, { kind: "table", ...parseTableName(cursor) }));
  if (cursor.at("FROM")) cursor.unsupported("A query that begins with FROM", "Begin with SELECT.");
  if (cursor.at("INSERT") || cursor.at("MERGE"))
    cursor.unsupported(cursor.peek().key, "Use CREATE TABLE ... AS SELECT.");
  return parseSelect(cursor);
}

export function parseValues(cursor: Cursor): ast.Values {
  const start = cursor.start;
  cursor.expect("VALUES");
  const rows = cursor
    .list(parseExpression)
    .map((row) => (row.kind === "struct" ? row.fields.map(({ expression }) => expression) : [row]));
  if (rows.some((row) => row.length === 0)) cursor.reject("A row of VALUES needs a value.", start);
  return cursor.node(start, { kind: "values", rows });
}
