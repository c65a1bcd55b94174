import { STRING } from "../../columns/types";
import type { Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { Call } from "../../plan/expression";
import { literal } from "../../plan/expression-tree";
import { byKernel, type KernelCall } from "./kernel-call";
import { badArgument, describeValue } from "./rows/describe-value";
import { type Compiler, constantText, type Step } from "./step";

export function compileLike(call: Call, compiler: Compiler): Step {
  const mark = constantText(call.args[2]) ?? "";
  if (mark.length !== 1 || mark > "\x7f") {
    const message = "An ESCAPE other than one constant ASCII character is not supported.";
    throw new MortiseError("UNSUPPORTED", message, { span: call.span });
  }
  function match(work: KernelCall): Vector {
    return work.filled((out) => {
      work.kernels.likeSlices(work.slices(0), work.slices(1), mark.charCodeAt(0), work.count, out, work.declined);
    });
  }
  function refuse(_: string, pattern: string): never {
    throw badArgument(`In the LIKE pattern ${describeValue(pattern)}, ${mark} must come before %, _ or itself.`);
  }
  const search = asSearch(call, mark);
  return search ? compiler.step(search) : byKernel(match, () => refuse)(call, compiler);
}

/** A pattern whose only wildcards are a `%` at its ends is a plain search, which is quicker. */
function asSearch(call: Call, escapeMark: string): Call | undefined {
  const match = /^(%?)([^%_]+)(%?)$/.exec(constantText(call.args[1]) ?? "");
  if (!match || match[0].includes(escapeMark)) return undefined;
  const [, before, part, after] = match;
  const name = before ? (after ? "contains" : "endswith") : after ? "startswith" : "=";
  return { ...call, name, args: [call.args[0], literal(part, STRING)] };
}
