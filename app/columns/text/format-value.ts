import type { DataType, Value } from "../types";
import { civilFromDays, clockOf, dateOf } from "./calendar";
import { formatDecimal } from "./decimal";

/** The value as `CAST(value AS STRING)` writes it. NULL is `null`, as it is inside an array or a struct. */
export function formatValue(value: Value, type: DataType): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return formatDecimal(value as bigint, type.scale);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return formatTimestamp(value as bigint);
    case "array":
      return `[${(value as Value[]).map((element) => formatValue(element, type.element)).join(", ")}]`;
    case "struct":
      return `{${type.fields.map((field, i) => formatValue((value as Value[])[i], field.type)).join(", ")}}`;
    default:
      return String(value);
  }
}

/** As Java writes it: always with a fraction, and with an exponent below 0.001 and from 10,000,000 up. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [shortest] = value.toExponential().split("e");
  const [digits, exponent] = (shortest.includes(".") ? value.toExponential() : value.toExponential(1)).split("e");
  return `${digits}E${Number(exponent)}`;
}

export function zeroPadded(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${zeroPadded(Math.abs(year), 4)}-${zeroPadded(month, 2)}-${zeroPadded(day, 2)}`;
}

export function formatTimestamp(timestamp: bigint): string {
  const { hour, minute, second, micro } = clockOf(timestamp);
  const fraction = micro === 0 ? "" : `.${zeroPadded(micro, 6).replace(/0+$/, "")}`;
  const time = `${zeroPadded(hour, 2)}:${zeroPadded(minute, 2)}:${zeroPadded(second, 2)}`;
  return `${formatDate(dateOf(timestamp))} ${time}${fraction}`;
}
