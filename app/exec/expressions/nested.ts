// The struct and array functions that work on whole vectors.

import { concatenate } from "../../columns/concatenate";
import { take } from "../../columns/take";
import type { ArrayType, Value } from "../../columns/types";
import { ALL_VALID, type ListVector, type StructVector } from "../../columns/vector";
import type { Call, Literal } from "../../plan/expression";
import { countOf } from "../../wording";
import { byKernel } from "./kernel-call";
import { badArgument } from "./rows/describe-value";
import type { Compiler, Implementation, Implementations, Step } from "./step";

function getField(call: Call, compiler: Compiler): Step {
  const step = compiler.step(call.args[0]);
  const position = (call.args[1] as Literal).value as number;
  return (rows) => {
    const operand = step(rows) as StructVector | ListVector;
    if (operand.layout === "struct") return operand.fields[position];
    return { ...operand, type: call.type, elements: (operand.elements as StructVector).fields[position] };
  };
}

function makeStruct({ args, type }: Call, compiler: Compiler): Step {
  const steps = args.map((argument) => compiler.step(argument));
  return (rows) => {
    return { layout: "struct", type, length: rows.count, validity: ALL_VALID, fields: steps.map((step) => step(rows)) };
  };
}

function makeArray({ args, type }: Call, compiler: Compiler): Step {
  const steps = args.map((argument) => compiler.step(argument));
  return (rows) => {
    const { count, scratch } = rows;
    const parts = steps.map((step) => step(rows));
    const order = { rows: scratch.allocate(count * parts.length * 4), count: count * parts.length };
    const offsets = scratch.allocate((count + 1) * 4);
    scratch.kernels.interleaveRows(parts.length, count, order.rows, offsets);
    const elements = take(concatenate(parts, (type as ArrayType).element, scratch), order, scratch);
    return { layout: "list", type, length: count, validity: ALL_VALID, offsets, elements };
  };
}

function element(first: 0 | 1, pastTheEnd: "error" | "null"): Implementation {
  function outOfRange(elements: readonly Value[], index: number): null {
    if (index === 0 && first === 1) throw badArgument("Positions count from 1, or backwards from -1. There is no 0.");
    if (pastTheEnd === "null") return null;
    const lenient = first === 0 ? "get(array, index)" : "try_element_at";
    const size = `The array has ${countOf(elements.length, "element")}`;
    throw badArgument(`${size}, so index ${index} is out of bounds. Use ${lenient} to get NULL instead.`);
  }
  return byKernel(
    (work) => {
      const { count, scratch, declined } = work;
      const { offsets, elements } = work.column(0) as ListVector;
      const rows = scratch.allocate(count * 4);
      work.kernels.locateElements(offsets, ...work.operand(1), first === 1, count, rows, declined);
      return take(elements, { rows, count, hasMissing: true }, scratch);
    },
    first === 0 && pastTheEnd === "null" ? undefined : () => outOfRange,
  );
}

export const NESTED_KERNELS: Implementations = {
  getfield: getField,
  struct: makeStruct,
  array: makeArray,
  size: byKernel((work) => {
    return work.filled((out) => work.kernels.listLengths((work.column(0) as ListVector).offsets, work.count, out));
  }),
  getitem: element(0, "error"),
  get: element(0, "null"),
  element_at: element(1, "error"),
  try_element_at: element(1, "null"),
};
