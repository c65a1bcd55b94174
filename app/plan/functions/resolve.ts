import { formatValue } from "../../columns/text/format-value";
import type { DataType } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import { nearest } from "../../sql/nearest";
import type { Call, Expression } from "../expression";
import { callAt, constantOf, type FunctionKind, type Site } from "./definition";
import { intervalOf, strayInterval } from "./interval";
import { adviceFor, isSparkFunction } from "./missing";
import { OPERATOR_SYNONYMS, OPERATORS } from "./operators";
import { applySignature, defaultArguments } from "./signature";
import { FUNCTIONS, findOverloads, type Overload } from "./table";

interface ResolvedAggregate {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly type: DataType;
  readonly ignoreNulls?: boolean;
}

export function functionKind(name: string): FunctionKind | undefined {
  return findOverloads(name.toLowerCase())[0]?.kind;
}

/** Types a call of a function or an operator, casting its arguments as Spark does. */
export function resolveFunction(name: string, args: readonly Expression[], span?: Span): Expression {
  const site = { name: OPERATOR_SYNONYMS.get(name) ?? name.toLowerCase(), span };
  const operator = OPERATORS.get(site.name);
  if (operator) return operator(args, site);
  const overload = chooseOverload(site, args.length);
  if (overload.kind === "scalar") return applyOverload(overload, args, site);
  throw new MortiseError("INVALID_QUERY", `The ${overload.kind} function ${site.name} cannot stand here.`, { span });
}

/** Types a call of an aggregate or a window function, and gives it the name that the executor knows. */
export function resolveAggregate(name: string, args: readonly Expression[], span?: Span): ResolvedAggregate {
  const site = { name: name.toLowerCase(), span };
  const call = applyOverload(chooseOverload(site, args.length), args, site) as Call;
  if (call.name !== "first" && call.name !== "last") return { name: call.name, args: call.args, type: call.type };
  const [value, ignoreNulls] = call.args;
  const ignores = ignoreNulls !== undefined && constantOf(ignoreNulls, "second argument", site) === true;
  return { name: call.name, args: [value], type: call.type, ...(ignores && { ignoreNulls: true }) };
}

/** The name that Spark gives the column of a call without an alias, from the names of its arguments. */
export function callTitle(name: string, argTitles: readonly string[]): string {
  const lowerName = name.toLowerCase();
  const overload = closestOverload(lowerName, argTitles.length);
  const defaults = overload ? defaultArguments(overload.signature, argTitles.length) : [];
  const args = [
    ...argTitles,
    ...defaults.map(({ value, type }) => (value === null ? "NULL" : formatValue(value, type))),
  ];
  const title = overload?.definition.title ?? lowerName;
  return typeof title === "string" ? `${title}(${args.join(", ")})` : title(args, lowerName);
}

function applyOverload({ definition, signature }: Overload, given: readonly Expression[], site: Site): Expression {
  if (!definition.takesIntervals && given.some(intervalOf)) throw strayInterval(site.span);
  const { args, type } = applySignature(definition, signature, given, site);
  return definition.resolve ? definition.resolve(args, site) : callAt(site, signature.name, args, type as DataType);
}

/** Definitions that share a name differ in their number of parameters, and are listed shortest first. */
function closestOverload(name: string, argumentCount: number): Overload | undefined {
  const overloads = findOverloads(name);
  return overloads.find(({ signature }) => signature.parameters.length >= argumentCount) ?? overloads.at(-1);
}

function chooseOverload(site: Site, argumentCount: number): Overload {
  const { name, span } = site;
  const overload = closestOverload(name, argumentCount);
  if (overload) return overload;
  const advice = adviceFor(name);
  if (isSparkFunction(name)) {
    const message = `The Spark function ${name} is not supported.${advice ? ` Use ${advice}.` : ""}`;
    throw new MortiseError("UNSUPPORTED", message, { span });
  }
  const names = FUNCTIONS.map((entry) => entry.name);
  const guess = advice ?? nearest(name, names);
  const message = `There is no function ${name}.${guess ? ` Did you mean ${guess}?` : ""}`;
  throw new MortiseError("UNKNOWN_FUNCTION", message, { span });
}
