import { DOWN, MAX_WORD_DIGITS, TEXT_STRETCH_BYTES } from "../../../wasm-kernels/expressions/codes";
import { nullVector } from "../../columns/allocate";
import { MICROS_PER_DAY } from "../../columns/text/calendar";
import { scaleOf } from "../../columns/text/decimal";
import {
  BIGINT,
  byteWidth,
  type DataType,
  decimalType,
  isInteger,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  sameType,
  typeName,
  type Value,
} from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { Call, Cast } from "../../plan/expression";
import { castValue } from "../../plan/functions/cast-value";
import { rescaled } from "./arithmetic";
import { floorDivided, multiplied, narrowed, widened } from "./integers";
import { byKernel, type Kernel, type KernelCall } from "./kernel-call";
import { byRow } from "./row-function";
import { describeValue } from "./rows/describe-value";
import { joinSlices, SLICE_BYTES } from "./slices";
import type { Compiler, Step } from "./step";

const WHOLE_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 0);

export function compileCast(cast: Cast, compiler: Compiler): Step {
  const { operand, type: to, mode, span } = cast;
  const from = operand.type;
  if (sameType(from, to)) return compiler.step(operand);
  if (from.kind === "void") {
    // The operand may be raise_error.
    const step = compiler.step(operand);
    return (rows) => nullVector(to, step(rows).length, rows.scratch);
  }
  function convert(value: Value): Value {
    const result = castValue(value, from, to, mode === "try");
    if (result === undefined) throw castError(value, cast);
    return result;
  }
  const kernel = kernelFor(from, to);
  const call: Call = { kind: "call", name: "cast", args: [operand], type: to, span };
  return (kernel ? byKernel(kernel, () => convert) : byRow(convert))(call, compiler);
}

function castError(value: Value, { operand: { type: from }, type: to, mode }: Cast): MortiseError {
  const shown = describeValue(value, from);
  const advice = "Use try_cast to get NULL instead.";
  if (from.kind !== "string" && from.kind !== "array" && from.kind !== "struct") {
    return new MortiseError("OVERFLOW", `Overflow: ${shown} does not fit in ${typeName(to)}. ${advice}`);
  }
  if (mode !== "implicit")
    return new MortiseError("INVALID_CAST", `Cannot cast ${shown} to ${typeName(to)}. ${advice}`);
  const message =
    `The text ${shown} is not a valid ${typeName(to)}, and text beside ${isNumeric(to) ? "a number" : `a ${typeName(to)}`} is read as one. ` +
    "To compare as text, cast the other side AS STRING; to treat such values as NULL, use try_cast.";
  return new MortiseError("INVALID_CAST", message);
}

function kernelFor(from: DataType, to: DataType): Kernel | undefined {
  if (from.kind === "string") return parserFor(to);
  if (to.kind === "string") return writerFor(from);
  if (from.kind === "date") return (work) => multiplied(work, widened(work, work.values(0)), MICROS_PER_DAY);
  if (from.kind === "timestamp") {
    if (to.kind === "date") return (work) => narrowed(work, floorDivided(work, work.values(0), MICROS_PER_DAY).values);
    return to.kind === "bigint" ? (work) => floorDivided(work, work.values(0), 1_000_000n) : undefined;
  }
  if (isInteger(to) && from.kind === "boolean") {
    return (work) =>
      work.filled((out) => work.kernels.widenIntegers(1, byteWidth(to), work.values(0), work.count, out));
  }
  if (!isNumeric(from)) return undefined;
  if (to.kind === "bigint") return (work) => ({ ...toBigints(work, from), type: to });
  if (to.kind === "int") return (work) => narrowed(work, toBigints(work, from).values);
  if (to.kind === "timestamp" && isInteger(from)) {
    return (work) => multiplied(work, toBigints(work, from).values, 1_000_000n);
  }
  if (to.kind === "double" && scaleOf(from) <= MAX_WORD_DIGITS) return (work) => toDoubles(work, from);
  if (to.kind !== "decimal" || (from.kind === "double" && to.scale > MAX_WORD_DIGITS)) return undefined;
  return (work) =>
    rescaled(work, toDecimals(work, from, to.scale), from.kind === "double" ? to.scale : scaleOf(from), to);
}

function toBigints(work: KernelCall, from: DataType): FixedVector {
  const { kernels, count } = work;
  if (from.kind === "bigint") return work.column(0) as FixedVector;
  return work.filled((out) => {
    const values = work.values(0);
    if (from.kind === "int") kernels.widenIntegers(4, 8, values, count, out);
    else if (from.kind === "double") kernels.doublesToBigints(values, count, out, work.declined);
    else {
      const whole = rescaled(work, values, scaleOf(from), WHOLE_DECIMAL, DOWN);
      kernels.decimalsToBigints(whole.values, count, out, work.declined);
    }
  }, BIGINT);
}

function toDoubles(work: KernelCall, from: DataType): FixedVector {
  const { kernels, count } = work;
  return work.filled((out) => {
    if (from.kind === "decimal") kernels.decimalsToDoubles(work.values(0), from.scale, count, out, work.declined);
    else kernels.integersToDoubles(byteWidth(from), work.values(0), count, out);
  });
}

/** A double is rounded to `scale`. The other types keep their own. */
function toDecimals(work: KernelCall, from: DataType, scale: number): Pointer {
  const { kernels, count } = work;
  if (from.kind === "decimal") return work.values(0);
  return work.filled((out) => {
    if (from.kind === "double") kernels.doublesToDecimals(work.values(0), scale, count, out, work.declined);
    else kernels.integersToDecimals(byteWidth(from), work.values(0), count, out);
  }).values;
}

function parserFor(to: DataType): Kernel | undefined {
  if (to.kind === "boolean") return undefined;
  return (work) => {
    const { kernels, count, declined } = work;
    const slices = work.slices(0);
    kernels.dropSpacesAround(slices, count);
    const parsed = work.filled(
      (out) => {
        if (to.kind === "double") kernels.parseDoubleSlices(slices, count, out, declined);
        else if (to.kind === "decimal") kernels.parseDecimalSlices(slices, to.scale, count, out, declined);
        else if (to.kind === "date") kernels.parseDateSlices(slices, count, out, declined);
        else if (to.kind === "timestamp") kernels.parseTimestampSlices(slices, count, out, declined);
        else kernels.parseBigintSlices(slices, count, out, declined);
      },
      to.kind === "int" ? BIGINT : to,
    );
    if (to.kind === "decimal") return rescaled(work, parsed.values, to.scale, to);
    return to.kind === "int" ? narrowed(work, parsed.values) : parsed;
  };
}

function writerFor(from: DataType): Kernel | undefined {
  const isNumber = isInteger(from) || (from.kind === "decimal" && from.scale <= MAX_WORD_DIGITS);
  if (!isNumber && from.kind !== "date" && from.kind !== "timestamp") return undefined;
  return (work): Vector => {
    const { kernels, count, scratch } = work;
    const [stretches, slices] = [scratch.allocate(count * TEXT_STRETCH_BYTES), scratch.allocate(count * SLICE_BYTES)];
    if (isNumber) {
      // A decimal's digits are read as a whole number, and the point is written among them.
      const digits = toBigints(work, from.kind === "decimal" ? WHOLE_DECIMAL : from);
      kernels.writeNumberSlices(digits.values, scaleOf(from), count, stretches, slices);
    } else kernels.writeDateSlices(from.kind === "timestamp", work.values(0), count, stretches, slices, work.declined);
    return joinSlices(work, [slices]);
  };
}
