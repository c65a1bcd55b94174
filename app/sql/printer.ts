/** Syntax trees to SQL text. Parsing what is printed gives the same tree. */
import type * as ast from "./ast";
import { expressionLayout } from "./print/expression";
import { type Layout, NEW_LINE, render } from "./print/layout";
import { columnNames, queryLayout, relationLayout, tableName } from "./print/query";
import { quoteString } from "./quote";

const LINE_WIDTH = 88;

/** A clause a line. */
export function printQuery(query: ast.Query): string {
  return printStatement(query);
}

export function printStatement(statement: ast.Statement): string {
  // The closing break keeps even a short query from being put on one line.
  return render([statementLayout(statement), NEW_LINE], LINE_WIDTH).slice(0, -1);
}

/** On one line. */
export function printExpression(expression: ast.Expression): string {
  return render(expressionLayout(expression), Number.POSITIVE_INFINITY);
}

/** What follows FROM. */
export function printRelation(relation: ast.Relation): string {
  return render(relationLayout(relation), LINE_WIDTH);
}

const DROP_KEYWORDS: Readonly<Record<ast.Drop["kind"], string>> = {
  dropTable: "DROP TABLE",
  dropView: "DROP VIEW",
  uncacheTable: "UNCACHE TABLE",
};

function statementLayout(statement: ast.Statement): Layout {
  switch (statement.kind) {
    case "query":
      return queryLayout(statement);
    case "createTable":
    case "createView":
      return [
        statement.orReplace ? "CREATE OR REPLACE " : "CREATE ",
        statement.temporary ? "TEMP " : "",
        statement.kind === "createView" ? "VIEW " : "TABLE ",
        statement.ifNotExists ? "IF NOT EXISTS " : "",
        [tableName(statement.target), columnNames(statement.columnAliases), " AS", NEW_LINE],
        queryLayout(statement.query),
      ];
    case "cacheTable":
      return [
        `CACHE TABLE ${tableName(statement.target)}`,
        statement.query ? [" AS", NEW_LINE, queryLayout(statement.query)] : "",
      ];
    case "describeTable":
      return `DESCRIBE ${tableName(statement.target)}`;
    case "describeQuery":
      return ["DESCRIBE QUERY", NEW_LINE, queryLayout(statement.query)];
    case "showTables":
      return statement.pattern === undefined ? "SHOW TABLES" : `SHOW TABLES LIKE ${quoteString(statement.pattern)}`;
    case "explain":
      return [statement.analyze ? "EXPLAIN ANALYZE" : "EXPLAIN", NEW_LINE, queryLayout(statement.query)];
    default:
      return `${DROP_KEYWORDS[statement.kind]} ${statement.ifExists ? "IF EXISTS " : ""}${tableName(statement.target)}`;
  }
}
