import { byteWidth, isNested, type Value } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type FixedVector, type Pointer } from "../../columns/vector";
import type { Call } from "../../plan/expression";
import { byKernel } from "./kernel-call";
import { booleansOf, both, either, validRows, without } from "./masks";
import { byRowWithNulls, preparedByRow } from "./row-function";
import { compareValues } from "./rows/compare-values";
import { slicesOf } from "./slices";
import type { Compiler, Implementation, Implementations, Operand, Rows, Step } from "./step";

/** The rows in which `a < b`, or else `a = b`, leaving NULL aside. */
export function compareOperands(rows: Rows, less: boolean, a: Operand, b: Operand): Pointer {
  const { count, scratch } = rows;
  const { type } = a.vector;
  const out = scratch.allocate(bitmapBytes(count));
  if (type.kind === "string") {
    scratch.kernels.compareSlices(less, slicesOf(rows, a), slicesOf(rows, b), count, out);
    return out;
  }
  const [x, y] = [(a.vector as FixedVector).values, (b.vector as FixedVector).values];
  if (type.kind === "double") scratch.kernels.compareDoubles(less, x, a.mask, y, b.mask, count, out);
  else scratch.kernels.compareIntegers(byteWidth(type), less, x, a.mask, y, b.mask, count, out);
  return out;
}

/** Every comparison is `=` or `<`, perhaps with its operands swapped or its result inverted. */
function comparison(base: "=" | "<", { swapped = false, inverted = false } = {}): Implementation {
  const flat = byKernel((work) => {
    const [a, b] = swapped ? work.operands.toReversed() : work.operands;
    const holds = compareOperands(work, base === "<", a, b);
    return booleansOf(work, inverted ? without(work, ALL_VALID, holds) : holds);
  });
  const nested = preparedByRow(() => (a: Value, b: Value) => {
    const order = swapped ? compareValues(b, a) : compareValues(a, b);
    return (base === "<" ? order < 0 : order === 0) !== inverted;
  });
  return (call, compiler) => (isNested(call.args[0].type) ? nested : flat)(call, compiler);
}

function nullSafeEqual(call: Call, compiler: Compiler): Step {
  if (isNested(call.args[0].type)) {
    return byRowWithNulls(() => (a: Value, b: Value) => compareValues(a, b) === 0)(call, compiler);
  }
  const [readA, readB] = call.args.map((argument) => compiler.operand(argument));
  return (rows) => {
    const [a, b] = [readA(rows), readB(rows)];
    const [validA, validB] = [validRows(rows, a), validRows(rows, b)];
    const equal = both(rows, both(rows, validA, validB), compareOperands(rows, false, a, b));
    return booleansOf(rows, either(rows, equal, without(rows, ALL_VALID, either(rows, validA, validB))));
  };
}

export const COMPARISONS: Implementations = {
  "=": comparison("="),
  "<>": comparison("=", { inverted: true }),
  "<": comparison("<"),
  ">": comparison("<", { swapped: true }),
  ">=": comparison("<", { inverted: true }),
  "<=": comparison("<", { swapped: true, inverted: true }),
  "<=>": nullSafeEqual,
};
