// A signature's types are SQL's own, or one of these:
//   NUMBER   any numeric type; text becomes DOUBLE. As a result, the type of the first argument.
//   INTEGER  INT or BIGINT. As a result, the type of the first argument.
//   T        one type that all such arguments, and the elements of each ARRAY<T>, are widened to.
//   ARRAY, ANY   left as they are.
// `name?` may be left out, `= value` has a default, and `name...` repeats.
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isInteger,
  isNumeric,
  STRING,
  sameType,
  TIMESTAMP,
  typeName,
  VOID,
} from "../../columns/types";
import { MortiseError } from "../../errors";
import type { Expression, Literal } from "../expression";
import { literal } from "../expression-tree";
import { castsImplicitly, castTo, noCommonType } from "./cast";
import { partType } from "./cast-value";
import { commonType } from "./common-type";
import { type Definition, mismatch, type Site } from "./definition";

interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly optional: boolean;
  readonly repeats: boolean;
  readonly fallback?: Literal;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: string;
}

const SCALAR_TYPES: Readonly<Record<string, DataType>> = { BOOLEAN, INT, BIGINT, DOUBLE, STRING, DATE, TIMESTAMP };

export function parseSignature(text: string): Signature {
  const [, name, list, result] = /^([^(]+)\((.*)\): (.+)$/.exec(text) as RegExpExecArray;
  return { name, parameters: list ? list.split(", ").map(parseParameter) : [], result };
}

function parseParameter(text: string): Parameter {
  const [, name, optional, repeats, type, fallback] = /^(\w+)(\?)?(\.{3})? (\S+)(?: = (.+))?$/.exec(
    text,
  ) as RegExpExecArray;
  const parameter = { name, type, optional: Boolean(optional ?? fallback), repeats: Boolean(repeats) };
  if (!fallback) return parameter;
  if (fallback === "NULL") return { ...parameter, fallback: literal(null, VOID) };
  const value = type === "STRING" ? fallback.slice(1, -1) : (JSON.parse(fallback) as number | boolean);
  return { ...parameter, fallback: literal(value, SCALAR_TYPES[type]) };
}

/** The defaults of the parameters after the first `given`. */
export function defaultArguments(signature: Signature, given: number): Literal[] {
  return signature.parameters.slice(given).flatMap(({ fallback }) => fallback ?? []);
}

/** Checks the arguments, adds the defaults and casts them. The type is undefined where only a resolver knows it. */
export function applySignature(
  definition: Definition,
  signature: Signature,
  given: readonly Expression[],
  site: Site,
): { args: Expression[]; type?: DataType } {
  checkArity(definition, signature, given.length, site);
  const all = [...given, ...defaultArguments(signature, given.length)];
  const parameters = all.map((_, i) => signature.parameters[Math.min(i, signature.parameters.length - 1)]);
  const shared = sharedType(definition, parameters, all, site);
  const args = all.map((argument, i) => {
    const { name, type } = parameters[i];
    const target = targetType(type, argument.type, shared);
    if (target && sameType(argument.type, target)) return argument;
    const castable = target !== undefined && castsImplicitly(argument.type, target);
    const lossless = argument.type.kind === "void" || (argument.type.kind === "int" && target?.kind === "bigint");
    if (castable && (lossless || !definition.exactTypes)) return castTo(argument, target, "strict", site.span);
    const problem = `The ${name} of ${site.name} must be ${describe(type)}, not ${typeName(argument.type)}.`;
    throw mismatch(site, castable ? `${problem} Add a CAST.` : problem);
  });
  const followsFirst = signature.result === "NUMBER" || signature.result === "INTEGER";
  return { args, type: followsFirst ? args[0].type : namedType(signature.result, shared) };
}

function checkArity(definition: Definition, { parameters }: Signature, count: number, site: Site): void {
  const least = parameters.filter(({ optional }) => !optional).length;
  const most = parameters.at(-1)?.repeats ? Infinity : parameters.length;
  if (count >= least && count <= most) return;
  const range = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const noun = range === "1" || range === "at least 1" ? "argument" : "arguments";
  const message = `${site.name} takes ${range} ${noun}, not ${count}: ${definition.signature}.`;
  throw new MortiseError("INVALID_QUERY", message, { span: site.span });
}

function sharedType(definition: Definition, parameters: Parameter[], args: Expression[], site: Site): DataType {
  const types = args.flatMap(({ type }, i) => {
    if (parameters[i].type === "T") return [type];
    return parameters[i].type === "ARRAY<T>" && type.kind === "array" ? [partType(type, 0)] : [];
  });
  const shared = commonType(types, { keepsText: !definition.promotesText });
  if (!shared) throw noCommonType(types, site.name, site.span);
  return shared;
}

function targetType(wanted: string, given: DataType, shared: DataType): DataType | undefined {
  switch (wanted) {
    case "ANY":
      return given;
    case "NUMBER":
      return isNumeric(given) ? given : DOUBLE;
    case "INTEGER":
      return isInteger(given) ? given : isNumeric(given) ? undefined : INT;
    case "ARRAY":
      return given.kind === "array" ? given : arrayType(VOID);
    default:
      return namedType(wanted, shared);
  }
}

function namedType(name: string, shared: DataType): DataType | undefined {
  const element = /^ARRAY<(.+)>$/.exec(name)?.[1];
  if (!element) return name === "T" ? shared : SCALAR_TYPES[name];
  const type = namedType(element, shared);
  return type && arrayType(type);
}

function describe(type: string): string {
  if (type === "NUMBER") return "a number";
  if (type === "INTEGER") return "an INT or a BIGINT";
  return `${/^[AI]/.test(type) ? "an" : "a"} ${type.replace("<T>", "")}`;
}
