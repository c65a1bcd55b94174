// Small steps on integers, from which casts and date functions are composed. Results have the call's type unless said.
import { MULTIPLY } from "../../../wasm-kernels/expressions/codes";
import { BIGINT, type DataType } from "../../columns/types";
import type { FixedVector, Pointer } from "../../columns/vector";
import type { KernelCall } from "./kernel-call";

/** From 32 bits to 64. */
export function widened(work: KernelCall, values: Pointer): Pointer {
  return work.filled((out) => work.kernels.widenIntegers(4, 8, values, work.count, out), BIGINT).values;
}

/** From 64 bits to 32. */
export function narrowed(work: KernelCall, values: Pointer, type?: DataType): FixedVector {
  return work.filled((out) => work.kernels.narrowBigints(values, work.count, out, work.declined), type);
}

/** The result is a BIGINT. */
export function floorDivided(work: KernelCall, values: Pointer, divisor: bigint): FixedVector {
  return work.filled((out) => work.kernels.floorDivideBigints(values, divisor, work.count, out), BIGINT);
}

export function multiplied(work: KernelCall, values: Pointer, factor: bigint): FixedVector {
  const constant = work.scratch.allocate(16);
  work.scratch.heap.int64s(constant, 2).fill(factor);
  return work.filled((out) => {
    work.kernels.calculateNumbers(8, MULTIPLY, values, -1, constant, 0, work.count, out, work.declined);
  });
}
