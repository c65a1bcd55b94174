import * as Code from "../../../wasm-kernels/expressions/codes";
import { byteWidth, type DecimalType, MAX_DECIMAL_PRECISION } from "../../columns/types";
import type { FixedVector, Pointer } from "../../columns/vector";
import type { Call, Literal } from "../../plan/expression";
import { literal } from "../../plan/expression-tree";
import { byKernel, type Kernel, type KernelCall } from "./kernel-call";
import { preparedByRow } from "./row-function";
import { exactArithmetic, type Operator } from "./rows/exact-arithmetic";
import type { Compiler, Implementation, Implementations, Step } from "./step";

const CODES: Readonly<Record<Operator, number>> = {
  "+": Code.ADD,
  "-": Code.SUBTRACT,
  "*": Code.MULTIPLY,
  "/": Code.DIVIDE,
  div: Code.DIVIDE,
  "%": Code.REMAINDER,
  pmod: Code.POSITIVE_REMAINDER,
};

function calculate(work: KernelCall, code: number): FixedVector {
  const { kernels, count, call } = work;
  const width = call.type.kind === "double" ? 0 : byteWidth(call.type);
  return work.filled((out) => {
    kernels.calculateNumbers(width, code, ...work.operand(0), ...work.operand(1), count, out, work.declined);
  });
}

/** Brings decimals of one scale to a type. */
export function rescaled(
  work: KernelCall,
  values: Pointer,
  scale: number,
  type: DecimalType,
  rounding: number = Code.HALF_UP,
): FixedVector {
  return work.filled((out) => {
    work.kernels.rescaleDecimals(values, type.scale - scale, rounding, type.precision, work.count, out, work.declined);
  }, type);
}

function calculateDecimals(work: KernelCall, operator: Operator): FixedVector {
  const { kernels, count, call } = work;
  const type = call.type as DecimalType;
  const scales = call.args.map((argument) => (argument.type as DecimalType).scale);
  let scale = Math.max(...scales);
  function aligned(index: number): [Pointer, number] {
    if (scales[index] === scale) return work.operand(index);
    const widest = { ...type, precision: MAX_DECIMAL_PRECISION, scale };
    return [rescaled(work, work.values(index), scales[index], widest).values, -1];
  }
  const exact = work.filled((out) => {
    if (operator === "*") {
      scale = scales[0] + scales[1];
      kernels.multiplyDecimals(...work.operand(0), ...work.operand(1), count, out, work.declined);
    } else if (operator === "/") {
      scale = type.scale;
      const shift = scale + scales[1] - scales[0];
      kernels.divideDecimals(shift, ...work.operand(0), ...work.operand(1), count, out, work.declined);
    } else kernels.addDecimals(operator === "-", ...aligned(0), ...aligned(1), count, out, work.declined);
  });
  // Below the greatest precision, Spark's result type holds every exact result.
  return type.precision < MAX_DECIMAL_PRECISION ? exact : rescaled(work, exact.values, scale, type);
}

function hasDecimalKernel(operator: Operator, { args, type }: Call): boolean {
  if (operator !== "/") return operator === "+" || operator === "-" || operator === "*";
  const [a, b] = args.map((argument) => argument.type as DecimalType);
  return (type as DecimalType).scale + b.scale >= a.scale;
}

function arithmetic(operator: Operator, orNull: boolean = false): Implementation {
  return (call, compiler) => {
    const exact = exactArithmetic(operator, call, orNull);
    const decimal = call.args[0].type.kind === "decimal";
    if (decimal && !hasDecimalKernel(operator, call)) return preparedByRow(() => exact)(call, compiler);
    const kernel: Kernel = (work) => (decimal ? calculateDecimals(work, operator) : calculate(work, CODES[operator]));
    return byKernel(kernel, () => exact)(call, compiler);
  };
}

function zeroLike({ type }: Call): Literal {
  return literal(type.kind === "int" ? 0 : 0n, type);
}

function negative(call: Call, compiler: Compiler): Step {
  if (call.type.kind === "double") return changeSign(false)(call, compiler);
  return compiler.step({ ...call, name: "-", args: [zeroLike(call), call.args[0]] });
}

function absolute(call: Call, compiler: Compiler): Step {
  if (call.type.kind === "double") return changeSign(true)(call, compiler);
  return compiler.sharing(call.args, (args) => ({
    ...call,
    name: "greatest",
    args: [args[0], { ...call, name: "negative", args }],
  }));
}

function changeSign(absoluteValue: boolean): Implementation {
  return byKernel((work) => {
    return work.filled((out) => work.kernels.changeSignOfDoubles(work.values(0), absoluteValue, work.count, out));
  });
}

export const ARITHMETIC: Implementations = {
  ...Object.fromEntries((Object.keys(CODES) as Operator[]).map((operator) => [operator, arithmetic(operator)])),
  try_add: arithmetic("+", true),
  try_subtract: arithmetic("-", true),
  try_multiply: arithmetic("*", true),
  try_divide: arithmetic("/", true),
  try_mod: arithmetic("%", true),
  date_add: arithmetic("+"),
  date_sub: arithmetic("-"),
  datediff: arithmetic("-"),
  add_microseconds: arithmetic("+"),
  "&": byKernel((work) => calculate(work, Code.BIT_AND)),
  "|": byKernel((work) => calculate(work, Code.BIT_OR)),
  "^": byKernel((work) => calculate(work, Code.BIT_XOR)),
  negative,
  abs: absolute,
};
