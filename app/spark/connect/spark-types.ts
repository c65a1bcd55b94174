import { arrayType, type DataType, decimalType, type Field, structType } from "../../columns/types";
import type { SparkField, SparkType } from "./messages";

const SCALAR_TYPES: Readonly<Record<string, DataType>> = {
  void: { kind: "void" },
  boolean: { kind: "boolean" },
  tinyint: { kind: "int" },
  smallint: { kind: "int" },
  int: { kind: "int" },
  bigint: { kind: "bigint" },
  float: { kind: "double" },
  double: { kind: "double" },
  string: { kind: "string" },
  char: { kind: "string" },
  varchar: { kind: "string" },
  date: { kind: "date" },
  timestamp: { kind: "timestamp" },
  timestamp_ntz: { kind: "timestamp" },
};

/** Whether Mortise can hold the type's values. A MAP, a BINARY or an INTERVAL can only be shown as text. */
export function isHoldable(type: SparkType): boolean {
  if (type.array) return isHoldable(type.array.elementType);
  if (type.struct) return type.struct.fields.every((field) => isHoldable(field.dataType));
  return type.decimal !== undefined || Object.hasOwn(SCALAR_TYPES, type.kind ?? "");
}

function toDataType(type: SparkType): DataType {
  if (!isHoldable(type)) return { kind: "string" };
  if (type.decimal) return decimalType(type.decimal.precision ?? 10, type.decimal.scale ?? 0);
  if (type.array) return arrayType(toDataType(type.array.elementType));
  if (type.struct) return structType(type.struct.fields.map(toField));
  return SCALAR_TYPES[type.kind ?? ""];
}

/** The column as Mortise holds it: narrow numbers are widened, and a type that it lacks is text. */
export function toField(field: SparkField): Field {
  return { name: field.name ?? "", type: toDataType(field.dataType) };
}
