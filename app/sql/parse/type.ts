import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  MAX_DECIMAL_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
} from "../../columns/types";
import { nearest } from "../nearest";
import type { Cursor } from "./cursor";

const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN,
  INT,
  INTEGER: INT,
  BIGINT,
  LONG: BIGINT,
  DOUBLE,
  STRING,
  DATE,
  TIMESTAMP,
  TIMESTAMP_LTZ: TIMESTAMP,
  VOID,
};

/** Types of Spark's that Mortise lacks, and the closest that it has. */
const UNSUPPORTED_TYPES: Readonly<Record<string, string>> = {
  TINYINT: "INT",
  BYTE: "INT",
  SMALLINT: "INT",
  SHORT: "INT",
  FLOAT: "DOUBLE",
  REAL: "DOUBLE",
  BINARY: "STRING",
  TIMESTAMP_NTZ: "TIMESTAMP",
  TIME: "TIMESTAMP",
  MAP: "STRUCT",
  VARIANT: "STRUCT",
  INTERVAL: "",
};

/** What other databases call our types. */
const FOREIGN_NAMES: Readonly<Record<string, string>> = {
  TEXT: "STRING",
  NVARCHAR: "STRING",
  DATETIME: "TIMESTAMP",
  BOOL: "BOOLEAN",
  NUMBER: "DECIMAL",
};

export function parseType(cursor: Cursor): DataType {
  if (cursor.peek().kind !== "word") cursor.fail("a type");
  const { key, value, start } = cursor.next();
  if (key in PLAIN_TYPES) return PLAIN_TYPES[key];
  if (key === "DECIMAL" || key === "DEC" || key === "NUMERIC") return parseDecimal(cursor, start);
  if (key === "ARRAY") return arrayType(inAngleBrackets(cursor, parseType));
  if (key === "STRUCT") return structType(inAngleBrackets(cursor, () => cursor.list(parseField)));
  if (key === "VARCHAR" || key === "CHAR" || key === "CHARACTER") {
    if (!cursor.at("(")) cursor.reject(`${key} needs a length. Use STRING.`, start);
    // A cast in Spark ignores the length too.
    cursor.parenthesized(parseCount);
    return STRING;
  }
  if (key in UNSUPPORTED_TYPES) {
    cursor.unsupported(`The type ${key}`, UNSUPPORTED_TYPES[key] && `Use ${UNSUPPORTED_TYPES[key]}.`, start);
  }
  const meant = FOREIGN_NAMES[key] ?? nearest(key, [...Object.keys(PLAIN_TYPES), "DECIMAL"]);
  return cursor.reject(`There is no type ${value}.${meant ? ` Did you mean ${meant}?` : ""}`, start);
}

export function parseCount(cursor: Cursor): number {
  const { kind, value } = cursor.peek();
  return kind === "number" && /^\d{1,9}$/.test(value) ? Number(cursor.next().value) : cursor.fail("a whole number");
}

function parseDecimal(cursor: Cursor, start: number): DataType {
  const [precision, scale = 0, ...extra] = cursor.at("(") ? cursor.parenthesizedList(parseCount) : [10];
  if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale > precision || extra.length > 0) {
    cursor.reject(
      `DECIMAL takes a precision from 1 to ${MAX_DECIMAL_PRECISION} and a scale no larger than that.`,
      start,
    );
  }
  return decimalType(precision, scale);
}

function inAngleBrackets<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T {
  cursor.expect("<");
  const inner = cursor.nested(parse);
  cursor.expect(">");
  return inner;
}

function parseField(cursor: Cursor): Field {
  const name = cursor.name("a field's name");
  cursor.accept(":");
  return { name, type: parseType(cursor) };
}
