/** SQL text to syntax trees. Any text gives a tree, or a MortiseError with its span, line and column. */
import { locateError } from "../errors";
import type * as ast from "./ast";
import { checkDepth } from "./limits";
import { Cursor } from "./parse/cursor";
import * as expressions from "./parse/expression";
import * as queries from "./parse/query";
import { parseStatement } from "./parse/statement";

/** Statements separated by semicolons. A text of only spaces and comments has none. */
export function parseScript(text: string): ast.Statement[] {
  return parseAll(text, (cursor) => {
    const statements: ast.Statement[] = [];
    while (cursor.peek().kind !== "end") {
      if (cursor.accept(";")) continue;
      const statement = parseStatement(cursor);
      if (!cursor.accept(";") && cursor.peek().kind !== "end") cursor.fail("the end of the statement");
      checkDepth(statement);
      statements.push(statement);
    }
    return statements;
  });
}

export function parseQuery(text: string): ast.Query {
  return parseAll(text, (cursor) => {
    const query = queries.parseQuery(cursor);
    while (cursor.accept(";"));
    if (cursor.peek().kind !== "end") cursor.fail("the end of the query");
    checkDepth(query);
    return query;
  });
}

export function parseExpression(text: string): ast.Expression {
  return parseAll(text, (cursor) => {
    const expression = expressions.parseExpression(cursor);
    if (cursor.peek().kind !== "end") cursor.fail("the end of the expression");
    checkDepth(expression);
    return expression;
  });
}

function parseAll<T>(text: string, parse: (cursor: Cursor) => T): T {
  try {
    return parse(new Cursor(text));
  } catch (error) {
    throw locateError(error, text);
  }
}
