import type * as ast from "../ast";
import { parseCall } from "./call";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expression";
import { parseLiteral } from "./literal";
import { atOperandName, atPrefix, atQuery } from "./lookahead";
import { parseQuery } from "./query";
import { parseSelectItem } from "./select";

/** An operand: whatever binds more tightly than every operator. */
export function parsePrimary(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  const literal = parseLiteral(cursor);
  if (literal) return literal;
  if (cursor.at("(")) return parseParenthesized(cursor);
  if (cursor.at("*")) return parseStar(cursor, start, undefined);
  if (cursor.at("CASE", "WHEN") || atPrefix(cursor, "CASE")) return parseCase(cursor);
  if (cursor.at("EXISTS", "(") && atQuery(cursor, 2)) {
    cursor.next();
    return cursor.node(start, { kind: "exists", query: cursor.parenthesized(parseQuery) });
  }
  if (cursor.at("?") || cursor.at(":") || cursor.at("{"))
    cursor.unsupported("A parameter marker", "Write the value itself.");
  if (atPrefix(cursor, "NOT")) cursor.reject("NOT needs parentheses here: (NOT ...).");
  if (!atOperandName(cursor)) cursor.fail("a column or a value", cursor.atName());
  return cursor.peek(1).key === "(" ? parseCall(cursor) : parseColumnOrStar(cursor);
}

function parseParenthesized(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  if (atQuery(cursor, 1)) return cursor.node(start, { kind: "subquery", query: cursor.parenthesized(parseQuery) });
  cursor.next();
  const fields = cursor.list(parseSelectItem);
  const [first] = fields;
  if (fields.length === 1 && (first.alias !== undefined || first.columnAliases)) {
    cursor.reject("An alias goes after the closing parenthesis. Is an operator or a comma missing?", first.span?.start);
  }
  cursor.expect(")");
  return fields.length === 1 ? first.expression : cursor.node(start, { kind: "struct", fields, bare: true });
}

function parseColumnOrStar(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  const { parts } = parseColumn(cursor);
  if (cursor.accept(".")) return parseStar(cursor, start, parts);
  if (cursor.at("(")) cursor.unsupported(`The qualified function name ${parts.join(".")}`, "", start);
  return cursor.node(start, { kind: "column", parts });
}

function parseColumn(cursor: Cursor): ast.Column {
  const start = cursor.start;
  const parts = [cursor.name("a column's name")];
  while (!cursor.at(".", "*") && cursor.accept(".")) parts.push(cursor.name("a column's name"));
  return cursor.node(start, { kind: "column", parts });
}

function parseStar(cursor: Cursor, start: number, qualifier: readonly string[] | undefined): ast.Star {
  cursor.expect("*");
  if (cursor.at("EXCLUDE", "(")) cursor.reject("Write * EXCEPT (...).");
  const hasExcept = cursor.at("EXCEPT", "(") && !atQuery(cursor, 2) && cursor.accept("EXCEPT");
  return cursor.node(start, {
    kind: "star",
    qualifier,
    except: hasExcept ? cursor.parenthesizedList(parseColumn) : undefined,
  });
}

function parseCase(cursor: Cursor): ast.Case {
  const { start } = cursor.next();
  const operand = cursor.at("WHEN") ? undefined : parseExpression(cursor);
  const branches: ast.CaseBranch[] = [];
  do {
    const branchStart = cursor.start;
    cursor.expect("WHEN");
    const when = parseExpression(cursor);
    cursor.expect("THEN");
    branches.push(cursor.node(branchStart, { when, result: parseExpression(cursor) }));
  } while (cursor.at("WHEN"));
  const otherwise = cursor.accept("ELSE") ? parseExpression(cursor) : undefined;
  if (!cursor.accept("END")) cursor.fail("END to close the CASE");
  return cursor.node(start, { kind: "case", operand, branches, otherwise });
}
