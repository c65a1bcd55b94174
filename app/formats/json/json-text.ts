import { formatValue } from "../../columns/text/format-value";
import type { DataType, Field, Value } from "../../columns/types";
import { distinctNames } from "../column-names";

export type Speller = (value: Value) => string;

/** Numbers keep all their digits. JSON has no NaN or Infinity, so those are strings. */
export function jsonText(value: Value, type: DataType): string {
  return jsonSpeller(type)(value);
}

/** As `jsonText`, for many values of one type. */
export function jsonSpeller(type: DataType): Speller {
  const spell = spellerOfValues(type);
  return (value) => (value === null ? "null" : spell(value));
}

/** Repeated names get a suffix, since an object would lose all but one. */
export function objectSpeller(fields: readonly Field[]): (values: readonly Value[]) => string {
  const keys = distinctNames(fields.map(({ name }) => name)).map((name) => JSON.stringify(name));
  const spellers = fields.map(({ type }) => jsonSpeller(type));
  return (values) => `{${values.map((value, index) => `${keys[index]}:${spellers[index](value)}`).join(",")}}`;
}

function spellerOfValues(type: DataType): Speller {
  switch (type.kind) {
    case "string":
      return (value) => JSON.stringify(value);
    case "date":
    case "timestamp":
      return (value) => `"${formatValue(value, type)}"`;
    case "double":
      return (value) => (Number.isFinite(value) ? doubleText(value as number) : `"${value}"`);
    case "array": {
      const spell = jsonSpeller(type.element);
      return (value) => `[${(value as Value[]).map(spell).join(",")}]`;
    }
    case "struct":
      return objectSpeller(type.fields) as Speller;
    default:
      return (value) => formatValue(value, type);
  }
}

/** The shortest digits that read back the same, with a fraction so that they read back as a DOUBLE. */
export function doubleText(value: number): string {
  if (!Number.isInteger(value)) return String(value);
  return Math.abs(value) >= 1e15 ? value.toExponential() : `${Object.is(value, -0) ? "-0" : value}.0`;
}
