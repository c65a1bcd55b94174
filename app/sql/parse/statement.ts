import type * as ast from "../ast";
import { words } from "../keywords";
import type { Cursor } from "./cursor";
import { atQuery } from "./lookahead";
import { parseQuery } from "./query";
import { parseColumnNames, parseTableName } from "./relation";

const CHANGING_STATEMENTS = words("INSERT UPDATE DELETE MERGE ALTER TRUNCATE REPLACE LOAD");
const OTHER_STATEMENTS = words(`
  ADD ANALYZE BEGIN CALL CLEAR COMMENT COMMIT DECLARE EXECUTE GRANT LIST MSCK REFRESH REPAIR RESET REVOKE ROLLBACK SET USE`);

export function parseStatement(cursor: Cursor): ast.Statement {
  const { key, start } = cursor.peek();
  if (CHANGING_STATEMENTS.has(key))
    cursor.unsupported(key, "Tables do not change: use CREATE OR REPLACE TABLE ... AS SELECT.");
  if (OTHER_STATEMENTS.has(key)) cursor.unsupported(`The ${key} statement`);
  if (cursor.accept("CREATE")) return parseCreate(cursor, start);
  if (cursor.accept("CACHE")) return parseCache(cursor, start);
  if (cursor.accept("DROP"))
    return parseDrop(cursor, start, parseObjectKind(cursor, start) === "view" ? "dropView" : "dropTable");
  if (cursor.accept("UNCACHE", "TABLE")) return parseDrop(cursor, start, "uncacheTable");
  if (cursor.accept("DESCRIBE") || cursor.accept("DESC")) return parseDescribe(cursor, start);
  if (cursor.accept("SHOW")) return parseShow(cursor, start);
  if (cursor.accept("EXPLAIN")) return parseExplain(cursor, start);
  return parseQuery(cursor);
}

/** Refuses the statement by its words so far and the next one, as in CREATE FUNCTION. */
function refuseVariant(cursor: Cursor, start: number, expected: string): never {
  if (cursor.peek().kind !== "word") cursor.fail(expected);
  const name = cursor.text.slice(start, cursor.next().end).toUpperCase().replace(/\s+/g, " ");
  return cursor.unsupported(name, `Expected ${expected}.`, start);
}

function parseObjectKind(cursor: Cursor, start: number): "table" | "view" {
  return cursor.choose({ TABLE: "table", VIEW: "view" } as const) ?? refuseVariant(cursor, start, "TABLE or VIEW");
}

function parseCreate(cursor: Cursor, start: number): ast.Create {
  const orReplace = cursor.flag("OR", "REPLACE");
  if (cursor.at("GLOBAL")) cursor.unsupported("A GLOBAL TEMP VIEW", "Leave out GLOBAL.");
  const temporary = cursor.flag("TEMP") ?? cursor.flag("TEMPORARY");
  const kind = parseObjectKind(cursor, start) === "view" ? "createView" : "createTable";
  const ifNotExists = cursor.flag("IF", "NOT", "EXISTS");
  if (orReplace && ifNotExists) cursor.reject("Use OR REPLACE or IF NOT EXISTS, not both.", start);
  const target = parseTableName(cursor);
  const hasColumns = cursor.at("(") && !atQuery(cursor, 1);
  if (hasColumns && kind === "createTable") {
    cursor.unsupported("CREATE TABLE with a list of columns", "Load a file, or use CREATE TABLE ... AS SELECT.");
  }
  const columnAliases = hasColumns ? parseColumnNames(cursor) : undefined;
  // The storage format means nothing for a table in memory.
  if (cursor.accept("USING")) cursor.name("a format");
  const { key } = cursor.peek();
  if (["OPTIONS", "PARTITIONED", "CLUSTERED", "LOCATION", "TBLPROPERTIES", "COMMENT", "STORED", "LIKE"].includes(key)) {
    cursor.unsupported(`${key} in CREATE`, "Load a file, or use CREATE TABLE ... AS SELECT.");
  }
  if (!atQuery(cursor, 0)) cursor.expect("AS");
  return cursor.node(start, {
    kind,
    target,
    columnAliases,
    query: parseQuery(cursor),
    temporary,
    orReplace,
    ifNotExists,
  });
}

function parseCache(cursor: Cursor, start: number): ast.CacheTable {
  cursor.accept("LAZY");
  cursor.expect("TABLE");
  const target = parseTableName(cursor);
  if (cursor.at("OPTIONS")) cursor.unsupported("OPTIONS in CACHE TABLE", "Leave them out.");
  const query = cursor.accept("AS") || cursor.at("(") || atQuery(cursor, 0) ? parseQuery(cursor) : undefined;
  return cursor.node(start, { kind: "cacheTable", target, query });
}

function parseDrop(cursor: Cursor, start: number, kind: ast.Drop["kind"]): ast.Drop {
  const ifExists = cursor.flag("IF", "EXISTS");
  return cursor.node(start, { kind, ifExists, target: parseTableName(cursor) });
}

function parseDescribe(cursor: Cursor, start: number): ast.Statement {
  const hasMore = cursor.atName(1) || cursor.peek(1).key === "(";
  const ofTable = hasMore && cursor.accept("TABLE");
  if (!ofTable && ((hasMore && cursor.accept("QUERY")) || cursor.at("(") || atQuery(cursor, 0))) {
    return cursor.node(start, { kind: "describeQuery", query: parseQuery(cursor) });
  }
  if (
    cursor.atName(1) &&
    words("EXTENDED FORMATTED FUNCTION DATABASE SCHEMA NAMESPACE HISTORY DETAIL").has(cursor.peek().key)
  ) {
    refuseVariant(cursor, start, "a table or a query");
  }
  return cursor.node(start, { kind: "describeTable", target: parseTableName(cursor) });
}

function parseShow(cursor: Cursor, start: number): ast.ShowTables {
  if (!cursor.accept("TABLES")) refuseVariant(cursor, start, "SHOW TABLES, or DESCRIBE and a table");
  if (cursor.at("IN") || cursor.at("FROM")) refuseVariant(cursor, start, "SHOW TABLES alone: there is one database");
  const hasPattern = cursor.accept("LIKE") || cursor.peek().kind === "string";
  return cursor.node(start, {
    kind: "showTables",
    pattern: hasPattern ? cursor.string("a pattern in quotes") : undefined,
  });
}

function parseExplain(cursor: Cursor, start: number): ast.Explain {
  if (cursor.at("CODEGEN")) refuseVariant(cursor, start, "EXPLAIN or EXPLAIN ANALYZE");
  const analyze = cursor.choose({ ANALYZE: true, EXTENDED: false, FORMATTED: false, COST: false }) || undefined;
  if (["CREATE", "CACHE", "DROP", "DESCRIBE", "SHOW"].includes(cursor.peek().key))
    refuseVariant(cursor, start, "a query");
  return cursor.node(start, { kind: "explain", analyze, query: parseQuery(cursor) });
}
