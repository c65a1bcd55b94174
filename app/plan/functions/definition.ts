import type { DataType, Value } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type { Call, Expression } from "../expression";

export type FunctionKind = "scalar" | "aggregate" | "window" | "generator";

/** Where a function is called, and under which of its names. */
export interface Site {
  readonly name: string;
  readonly span?: Span;
}

export type Resolver = (args: readonly Expression[], site: Site) => Expression;

export interface Definition {
  /**
   * Shown to people, and read by `signature.ts` to check and cast the arguments:
   * `lpad(text STRING, length INT, pad STRING = ' '): STRING`.
   */
  readonly signature: string;
  readonly help: string;
  readonly aliases?: readonly string[];
  /** Builds the expression from the cast arguments, where it is more than a call of the signature's name and type. */
  readonly resolve?: Resolver;
  /** Spark's name for the result column, where it is not `name(arguments)`. A string replaces the name alone. */
  readonly title?: string | ((args: readonly string[], name: string) => string);
  /** Lets text among the `T` arguments turn into the others' type. */
  readonly promotesText?: boolean;
  /** Spark casts no argument of this function unasked, beyond INT to BIGINT. */
  readonly exactTypes?: boolean;
  readonly takesIntervals?: boolean;
}

export interface FunctionGroup {
  readonly heading: string;
  readonly kind: FunctionKind;
  readonly definitions: readonly Definition[];
}

export const EXACT = { exactTypes: true } as const;

export function define(signature: string, help: string, more: Omit<Definition, "signature" | "help"> = {}): Definition {
  return { signature, help, ...more };
}

export function callAt(site: Site, name: string, args: readonly Expression[], type: DataType): Call {
  return { kind: "call", name, args, type, span: site.span };
}

export function mismatch(site: Site, message: string): MortiseError {
  return new MortiseError("TYPE_MISMATCH", message, { span: site.span });
}

export function unsupported(site: Site, feature: string): MortiseError {
  return new MortiseError("UNSUPPORTED", `${feature} is not supported.`, { span: site.span });
}

export function invalidArgument(site: Site, message: string): MortiseError {
  return new MortiseError("INVALID_ARGUMENT", message, { span: site.span });
}

/** The value of an argument that decides a type or a plan, and so must be known before any row is. */
export function constantOf(argument: Expression, role: string, site: Site): Value {
  if (argument.kind === "literal") return argument.value;
  throw invalidArgument(site, `The ${role} of ${site.name} must be a literal ${argument.type.kind.toUpperCase()}.`);
}
