import type * as ast from "../ast";
import { words } from "../keywords";
import type { Cursor } from "./cursor";
import { parseExpression, parseValue } from "./expression";
import { atPrefix, followsOperand } from "./lookahead";
import { parseSelectItem } from "./select";
import { parseType } from "./type";
import { parseWindowSpec } from "./window";

const TAKE_A_UNIT = words("timestampadd dateadd date_add timestampdiff datediff date_diff timediff");
const TIME_UNITS = words("YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND");
const TRIM_SIDES: Readonly<Record<string, string>> = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" };

type Arguments = Pick<ast.Call, "name" | "args" | "unit" | "distinct" | "ignoreNulls">;

/** A name and its parentheses: a call, or one of the forms that look like one. */
export function parseCall(cursor: Cursor): ast.Expression {
  const start = cursor.start;
  if (cursor.at("CAST") || cursor.at("TRY_CAST")) return parseCast(cursor);
  if (cursor.at("EXTRACT") && cursor.peek(3).key === "FROM") return parseExtract(cursor);
  if (!cursor.accept("STRUCT")) return parseFunction(cursor);
  const fields = cursor.parenthesized(() => (cursor.at(")") ? [] : cursor.list(parseSelectItem)));
  return cursor.node(start, { kind: "struct", fields });
}

export function parseFunction(cursor: Cursor): ast.Call {
  const start = cursor.start;
  const name = cursor.name("a function").toLowerCase();
  const inner = cursor.parenthesized(() => parseArguments(cursor, name));
  if (cursor.at("WITHIN", "GROUP")) cursor.unsupported("WITHIN GROUP", "Use percentile(value, fraction) or median.");
  const filter = cursor.at("FILTER", "(") ? parseFilter(cursor) : undefined;
  const ignoreNulls = parseNullTreatment(cursor) ?? inner.ignoreNulls;
  const hasWindow = cursor.at("OVER") && !followsOperand(cursor, 1) && cursor.accept("OVER");
  const over = hasWindow ? parseWindowSpec(cursor) : undefined;
  return cursor.node(start, { kind: "call", ...inner, filter, ignoreNulls, over });
}

function parseCast(cursor: Cursor): ast.Cast {
  const { key, start } = cursor.next();
  cursor.expect("(");
  const operand = parseExpression(cursor);
  cursor.expect("AS");
  const type = parseType(cursor);
  cursor.expect(")");
  return cursor.node(start, { kind: "cast", operand, type, orNull: key === "TRY_CAST" || undefined });
}

function parseExtract(cursor: Cursor): ast.Extract {
  const { start } = cursor.next();
  cursor.expect("(");
  const field = cursor.name("a field such as YEAR");
  cursor.expect("FROM");
  const operand = parseValue(cursor);
  cursor.expect(")");
  return cursor.node(start, { kind: "extract", field, operand });
}

function parseArguments(cursor: Cursor, name: string): Arguments {
  if (cursor.at(")")) return { name, args: [] };
  if (name === "trim") return parseTrim(cursor);
  if (name === "position") return parsePosition(cursor);
  const distinct = parseQuantifier(cursor);
  const args = cursor.list(parseExpression);
  if (args.length === 1 && (name === "substring" || name === "substr") && cursor.accept("FROM")) {
    args.push(parseValue(cursor));
    if (cursor.accept("FOR")) args.push(parseValue(cursor));
    return { name: "substring", args };
  }
  if (cursor.at("PLACING")) cursor.unsupported("OVERLAY ... PLACING", "Use substring and concat.");
  if (cursor.at("ORDER", "BY")) cursor.reject("Spark has no ORDER BY among a function's arguments.");
  const [first, ...rest] = args;
  const unit = first.kind === "column" && first.parts.length === 1 ? first.parts[0] : "";
  if (TAKE_A_UNIT.has(name) && rest.length === 2 && TIME_UNITS.has(unit.toUpperCase()))
    return { name, unit, args: rest };
  return { name, args, distinct, ignoreNulls: parseNullTreatment(cursor) };
}

/** True for DISTINCT. ALL is the default. */
export function parseQuantifier(cursor: Cursor): true | undefined {
  if (!atPrefix(cursor, "DISTINCT") && !atPrefix(cursor, "ALL")) return undefined;
  return cursor.next().key === "DISTINCT" || undefined;
}

function parseTrim(cursor: Cursor): Arguments {
  const hasSide = cursor.peek().key in TRIM_SIDES && (cursor.peek(1).key === "FROM" || !followsOperand(cursor, 1));
  const name = hasSide ? TRIM_SIDES[cursor.next().key] : "trim";
  const args = atPrefix(cursor, "FROM") ? [] : cursor.list(parseExpression);
  if (args.length <= 1 && cursor.accept("FROM")) args.push(parseValue(cursor));
  else if (hasSide) cursor.fail("FROM");
  return { name, args };
}

function parsePosition(cursor: Cursor): Arguments {
  const needle = parseValue(cursor);
  if (cursor.accept("IN")) return { name: "locate", args: [needle, parseValue(cursor)] };
  return { name: "position", args: [needle, ...(cursor.accept(",") ? cursor.list(parseExpression) : [])] };
}

function parseFilter(cursor: Cursor): ast.Expression {
  cursor.expect("FILTER", "(", "WHERE");
  const condition = parseExpression(cursor);
  cursor.expect(")");
  return condition;
}

function parseNullTreatment(cursor: Cursor): true | undefined {
  return cursor.accept("RESPECT", "NULLS") ? undefined : cursor.flag("IGNORE", "NULLS");
}
