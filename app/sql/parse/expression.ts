import type * as ast from "../ast";
import { BINARY_PRECEDENCE, PRECEDENCE } from "../precedence";
import type { Cursor } from "./cursor";
import { atPrefix, atQuery } from "./lookahead";
import { parsePrimary } from "./primary";
import { parseQuery } from "./query";
import { parseType } from "./type";

const SYNONYMS: Readonly<Record<string, ast.BinaryOperator>> = {
  "==": "=",
  "!=": "<>",
  "!>": "<=",
  "!<": ">=",
  DIV: "div",
};

export function parseExpression(cursor: Cursor): ast.Expression {
  return cursor.nested(parseOr);
}

/** An expression without AND, OR, NOT or a predicate at its top, such as a bound of BETWEEN. */
export function parseValue(cursor: Cursor): ast.Expression {
  return cursor.nested(() => parseBinary(cursor, PRECEDENCE.comparison));
}

function parseOr(cursor: Cursor): ast.Expression {
  return logical(cursor, cursor.start, "or", cursor.list(parseAnd, "OR"));
}

function parseAnd(cursor: Cursor): ast.Expression {
  return logical(cursor, cursor.start, "and", cursor.list(parseNot, "AND"));
}

function logical(cursor: Cursor, start: number, operator: "and" | "or", operands: ast.Expression[]): ast.Expression {
  return operands.length === 1 ? operands[0] : cursor.node(start, { kind: "logical", operator, operands });
}

function parseNot(cursor: Cursor): ast.Expression {
  if (!atPrefix(cursor, "NOT") && !cursor.at("!")) return parsePredicate(cursor);
  const { start } = cursor.next();
  return cursor.node(start, { kind: "unary", operator: "not", operand: cursor.nested(parseNot) });
}

function parsePredicate(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  const operand = parseBinary(cursor, PRECEDENCE.comparison);
  if (cursor.accept("IS")) return parseIs(cursor, start, operand);
  const negated = cursor.flag("NOT");
  if (cursor.accept("IN")) return parseIn(cursor, start, operand, negated);
  if (cursor.accept("BETWEEN")) {
    const low = parseValue(cursor);
    cursor.expect("AND");
    return cursor.node(start, { kind: "between", operand, negated, low, high: parseValue(cursor) });
  }
  const operator = cursor.choose({ LIKE: "like", ILIKE: "ilike", RLIKE: "rlike", REGEXP: "rlike" } as const);
  if (operator) {
    refuseQuantifier(cursor, operator.toUpperCase(), "Join the patterns with OR or AND.");
    const pattern = parseValue(cursor);
    const escapeCharacter = operator !== "rlike" && cursor.accept("ESCAPE") ? parseEscape(cursor) : undefined;
    return cursor.node(start, { kind: "like", operator, operand, negated, pattern, escape: escapeCharacter });
  }
  if (negated && cursor.at("NULL")) cursor.reject("Write IS NOT NULL.");
  return negated ? cursor.fail("IN, BETWEEN or LIKE after NOT") : operand;
}

function parseIs(cursor: Cursor, start: number, operand: ast.Expression): ast.Expression {
  const negated = cursor.flag("NOT");
  if (cursor.accept("DISTINCT", "FROM")) {
    const same = cursor.node(start, { kind: "binary", operator: "<=>", left: operand, right: parseValue(cursor) });
    return negated ? same : cursor.node(start, { kind: "unary", operator: "not", operand: same });
  }
  const test =
    cursor.choose({ NULL: "null", UNKNOWN: "null", TRUE: "true", FALSE: "false" } as const) ??
    cursor.fail("NULL, TRUE, FALSE or DISTINCT FROM after IS");
  return cursor.node(start, { kind: "is", operand, negated, test });
}

function parseIn(cursor: Cursor, start: number, operand: ast.Expression, negated: true | undefined): ast.Expression {
  // Spark reads `IN ((SELECT ...))` as a list of one scalar subquery.
  const doubled = cursor.at("(", "(") && cursor.peek(cursor.afterParentheses(1)).key === ")";
  if (atQuery(cursor, 1) && !doubled) {
    return cursor.node(start, { kind: "inQuery", operand, negated, query: cursor.parenthesized(parseQuery) });
  }
  return cursor.node(start, { kind: "inList", operand, negated, list: cursor.parenthesizedList(parseExpression) });
}

function parseEscape(cursor: Cursor): string {
  const start = cursor.start;
  const character = cursor.string("the escape character in quotes");
  return character.length === 1 ? character : cursor.reject("ESCAPE takes exactly one character.", start);
}

function refuseQuantifier(cursor: Cursor, operator: string, advice: string): void {
  const { key } = cursor.peek();
  if (["ANY", "SOME", "ALL"].includes(key) && cursor.peek(1).key === "(")
    cursor.unsupported(`${operator} ${key}`, advice);
}

/** Precedence climbing over the operators that bind at least as tightly as `minimum`. All associate to the left. */
function parseBinary(cursor: Cursor, minimum: number): ast.Expression {
  const start = cursor.start;
  let left = parseSigned(cursor);
  for (
    let operator = peekOperator(cursor);
    operator && BINARY_PRECEDENCE[operator] >= minimum;
    operator = peekOperator(cursor)
  ) {
    cursor.next();
    if (atQuery(cursor, 2)) refuseQuantifier(cursor, operator, "Use IN or EXISTS.");
    const right = parseBinary(cursor, BINARY_PRECEDENCE[operator] + 1);
    left = cursor.node(start, { kind: "binary", operator, left, right });
  }
  return left;
}

function peekOperator(cursor: Cursor): ast.BinaryOperator | undefined {
  const { key } = cursor.peek();
  if (cursor.at("<", "<") || cursor.at(">", ">")) cursor.unsupported(`The shift operator ${key}${key}`);
  if (cursor.at("&", "&")) cursor.reject("Write AND in place of &&.");
  if (key === "->") cursor.unsupported("A lambda function (->)", "Use explode, and group the rows again.");
  if (key === "=>") cursor.unsupported("A named argument (=>)", "Give arguments by position; greater or equal is >=.");
  if (key === ":") cursor.unsupported("The VARIANT path operator (:)", "Read a struct's field with a dot.");
  if (key === "COLLATE" && cursor.atName(1) && cursor.peek(1).key !== "FROM") {
    cursor.unsupported("COLLATE", "To ignore case, compare lower(...) of both sides.");
  }
  if (key === "DIV" && ["FROM", ","].includes(cursor.peek(1).key)) return undefined;
  return SYNONYMS[key] ?? (key in BINARY_PRECEDENCE ? (key as ast.BinaryOperator) : undefined);
}

function parseSigned(cursor: Cursor): ast.Expression {
  const { key, start } = cursor.peek();
  if (key !== "+" && key !== "~" && (key !== "-" || cursor.peek(1).kind === "number")) return parsePostfix(cursor);
  cursor.next();
  return cursor.node(start, { kind: "unary", operator: key, operand: cursor.nested(parseSigned) });
}

function parsePostfix(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  let operand = parsePrimary(cursor);
  while (operand.kind !== "star") {
    if (cursor.accept(".")) {
      operand = cursor.node(start, { kind: "field", operand, name: cursor.name("a field's name") });
    } else if (cursor.accept("::")) {
      operand = cursor.node(start, { kind: "cast", operand, type: parseType(cursor) });
    } else if (cursor.accept("[")) {
      const index = parseValue(cursor);
      cursor.expect("]");
      operand = cursor.node(start, { kind: "subscript", operand, index });
    } else break;
  }
  return operand;
}
