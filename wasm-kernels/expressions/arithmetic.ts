// Checked arithmetic on INT, BIGINT and DOUBLE. Overflow and division by zero are declined.
import { get, put } from "../columns/access";
import { ADD, BIT_AND, BIT_OR, BIT_XOR, DIVIDE, MULTIPLY, POSITIVE_REMAINDER, SUBTRACT } from "./codes";
import { addressAt, floorDivide, markLanes, markRow, operandAt } from "./operands";

function applyLanes<T>(operator: i32, x: v128, y: v128): v128 {
  if (operator === ADD) return v128.add<T>(x, y);
  if (operator === SUBTRACT) return v128.sub<T>(x, y);
  if (operator === MULTIPLY) return v128.mul<T>(x, y);
  if (isFloat<T>()) return f64x2.div(x, y);
  return operator === BIT_AND ? v128.and(x, y) : operator === BIT_OR ? v128.or(x, y) : v128.xor(x, y);
}

/** A bit for each lane in which `result` is not the true answer. */
function failedLanes<T>(operator: i32, x: v128, y: v128, result: v128): i32 {
  if (isFloat<T>()) return operator === DIVIDE ? i64x2.bitmask(f64x2.eq(y, f64x2.splat(0))) : 0;
  else {
    if (operator === ADD) return v128.bitmask<T>(v128.and(v128.xor(x, result), v128.xor(y, result)));
    if (operator === SUBTRACT) return v128.bitmask<T>(v128.and(v128.xor(x, y), v128.xor(x, result)));
    if (operator !== MULTIPLY) return 0;
    const highs = i32x4.shuffle(i64x2.extmul_low_i32x4_s(x, y), i64x2.extmul_high_i32x4_s(x, y), 1, 3, 5, 7);
    return i32x4.bitmask(i32x4.ne(highs, i32x4.shr_s(result, 31)));
  }
}

function inLanes<T>(
  operator: i32,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row += <i32>(16 / sizeof<T>())) {
    const x = v128.load(addressAt<T>(a, aMask, row));
    const y = v128.load(addressAt<T>(b, bMask, row));
    const result = inline.always(applyLanes<T>(operator, x, y));
    v128.store(addressAt<T>(out, -1, row), result);
    const failed = inline.always(failedLanes<T>(operator, x, y, result));
    if (failed !== 0) markLanes(declined, row, failed);
  }
}

/** Settles one row of what has no SIMD form, and says whether it could. */
function applyToRow<T>(operator: i32, x: T, y: T, out: usize): bool {
  if (operator === MULTIPLY) {
    store<T>(out, <T>(x * y));
    if (((<i64>x + 0x80000000) | (<i64>y + 0x80000000)) >>> 32 === 0) return true;
    // The product as a double is off by far less than the room left here. What comes closer is checked exactly.
    return abs(<f64>x * <f64>y) < 9.2e18;
  }
  if (y === 0) return false;
  if (operator === DIVIDE) {
    // The smallest integer divided by -1 would trap.
    if (y === -1 && x !== 0 && x === <T>(0 - x)) return false;
    store<T>(out, <T>(x / y));
    return true;
  }
  const remainder = <T>(x % y);
  store<T>(out, operator === POSITIVE_REMAINDER && remainder < 0 ? <T>(<T>(remainder + y) % y) : remainder);
  return true;
}

function calculate<T>(
  operator: i32,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  // Each common operator gets its own copy of the loop, with the tests on `operator` folded away.
  if (operator === ADD) inline.always(inLanes<T>(ADD, a, aMask, b, bMask, count, out, declined));
  else if (operator === SUBTRACT) inline.always(inLanes<T>(SUBTRACT, a, aMask, b, bMask, count, out, declined));
  else if (operator === MULTIPLY && (isFloat<T>() || sizeof<T>() === 4)) {
    inline.always(inLanes<T>(MULTIPLY, a, aMask, b, bMask, count, out, declined));
  } else if (isFloat<T>() ? operator === DIVIDE : operator >= BIT_AND && operator <= BIT_XOR) {
    inLanes<T>(operator, a, aMask, b, bMask, count, out, declined);
  } else {
    for (let row = 0; row < count; row++) {
      const x = operandAt<T>(a, aMask, row);
      const y = operandAt<T>(b, bMask, row);
      if (!inline.always(applyToRow<T>(operator, x, y, addressAt<T>(out, -1, row)))) markRow(declined, row);
    }
  }
}

/** `width` is 4 or 8 for integers, and 0 for doubles. */
export function calculateNumbers(
  width: i32,
  operator: i32,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  if (width === 4) calculate<i32>(operator, a, aMask, b, bMask, count, out, declined);
  else if (width === 8) calculate<i64>(operator, a, aMask, b, bMask, count, out, declined);
  else calculate<f64>(operator, a, aMask, b, bMask, count, out, declined);
}

export function floorDivideBigints(values: usize, positiveDivisor: i64, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<i64>(out, row, floorDivide(get<i64>(values, row), positiveDivisor));
}
