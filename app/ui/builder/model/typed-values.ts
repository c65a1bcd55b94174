/** What a person types into a box, as a literal of the right type, and back. */
import { type DataType, isNumeric } from "../../../columns/types";
import { typedLiteral } from "../../../plan/functions";
import type { Expression } from "../../../sql/ast";
import { refuse } from "./design";
import { stringLiteral } from "./expressions";

const NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?$/i;
const WITH_THOUSANDS = /^-?\d{1,3}(,\d{3})+(\.\d+)?$/;
const ISO_DAY = /^\d{4}-\d{1,2}-\d{1,2}/;

function numberFrom(text: string): Expression | undefined {
  const digits = WITH_THOUSANDS.test(text) ? text.replaceAll(",", "") : text;
  return NUMBER.test(digits) ? { kind: "number", text: digits } : undefined;
}

function momentFrom(value: string, type: "date" | "timestamp"): Expression | undefined {
  try {
    typedLiteral({ kind: type }, value, { start: 0, end: value.length });
    return ISO_DAY.test(value) ? { kind: "typedLiteral", type, value } : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined where the text is no value of the type. For an unknown type, a number is a number and the rest is text. */
export function tryLiteral(text: string, type: DataType): Expression | undefined {
  const word = text.trim().toLowerCase();
  if (isNumeric(type)) return numberFrom(word);
  switch (type.kind) {
    case "boolean":
      return /^(true|yes|false|no)$/.test(word) ? { kind: "boolean", value: /^(true|yes)$/.test(word) } : undefined;
    case "date":
    case "timestamp":
      return momentFrom(text.trim(), type.kind);
    case "void":
      return numberFrom(word) ?? stringLiteral(text);
    default:
      return stringLiteral(text);
  }
}

export function exampleOf(type: DataType): string {
  if (isNumeric(type)) return "a number";
  if (type.kind === "boolean") return "true or false";
  if (type.kind === "date") return "a date like 2025-01-31";
  return type.kind === "timestamp" ? "a time like 2025-01-31 09:30" : "a value";
}

export function literalOf(text: string, type: DataType): Expression {
  return tryLiteral(text, type) ?? refuse(`Type ${exampleOf(type)}.`);
}

/** Undefined for anything but a literal. */
export function literalText(expression: Expression): string | undefined {
  switch (expression.kind) {
    case "number":
      return expression.text;
    case "string":
    case "typedLiteral":
    case "boolean":
      return String(expression.value);
    default:
      return undefined;
  }
}
