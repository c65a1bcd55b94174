import { type DataType, typeName } from "../types";

/** The type as DESCRIBE and `typeof` spell it: `struct<a:int>`. */
export function catalogName(type: DataType): string {
  if (type.kind === "array") return `array<${catalogName(type.element)}>`;
  if (type.kind !== "struct") return typeName(type).toLowerCase();
  return `struct<${type.fields.map((field) => `${field.name}:${catalogName(field.type)}`).join(",")}>`;
}
