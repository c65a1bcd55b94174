/** Function calls and their windows as Column code. Giving nothing leaves the call to `expr`. */
import type * as ast from "../../sql/ast";
import { addStep, inlineCode, startChain } from "./chain";
import { type Code, functionCode, integerCode, methodCode } from "./code";
import { columnCode, itemsCode, orderCode, plainName } from "./columns";
import { argumentShapes } from "./function-table";
import { stringCode } from "./language";
import type { Scope } from "./scope";

/** For these, FILTER is the same as turning the other rows' values into NULL. */
const SKIPS_NULLS = /^(count|count_if|sum|avg|min|max|median|stddev\w*|var\w+|collect_\w+)$/;

function boundCode(bound: ast.FrameBound, edge: "Preceding" | "Following"): string | undefined {
  if (!("offset" in bound)) return bound.kind === "current" ? "Window.currentRow" : `Window.unbounded${edge}`;
  const offset = integerCode(bound.offset);
  return offset && String(bound.kind === "preceding" ? -Number(offset) : offset);
}

function windowCode({ partitionBy = [], orderBy, frame }: ast.WindowDefinition, scope: Scope): string | undefined {
  let chain = startChain("Window");
  const keys = itemsCode(
    partitionBy.map((expression) => ({ expression })),
    scope,
  );
  if (keys.length > 0 || !orderBy) chain = addStep(chain, "partitionBy", ...keys);
  if (orderBy) chain = addStep(chain, "orderBy", ...orderCode(orderBy, scope));
  if (!frame) return inlineCode(chain);
  const [start, end] = [boundCode(frame.start, "Preceding"), boundCode(frame.end, "Following")];
  // The API's offsets are BIGINTs, which suit neither a DATE nor, with its rounding, every number.
  const hasOffset = "offset" in frame.start || "offset" in frame.end;
  if (!start || !end || (frame.unit === "range" && hasOffset)) return undefined;
  return inlineCode(addStep(chain, `${frame.unit}Between`, start, end));
}

function fits(letter: string, argument: ast.Expression): boolean {
  return letter === "c" || (letter === "s" ? argument.kind === "string" : integerCode(argument) !== undefined);
}

function plainCallCode(name: string, args: readonly ast.Expression[], scope: Scope): Code {
  const { language } = scope.program;
  const shape = argumentShapes(name, args.length).find((letters) =>
    args.every((argument, at) => fits(letters[at], argument)),
  );
  const codes = args.map((argument, at) => {
    if (shape?.[at] === "s" && argument.kind === "string") return stringCode(argument.value);
    const takesName = shape === "c" && (language.name === "pyspark" || name === "count");
    const short = shape?.[at] === "i" ? integerCode(argument) : takesName ? plainName(argument, scope) : undefined;
    return short ?? columnCode(argument, scope).text;
  });
  if (shape !== undefined) return functionCode(language, name, ...codes);
  return functionCode(language, "call_function", stringCode(name), ...codes);
}

function unwindowedCode({ name, args, distinct, filter, ignoreNulls, unit }: ast.Call, scope: Scope): Code | undefined {
  if (unit || ignoreNulls || (filter && !(SKIPS_NULLS.test(name) && args.length === 1))) return undefined;
  if (name === "if" && args.length === 3) {
    return columnCode({ kind: "case", branches: [{ when: args[0], result: args[1] }], otherwise: args[2] }, scope);
  }
  const values = args.map((argument): ast.Expression => {
    const result: ast.Expression = argument.kind === "star" ? { kind: "number", text: "1" } : argument;
    return filter ? { kind: "case", branches: [{ when: filter, result }] } : argument;
  });
  if (!distinct) return plainCallCode(name, values, scope);
  if (name !== "count" && name !== "sum") return undefined;
  return functionCode(
    scope.program.language,
    `${name}_distinct`,
    ...values.map((value) => columnCode(value, scope).text),
  );
}

export function callCode(call: ast.Call, scope: Scope): Code | undefined {
  const code = unwindowedCode(call, scope);
  if (!code || !call.over) return code;
  const window = call.over.kind === "window" ? windowCode(call.over, scope) : undefined;
  return window === undefined ? undefined : methodCode(code, `over(${window})`);
}
