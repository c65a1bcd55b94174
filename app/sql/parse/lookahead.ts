/** Tells keywords from names of the same spelling, and queries from expressions, without consuming anything. */
import { CLAUSE_WORDS, CONTINUING_WORDS, JOINING_WORDS, words } from "../keywords";
import type { Cursor } from "./cursor";

const BEFORE_BY = words("GROUP ORDER SORT CLUSTER DISTRIBUTE PARTITION");
const PREFIX_SYMBOLS = words("( - + ~ ! * /*+");
const AFTER_NAME = words("FROM AS IS AND OR");
const AFTER_QUERY = words(") UNION EXCEPT MINUS INTERSECT ORDER LIMIT OFFSET");
/** Where an operand is due, these are far more often a sign that it is missing than a column's name. */
const UNLIKELY_NAMES = words("AND AS ELSE FROM HAVING JOIN ON OR SELECT THEN UNION WHEN WHERE");

/** ORDER BY and its kin, LATERAL VIEW, `WINDOW w AS`. */
function atLongClause(cursor: Cursor, ahead: number = 0): boolean {
  const [first, second, third] = [0, 1, 2].map((step) => cursor.peek(ahead + step).key);
  if (first === "WINDOW") return cursor.atName(ahead + 1) && third === "AS";
  return (BEFORE_BY.has(first) && second === "BY") || (first === "LATERAL" && second === "VIEW");
}

/** Whether the token reads best as what comes after an operand. If so, the word before it was a name. */
export function followsOperand(cursor: Cursor, ahead: number): boolean {
  const { kind, key } = cursor.peek(ahead);
  if (kind === "end") return true;
  if (kind === "symbol") return !PREFIX_SYMBOLS.has(key);
  if (atLongClause(cursor, ahead)) return true;
  const after = cursor.peek(ahead + 1);
  if (key === "NOT") return ["IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE"].includes(after.key);
  if (key === "SELECT" || !(CLAUSE_WORDS.has(key) || CONTINUING_WORDS.has(key))) return false;
  // In `DISTINCT end, x` and `NOT from = 1` the keyword is itself the operand.
  return after.kind === "symbol"
    ? ["(", "-", "+"].includes(after.key)
    : after.kind !== "end" && !AFTER_NAME.has(after.key);
}

/** Whether the next word is `keyword` with an operand after it, as opposed to a column of that name. */
export function atPrefix(cursor: Cursor, keyword: string): boolean {
  if (!cursor.at(keyword)) return false;
  // In `DISTINCT end e` and `CASE offset WHEN`, the second word is the likelier name.
  const isBeforeName = keyword !== "ALL" && cursor.atName(1) && !AFTER_NAME.has(cursor.peek(1).key);
  return isBeforeName || !followsOperand(cursor, 1);
}

/** Whether the next token is a name, at a place where a column or a table is due. */
export function atOperandName(cursor: Cursor): boolean {
  if (!cursor.atName() || atLongClause(cursor)) return false;
  if (!UNLIKELY_NAMES.has(cursor.peek().key)) return true;
  const after = cursor.peek(1);
  if (after.kind === "symbol") return after.key !== "(" && !(cursor.at("SELECT") && after.key === "*");
  if (after.key === "ASC" || after.key === "DESC") return true;
  return followsOperand(cursor, 1) || (cursor.at("FROM") && cursor.peek(2).key === "FROM");
}

/** An alias without AS, in a select list. */
export function atColumnAlias(cursor: Cursor): boolean {
  if (!cursor.atName() || atLongClause(cursor)) return false;
  const { key } = cursor.peek();
  return !CLAUSE_WORDS.has(key) || cursor.peek(1).key === "," || (cursor.peek(1).key === "FROM" && key !== "FROM");
}

/** An alias without AS, after a table. */
export function atTableAlias(cursor: Cursor): boolean {
  const { key } = cursor.peek();
  if (!cursor.atName() || atLongClause(cursor) || JOINING_WORDS.has(key) || CLAUSE_WORDS.has(key)) return false;
  return !["PIVOT", "UNPIVOT", "TABLESAMPLE"].includes(key) && !cursor.at("OUTER", "JOIN");
}

/** `((SELECT 1) UNION ...)` holds a query, and `((SELECT 1) + 1)` does not: what follows each inner ")" decides. */
export function atQuery(cursor: Cursor, ahead: number): boolean {
  let inner = ahead;
  for (; cursor.peek(inner).key === "("; inner++) {
    if (!AFTER_QUERY.has(cursor.peek(cursor.afterParentheses(inner)).key)) return false;
  }
  const { key } = cursor.peek(inner);
  if (key === "SELECT") return cursor.atName(inner + 1) || !followsOperand(cursor, inner + 1);
  if (key === "VALUES") return atInlineTable(cursor, inner);
  return (key === "WITH" || key === "TABLE") && cursor.atName(inner + 1) && !followsOperand(cursor, inner + 1);
}

/** VALUES with rows after it, as opposed to a table or column named `values`. */
export function atInlineTable(cursor: Cursor, ahead: number = 0): boolean {
  if (cursor.peek(ahead).key !== "VALUES") return false;
  const [first, second] = [cursor.peek(ahead + 1), cursor.peek(ahead + 2)];
  if (first.kind === "number" || first.kind === "string") return true;
  if (["(", "-", "NULL", "TRUE", "FALSE"].includes(first.key)) return true;
  return (
    first.kind === "word" && !followsOperand(cursor, ahead + 1) && (second.key === "(" || second.kind === "string")
  );
}
