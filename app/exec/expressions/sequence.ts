import { allocateFixed } from "../../columns/allocate";
import { MICROS_PER_DAY } from "../../columns/text/calendar";
import { type ArrayType, byteWidth, type DataType } from "../../columns/types";
import { ALL_VALID, type ListVector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import { formatCount } from "../../wording";
import { byKernel, type KernelCall } from "./kernel-call";
import { selectionOf } from "./masks";
import { applyToRows, preparedByRow } from "./row-function";
import { addMonths } from "./rows/dates";
import { badArgument, describeValue } from "./rows/describe-value";
import type { Implementations } from "./step";

type Integer = number | bigint;

/** The elements of all the sequences in one batch. More would not fit in memory. */
const MAX_ELEMENTS = 500_000_000;

function checkDirection(start: Integer, stop: Integer, step: bigint, type: DataType): void {
  if (start === stop || (step !== 0n && start < stop === step > 0n)) return;
  const [from, to] = [describeValue(start, type), describeValue(stop, type)];
  throw badArgument(`A sequence from ${from} to ${to} needs a ${start < stop ? "positive" : "negative"} step.`);
}

/** Each row's first element, step and length. */
function measure(start: Integer, stop: Integer, given: bigint | undefined, type: DataType): bigint[] {
  const step = given ?? (start <= stop ? 1n : -1n) * (type.kind === "timestamp" ? MICROS_PER_DAY : 1n);
  checkDirection(start, stop, step, type);
  return [BigInt(start), step, start === stop ? 1n : (BigInt(stop) - BigInt(start)) / step + 1n];
}

function sequence(work: KernelCall): ListVector {
  const { count, scratch, call } = work;
  const { element } = call.type as ArrayType;
  const live = selectionOf(work, work.live);
  const compute = (start: Integer, stop: Integer, step?: bigint): bigint[] => measure(start, stop, step, element);
  const runs = applyToRows(work, work.operands, live, compute, call.span) as bigint[][];
  const total = runs.reduce((sum, [, , length]) => sum + Number(length), 0);
  if (total > MAX_ELEMENTS) {
    const message = `A sequence of ${formatCount(total)} elements is past the limit of 500 million.`;
    throw new MortiseError("LIMIT_EXCEEDED", message, { span: call.span });
  }
  const elements = allocateFixed(element, total, scratch);
  const offsets = scratch.allocateZeroed((count + 1) * 4);
  const ends = scratch.heap.uint32s(offsets + 4, count);
  const width = byteWidth(element);
  let end = 0;
  for (const [i, row] of scratch.heap.int32s(live.rows, live.count).entries()) {
    const [first, step, length] = runs[i];
    work.kernels.fillSteps(width, first, step, Number(length), elements.values + end * width);
    end += Number(length);
    ends[row] = end;
  }
  for (let row = 1; row < count; row++) ends[row] ||= ends[row - 1];
  return { layout: "list", type: call.type, length: count, validity: ALL_VALID, offsets, elements };
}

export const SEQUENCES: Implementations = {
  sequence: byKernel(sequence),
  sequence_by_month: preparedByRow(({ args }) => (start: Integer, stop: Integer, months: bigint) => {
    checkDirection(start, stop, months, args[0].type);
    const moments = [start];
    while (start !== stop) {
      const next = addMonths(start, moments.length * Number(months));
      if (months > 0n ? next > stop : next < stop) break;
      moments.push(next);
    }
    return moments;
  }),
};
