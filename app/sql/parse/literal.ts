import type * as ast from "../ast";
import type { Cursor } from "./cursor";
import { atInterval, parseInterval } from "./interval";

const NARROW_SUFFIXES: Readonly<Record<string, string>> = { Y: "TINYINT", S: "SMALLINT", F: "FLOAT" };
const TYPED: Readonly<Record<string, ast.TypedLiteral["type"]>> = {
  DATE: "date",
  TIMESTAMP: "timestamp",
  TIMESTAMP_LTZ: "timestamp",
};
const UNSUPPORTED_TYPED: Readonly<Record<string, string>> = {
  X: "BINARY",
  TIME: "TIME",
  TIMESTAMP_NTZ: "TIMESTAMP_NTZ",
};

/** Consumes nothing unless a literal comes next. */
export function parseLiteral(cursor: Cursor): ast.Expression | undefined {
  const { kind, key, start } = cursor.peek();
  const after = cursor.peek(1);
  if (kind === "number" || (key === "-" && after.kind === "number")) return parseNumber(cursor);
  if (kind === "string") return parseString(cursor);
  if (kind !== "word") return undefined;
  if (atInterval(cursor)) return parseInterval(cursor);
  if (after.kind === "string" && key in UNSUPPORTED_TYPED) cursor.unsupported(`A ${UNSUPPORTED_TYPED[key]} literal`);
  if (after.kind === "string" && key in TYPED) {
    cursor.next();
    return cursor.node(start, { kind: "typedLiteral", type: TYPED[key], value: cursor.next().value });
  }
  if (key !== "NULL" && key !== "TRUE" && key !== "FALSE") return undefined;
  cursor.next();
  return key === "NULL"
    ? cursor.node(start, { kind: "null" })
    : cursor.node(start, { kind: "boolean", value: key === "TRUE" });
}

function parseNumber(cursor: Cursor): ast.NumberLiteral {
  const start = cursor.start;
  const sign = cursor.accept("-") ? "-" : "";
  const { value } = cursor.next();
  const digits = value.replace(/[a-z]+$/i, "");
  const suffix = value.slice(digits.length).toUpperCase();
  if (suffix in NARROW_SUFFIXES) {
    cursor.unsupported(`The ${NARROW_SUFFIXES[suffix]} literal ${value}`, `Leave out the ${suffix}.`, start);
  }
  if (suffix === "L" && /\D/.test(digits)) cursor.reject("The suffix L goes after a whole number.", start);
  return cursor.node(start, {
    kind: "number",
    text: sign + digits,
    suffix: (suffix || undefined) as ast.NumberLiteral["suffix"],
  });
}

/** Neighbouring strings are one. */
function parseString(cursor: Cursor): ast.StringLiteral {
  const start = cursor.start;
  let value = "";
  while (cursor.peek().kind === "string") value += cursor.next().value;
  if (cursor.text[start] === '"' && cursor.at(".")) {
    cursor.reject("Double quotes make a string. A table's name goes in backticks.", start);
  }
  return cursor.node(start, { kind: "string", value, doubleQuoted: cursor.text[start] === '"' || undefined });
}
