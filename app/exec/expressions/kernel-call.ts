import { allocateFixed, rowSequence } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { maskVector } from "../../columns/bitmap";
import { concatenate } from "../../columns/concatenate";
import type { Kernels } from "../../columns/kernels";
import { take } from "../../columns/take";
import type { DataType } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import type { Call } from "../../plan/expression";
import type { Batch } from "../batch";
import { both, noRows, selectionOf, sizeOf } from "./masks";
import { applyToRows, type RowFunction, strictOperands } from "./row-function";
import { slicesOf } from "./slices";
import type { Implementation, Operand, Rows } from "./step";

/** One batch on its way into a kernel: the arguments in the forms that kernels take, and room for the result. */
export class KernelCall implements Rows {
  readonly batch: Batch;
  readonly count: number;
  readonly scratch: Arena;
  readonly live: Pointer;
  readonly kernels: Kernels;
  private declinedRows?: Pointer;

  constructor(
    rows: Rows,
    readonly call: Call,
    readonly operands: readonly Operand[],
  ) {
    this.batch = rows.batch;
    this.count = rows.count;
    this.scratch = rows.scratch;
    this.live = rows.live;
    this.kernels = rows.scratch.kernels;
  }

  /** The bitmap in which kernels mark the rows that they leave to TypeScript. */
  get declined(): Pointer {
    this.declinedRows ??= noRows(this);
    return this.declinedRows;
  }

  /** A fixed-width argument and its mask. */
  operand(index: number): [values: Pointer, mask: number] {
    const { vector, mask } = this.operands[index];
    return [(vector as FixedVector).values, mask];
  }

  /** An argument with a value in every row, even if it is constant. */
  column(index: number): Vector {
    const { vector, mask } = this.operands[index];
    if (mask !== 0) return vector;
    return take(vector, { rows: this.scratch.allocateZeroed(this.count * 4), count: this.count }, this.scratch);
  }

  values(index: number): Pointer {
    return (this.column(index) as FixedVector).values;
  }

  slices(index: number): Pointer {
    return slicesOf(this, this.operands[index]);
  }

  /** A new vector, of the call's type unless another is given, which `fill` writes. */
  filled(fill: (out: Pointer) => void, type: DataType = this.call.type): FixedVector {
    const result = allocateFixed(type, this.count, this.scratch);
    fill(result.values);
    return result;
  }

  /** Computes the live rows that were declined, and puts them in their places in the result. */
  settle(result: Vector, compute: RowFunction): Vector {
    if (this.declinedRows === undefined) return result;
    const pending = both(this, this.live, this.declinedRows);
    if (sizeOf(this, pending) === 0) return result;
    const { scratch, count, call } = this;
    const selection = selectionOf(this, pending);
    const settled = vectorOf(applyToRows(this, this.operands, selection, compute, call.span), call.type, scratch);
    const rows = rowSequence(0, count, scratch);
    const sources = scratch.heap.int32s(rows, count);
    for (const [i, row] of scratch.heap.int32s(selection.rows, selection.count).entries()) sources[row] = count + i;
    return take(concatenate([result, settled], call.type, scratch), { rows, count }, scratch);
  }
}

export type Kernel = (work: KernelCall) => Vector;

/**
 * A function that runs in kernels, and is NULL where any argument is.
 * `fallback` gives the answer, or raises the error, for each row that the kernels decline.
 */
export function byKernel(kernel: Kernel, fallback?: (call: Call) => RowFunction): Implementation {
  return (call, compiler) => {
    const read = strictOperands(call, compiler);
    const compute = fallback?.(call);
    return (given) => {
      const { rows, operands } = read(given);
      const work = new KernelCall(rows, call, operands);
      const result = kernel(work);
      return maskVector(compute ? work.settle(result, compute) : result, rows.live, rows.scratch);
    };
  };
}

/** The same bytes under the call's type, as between a DATE and its number of days. */
export const retyped: Implementation = byKernel((work) => ({ ...work.column(0), type: work.call.type }));
