import { formatValue } from "../columns/text/format-value";
import type { DataType, Value } from "../columns/types";
import type { Key } from "./join-model";

export const KEY_SEPARATOR = ", ";

export function valueText(value: Value, type: DataType): string {
  return value === null ? "NULL" : formatValue(value, type);
}

export function keyText(values: readonly Value[], keys: readonly Key[]): string {
  return keys.map(({ type }, position) => valueText(values[position], type)).join(KEY_SEPARATOR);
}
