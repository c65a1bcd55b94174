import * as Code from "../../../wasm-kernels/expressions/codes";
import {
  type Decimal,
  decimalToDouble,
  parseDecimal,
  type Rounding,
  rescale,
  scaleOf,
} from "../../columns/text/decimal";
import { formatValue } from "../../columns/text/format-value";
import { BIGINT, type DecimalType, DOUBLE, type Value } from "../../columns/types";
import type { Vector } from "../../columns/vector";
import type { Call, Literal } from "../../plan/expression";
import { rescaled } from "./arithmetic";
import { byKernel, type Kernel, type KernelCall } from "./kernel-call";
import { preparedByRow, type RowFunction } from "./row-function";
import { fitExact, overflow } from "./rows/exact-arithmetic";
import type { Implementation, Implementations } from "./step";

/** No double has digits further than this from the point. */
const FURTHEST_DIGIT = 400;

function digitsOf(call: Call): number {
  return Math.max(-FURTHEST_DIGIT, Math.min(FURTHEST_DIGIT, (call.args[1] as Literal).value as number));
}

/** Spark rounds the digits that a double prints as, not its binary value. */
function roundDouble(value: number, digits: number, rounding: Rounding): number {
  if (!Number.isFinite(value)) return value;
  const { unscaled, scale } = parseDecimal(String(value)) as Decimal;
  return decimalToDouble(rescale(unscaled, scale, digits, rounding), digits);
}

function roundByRow(call: Call, rounding: Rounding): RowFunction {
  const from = call.args[0].type;
  const digits = digitsOf(call);
  if (from.kind === "double") return (value: number) => roundDouble(value, digits, rounding);
  return (value: number | bigint): Value => {
    const rounded = rescale(BigInt(value), scaleOf(from), digits, rounding);
    const result = fitExact(rescale(rounded, digits, scaleOf(call.type)), call.type);
    if (result === undefined) throw overflow(`${call.name}(${formatValue(value, from)}, ${digits})`, call.type);
    return result;
  };
}

function kernelFor({ args, type }: Call, digits: number, code: number): Kernel | undefined {
  if (digits < 0) return undefined;
  if (type.kind === "decimal") {
    return (work) => rescaled(work, work.values(0), scaleOf(args[0].type), type as DecimalType, code);
  }
  if (type.kind !== "double") return (work) => work.column(0);
  if (digits > Code.MAX_WORD_DIGITS) return undefined;
  return (work) => {
    return work.filled((out) =>
      work.kernels.roundDoubles(work.values(0), digits, code, work.count, out, work.declined),
    );
  };
}

function round(rounding: Rounding, code: number): Implementation {
  return (call, compiler) => {
    const kernel = kernelFor(call, digitsOf(call), code);
    const fallback = (): RowFunction => roundByRow(call, rounding);
    return (kernel ? byKernel(kernel, fallback) : preparedByRow(fallback))(call, compiler);
  };
}

/** A double this large has no fraction. */
function hugeToBigint(value: number): Value {
  const whole = Number.isFinite(value) ? fitExact(BigInt(value), BIGINT) : undefined;
  if (whole === undefined) throw overflow(formatValue(value, DOUBLE), BIGINT);
  return whole;
}

/** With one argument, a DOUBLE becomes a BIGINT, and NaN becomes 0. */
function roundToward(rounding: "floor" | "ceiling", code: number): Implementation {
  function kernel(work: KernelCall): Vector {
    return work.filled((out) => {
      work.kernels.roundDoublesToBigints(work.values(0), rounding === "ceiling", work.count, out, work.declined);
    });
  }
  const toBigint = byKernel(kernel, () => hugeToBigint);
  return (call, compiler) => (call.args.length === 1 ? toBigint : round(rounding, code))(call, compiler);
}

export const ROUNDING: Implementations = {
  round: round("half-up", Code.HALF_UP),
  bround: round("half-even", Code.HALF_EVEN),
  floor: roundToward("floor", Code.FLOOR),
  ceil: roundToward("ceiling", Code.CEILING),
};
