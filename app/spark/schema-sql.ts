import { type DataType, type Field, typeName } from "../columns/types";
import { quoteName } from "../sql/quote";

/** A type as Spark parses it, which needs the names inside a STRUCT quoted. */
function typeSql(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${typeSql(type.element)}>`;
  if (type.kind !== "struct") return typeName(type);
  return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${typeSql(field.type)}`).join(", ")}>`;
}

/** Columns as they are listed in CREATE TABLE. */
export function schemaSql(fields: readonly Field[]): string {
  return fields.map(({ name, type }) => `${quoteName(name)} ${typeSql(type)}`).join(", ");
}
