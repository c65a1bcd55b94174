// Spark's `hash`. It departs from standard Murmur3 in the last bytes of text, so no library computes it.
import { MAX_WORD_DIGITS } from "../../../../wasm-kernels/expressions/codes";
import type { DataType, Value } from "../../../columns/types";
import { partType } from "../../../plan/functions/cast-value";

const encoder = new TextEncoder();
const bits = new DataView(new ArrayBuffer(8));

function rotate(word: number, distance: number): number {
  return (word << distance) | (word >>> (32 - distance));
}

function hashWords(words: readonly number[], byteCount: number, seed: number): number {
  let hash = seed;
  for (const word of words) {
    const mixed = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotate(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= byteCount;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function hashBytes(bytes: Uint8Array, seed: number): number {
  const view = new DataView(bytes.buffer);
  const words: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const whole = at + 4 <= bytes.length;
    words.push(whole ? view.getInt32(at, true) : view.getInt8(at));
    at += whole ? 4 : 1;
  }
  return hashWords(words, bytes.length, seed);
}

/** The fewest bytes that hold the integer and its sign, highest first. */
function bytesOfInteger(value: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  return Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(8 * (length - 1 - i))) & 255n));
}

export function hashValue(value: Value, type: DataType, seed: number): number {
  if (value === null) return seed;
  if (typeof value === "object")
    return value.reduce<number>((hash, part, i) => hashValue(part, partType(type, i), hash), seed);
  if (typeof value === "string") return hashBytes(encoder.encode(value), seed);
  if (type.kind === "decimal" && type.precision > MAX_WORD_DIGITS)
    return hashBytes(bytesOfInteger(value as bigint), seed);
  if (typeof value === "bigint") bits.setBigInt64(0, value);
  else if (type.kind !== "double") return hashWords([Number(value)], 4, seed);
  // Every NaN hashes alike, and adding zero turns -0.0 into 0.0.
  else if (Number.isNaN(value)) bits.setBigInt64(0, 0x7ff8000000000000n);
  else bits.setFloat64(0, Number(value) + 0);
  return hashWords([bits.getInt32(4), bits.getInt32(0)], 8, seed);
}
