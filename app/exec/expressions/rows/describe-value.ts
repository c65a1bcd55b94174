import { formatValue } from "../../../columns/text/format-value";
import { type DataType, STRING, type Value } from "../../../columns/types";
import { MortiseError } from "../../../errors";

const MAX_SHOWN_LENGTH = 200;

/** A value as an error message shows it: text in quotes, and cut short if it is long. */
export function describeValue(value: Value, type: DataType = STRING): string {
  const text = formatValue(value, type);
  const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
  return type.kind === "string" ? `'${shown}'` : shown;
}

/** Raised from a row function, it gets the call's span. */
export function badArgument(message: string): MortiseError {
  return new MortiseError("INVALID_ARGUMENT", message);
}
