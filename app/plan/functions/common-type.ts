import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  isInteger,
  isNested,
  isNumeric,
  type StructType,
  sameType,
  structType,
  TIMESTAMP,
  VOID,
} from "../../columns/types";
import { decimalFor, widerDecimal } from "./decimal-types";

export interface Widening {
  /** Text does not turn into a number or a date, as in `greatest` and `array_contains`. */
  readonly keepsText?: boolean;
  /** Structs match by position alone, as in a comparison. */
  readonly ignoresNames?: boolean;
}

/** The type that Spark's ANSI mode gives values that meet in one column, or undefined where it refuses them. */
export function commonType(types: readonly DataType[], widening: Widening = {}): DataType | undefined {
  let common: DataType | undefined = VOID;
  for (const type of types) common = common && widerType(common, type, widening);
  return common;
}

export function isDatetime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp";
}

function widerType(a: DataType, b: DataType, widening: Widening): DataType | undefined {
  if (b.kind === "void" || sameType(a, b)) return a;
  if (a.kind === "void") return b;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b);
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP;
  if (a.kind === "string" || b.kind === "string") {
    return widening.keepsText ? undefined : typeBesideText(a.kind === "string" ? b : a);
  }
  if (a.kind === "array" && b.kind === "array") {
    const element = widerType(a.element, b.element, widening);
    return element && arrayType(element);
  }
  return a.kind === "struct" && b.kind === "struct" ? widerStruct(a, b, widening) : undefined;
}

function widerNumber(a: DataType, b: DataType): DataType {
  if (a.kind === "double" || b.kind === "double") return DOUBLE;
  return isInteger(a) && isInteger(b) ? BIGINT : widerDecimal(decimalFor(a), decimalFor(b));
}

function typeBesideText(type: DataType): DataType | undefined {
  if (isNumeric(type)) return isInteger(type) ? BIGINT : DOUBLE;
  return isNested(type) ? undefined : type;
}

function widerStruct(a: StructType, b: StructType, widening: Widening): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [i, { name, type }] of a.fields.entries()) {
    const other = b.fields[i];
    const wider = widerType(type, other.type, widening);
    if (!wider || !(widening.ignoresNames || name.toLowerCase() === other.name.toLowerCase())) return undefined;
    fields.push({ name, type: wider });
  }
  return structType(fields);
}
