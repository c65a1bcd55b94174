export interface ScalarType {
  /** `void` is the type of a bare NULL. */
  readonly kind: "void" | "boolean" | "int" | "bigint" | "double" | "string" | "date" | "timestamp";
}

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
}

/** Every type is nullable. Types cross threads as plain data, so compare them with `sameType`, never `===`. */
export type DataType = ScalarType | DecimalType | StructType | ArrayType;

export interface Field {
  readonly name: string;
  readonly type: DataType;
}

/**
 * One value outside a column. Its type says how to read it:
 * INT, DOUBLE and DATE (days since 1970) are numbers;
 * BIGINT, TIMESTAMP (microseconds since 1970, UTC) and DECIMAL (unscaled) are bigints;
 * a STRUCT lists its fields in order, and an ARRAY its elements.
 */
export type Value = null | boolean | number | bigint | string | readonly Value[];

export const VOID: DataType = { kind: "void" };
export const BOOLEAN: DataType = { kind: "boolean" };
export const INT: DataType = { kind: "int" };
export const BIGINT: DataType = { kind: "bigint" };
export const DOUBLE: DataType = { kind: "double" };
export const STRING: DataType = { kind: "string" };
export const DATE: DataType = { kind: "date" };
export const TIMESTAMP: DataType = { kind: "timestamp" };

export const MAX_DECIMAL_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: "decimal", precision, scale };
}

export function arrayType(element: DataType): ArrayType {
  return { kind: "array", element };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: "struct", fields };
}

/** The type as SQL spells it. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "array":
      return `ARRAY<${typeName(type.element)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => `${field.name}: ${typeName(field.type)}`).join(", ")}>`;
    default:
      return type.kind.toUpperCase();
  }
}

export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && typeName(a) === typeName(b));
}

export function isInteger(type: DataType): boolean {
  return type.kind === "int" || type.kind === "bigint";
}

export function isNumeric(type: DataType): boolean {
  return isInteger(type) || type.kind === "double" || type.kind === "decimal";
}

export function isNested(type: DataType): type is StructType | ArrayType {
  return type.kind === "struct" || type.kind === "array";
}

const BYTE_WIDTHS: Record<DataType["kind"], number> = {
  void: 1,
  boolean: 1,
  int: 4,
  date: 4,
  bigint: 8,
  double: 8,
  timestamp: 8,
  decimal: 16,
  string: 0,
  struct: 0,
  array: 0,
};

/** Bytes per value, or 0 where values have no fixed width. */
export function byteWidth(type: DataType): number {
  return BYTE_WIDTHS[type.kind];
}

/** Whether every value can stand as one 64-bit integer that compares as the value does. */
export function fitsWord(type: DataType): boolean {
  return type.kind === "decimal" ? type.precision <= 18 : byteWidth(type) > 0;
}
