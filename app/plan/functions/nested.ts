import { arrayType, INT, isInteger, structType, typeName } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import { nearest } from "../../sql/nearest";
import type { Expression } from "../expression";
import { call, literal } from "../expression-tree";
import { castTo } from "./cast";
import { callAt, constantOf, invalidArgument, mismatch, type Site } from "./definition";

/** `contact.email`. Of an array of structs, it is the array of that field. */
export function getField(operand: Expression, name: string, span?: Span): Expression {
  const struct = operand.type.kind === "array" ? operand.type.element : operand.type;
  if (struct.kind !== "struct") {
    const message = `Cannot read the field ${name} of ${typeName(operand.type)}: only a STRUCT has fields.`;
    throw new MortiseError("TYPE_MISMATCH", message, { span });
  }
  const names = struct.fields.map((field) => field.name);
  const positions = names.flatMap((other, i) => (other.toLowerCase() === name.toLowerCase() ? [i] : []));
  if (positions.length > 1) {
    throw new MortiseError("AMBIGUOUS_NAME", `The struct has ${positions.length} fields named ${name}.`, { span });
  }
  if (positions.length === 0) {
    const guess = nearest(name, names);
    const advice = guess ? `Did you mean ${guess}?` : `Its fields are ${names.join(", ")}.`;
    throw new MortiseError("UNKNOWN_COLUMN", `The struct has no field ${name}. ${advice}`, { span });
  }
  const { type } = struct.fields[positions[0]];
  return call("getfield", [operand, literal(positions[0], INT)], operand.type === struct ? type : arrayType(type));
}

/** `items[0]`, counted from 0, or `contact['email']`. */
export function subscript(operand: Expression, index: Expression, span?: Span): Expression {
  const site = { name: "[]", span };
  if (index.kind === "literal" && typeof index.value === "string") return getField(operand, index.value, span);
  if (operand.type.kind !== "array") throw mismatch(site, `[ ] takes an ARRAY, not ${typeName(operand.type)}.`);
  if (!isInteger(index.type) && index.type.kind !== "void") {
    throw mismatch(site, `An array index must be an integer, not ${typeName(index.type)}.`);
  }
  return callAt(site, "getitem", [operand, castTo(index, INT, "implicit", span)], operand.type.element);
}

/** The call keeps the values alone, as the names are in its type. */
export function namedStruct(args: readonly Expression[], site: Site): Expression {
  if (args.length % 2 !== 0) throw invalidArgument(site, "named_struct takes a name and a value for each field.");
  const values = args.filter((_, i) => i % 2 === 1);
  const fields = values.map(({ type }, i) => {
    const name = constantOf(args[2 * i], "field name", site);
    if (typeof name !== "string") throw mismatch(site, "The field names of named_struct must be text.");
    return { name, type };
  });
  return callAt(site, "struct", values, structType(fields));
}
