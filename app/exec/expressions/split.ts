import type { ListVector } from "../../columns/vector";
import { ALL_VALID } from "../../columns/vector";
import type { Call } from "../../plan/expression";
import { literal } from "../../plan/expression-tree";
import { byKernel, type KernelCall } from "./kernel-call";
import { splitByRegex } from "./rows/regex";
import { joinSlices, SLICE_BYTES } from "./slices";
import { type Compiler, constantText, type Step } from "./step";

/** A regular expression of plain characters and escaped punctuation, which matches only itself. */
const PLAIN_REGEX = /^(?:[^\\.[{()*+?^$|]|\\[^a-zA-Z\d])+$/s;

/** Most separators are plain text, which a kernel finds. */
export function compileSplit(call: Call, compiler: Compiler): Step {
  const [text, regex, limit] = call.args;
  const pattern = constantText(regex) ?? "";
  if (!PLAIN_REGEX.test(pattern)) return splitByRegex(call, compiler);
  const separator = literal(pattern.replace(/\\(.)/gs, "$1"), regex.type);
  return byKernel(splitAtText)({ ...call, args: [text, separator, limit] }, compiler);
}

function splitAtText(work: KernelCall): ListVector {
  const { kernels, count, scratch } = work;
  const args = [work.slices(0), work.slices(1), ...work.operand(2), count] as const;
  const offsets = scratch.allocate((count + 1) * 4);
  const partCount = kernels.splitSlices(...args, offsets, 0);
  const parts = scratch.allocate(partCount * SLICE_BYTES);
  kernels.splitSlices(...args, offsets, parts);
  const elements = joinSlices({ count: partCount, scratch }, [parts]);
  return { layout: "list", type: work.call.type, length: count, validity: ALL_VALID, offsets, elements };
}
