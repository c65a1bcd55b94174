import { intersectValidity } from "../../../columns/bitmap";
import { divideRounded, powerOfTen, scaleOf } from "../../../columns/text/decimal";
import { BIGINT, DOUBLE, type Value } from "../../../columns/types";
import type { FixedVector } from "../../../columns/vector";
import { repeatValue } from "../../../columns/write-values";
import { MortiseError } from "../../../errors";
import { compareOperands } from "../compare";
import { byKernel, type KernelCall } from "../kernel-call";
import { byRow, preparedByRow } from "../row-function";
import type { Implementation, Implementations } from "../step";
import { fitExact, overflow } from "./exact-arithmetic";

/**
 * Runs JavaScript's Math straight over the columns. It descends from fdlibm, as Java's does,
 * so it agrees with Spark in the last digit more often than AssemblyScript's library would.
 */
function overDoubles(work: KernelCall, compute: (x: number, y: number) => number): FixedVector {
  const { count, scratch } = work;
  const [xs, ys = xs] = work.operands.map((_, i) => scratch.heap.float64s(work.values(i), count));
  return work.filled((out) => {
    const results = scratch.heap.float64s(out, count);
    for (let row = 0; row < count; row++) results[row] = compute(xs[row], ys[row]);
  });
}

function real(compute: (x: number, y: number) => number): Implementation {
  return byKernel((work) => overDoubles(work, compute));
}

/** NULL unless every argument is above the asymptote. */
function logarithm(compute: (x: number, y: number) => number, asymptote: number = 0): Implementation {
  return byKernel((work) => {
    const limit = { vector: repeatValue(asymptote, DOUBLE, 2, work.scratch), mask: 0 };
    const inDomain = work.operands.map((operand) => compareOperands(work, true, limit, operand));
    return { ...overDoubles(work, compute), validity: intersectValidity(inDomain, work.count, work.scratch) };
  });
}

function roundHalfEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function factorial(n: number): bigint | null {
  if (n < 0 || n > 20) return null;
  return n === 0 ? 1n : BigInt(n) * (factorial(n - 1) as bigint);
}

function widthBucket(x: number, from: number, to: number, buckets: bigint): bigint | null {
  const bounded = Number.isFinite(from) && Number.isFinite(to) && from !== to;
  if (!bounded || Number.isNaN(x) || buckets <= 0n || buckets === 2n ** 63n - 1n) return null;
  const direction = from < to ? 1 : -1;
  if (x * direction < from * direction) return 0n;
  if (x * direction >= to * direction) return buckets + 1n;
  return BigInt(Math.trunc((Number(buckets) * (x - from)) / (to - from))) + 1n;
}

/** As in Java, only the lowest five or six bits of the distance count. */
function shift(move: (value: bigint, distance: bigint, bits: number) => bigint): Implementation {
  return preparedByRow(({ type }) => (value: number | bigint, distance: number) => {
    const bits = type.kind === "int" ? 32 : 64;
    return fitExact(BigInt.asIntN(bits, move(BigInt(value), BigInt(distance & (bits - 1)), bits)), type) as Value;
  });
}

/** An interval's amount times, or over, a number of any type, rounded half up. */
function scaledInterval(operator: "*" | "/"): Implementation {
  return preparedByRow(({ args: [, { type }] }) => (amount: bigint, factor: number | bigint) => {
    if (operator === "/" && Number(factor) === 0) {
      throw new MortiseError("DIVIDE_BY_ZERO", "Division by zero: an INTERVAL is divided by 0.");
    }
    let scaled: bigint | undefined;
    if (type.kind === "double") {
      const product = operator === "*" ? Number(amount) * Number(factor) : Number(amount) / Number(factor);
      if (Number.isFinite(product)) scaled = BigInt(Math.sign(product) * Math.round(Math.abs(product)));
    } else {
      const [digits, unit] = [BigInt(factor), powerOfTen(scaleOf(type))];
      scaled = operator === "*" ? divideRounded(amount * digits, unit) : divideRounded(amount * unit, digits);
    }
    if (scaled === undefined || fitExact(scaled, BIGINT) === undefined) throw overflow("the INTERVAL", BIGINT);
    return scaled;
  });
}

const SAME_IN_JAVASCRIPT = [
  "sign",
  "sqrt",
  "cbrt",
  "exp",
  "expm1",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

export const NUMBER_FUNCTIONS: Implementations = {
  ...Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, real(Math[name])])),
  power: real(Math.pow),
  hypot: real(Math.hypot),
  // Adding zero turns -0.0 into 0.0.
  atan2: real((y, x) => Math.atan2(y + 0, x + 0)),
  cot: real((x) => 1 / Math.tan(x)),
  sec: real((x) => 1 / Math.cos(x)),
  csc: real((x) => 1 / Math.sin(x)),
  degrees: real((x) => x * (180 / Math.PI)),
  radians: real((x) => x * (Math.PI / 180)),
  rint: real(roundHalfEven),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  log2: logarithm((x) => Math.log(x) / Math.LN2),
  log1p: logarithm(Math.log1p, -1),
  log: logarithm((base, x) => Math.log(x) / Math.log(base)),
  bit_count: byRow((n: bigint) => BigInt.asUintN(64, n).toString(2).replaceAll("0", "").length),
  factorial: byRow(factorial),
  width_bucket: byRow(widthBucket),
  shiftleft: shift((value, distance) => value << distance),
  shiftright: shift((value, distance) => value >> distance),
  shiftrightunsigned: shift((value, distance, bits) => BigInt.asUintN(bits, value) >> distance),
  multiply_interval: scaledInterval("*"),
  divide_interval: scaledInterval("/"),
};
