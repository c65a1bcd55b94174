// Spark's `hash` and `xxhash64`. Each value is hashed as bytes, with the hash of the values before it as the seed.
import { MAX_WORD_DIGITS } from "../../../../wasm-kernels/expressions/codes";
import { byteWidth, type DataType, type Value } from "../../../columns/types";
import { partType } from "../../../plan/functions/cast-value";
import { byRowWithNulls } from "../row-function";
import type { Implementation, Implementations } from "../step";

type Hasher<T> = (bytes: DataView, length: number, seed: T) => T;

const encoder = new TextEncoder();

function rotate(word: number, distance: number): number {
  return (word << distance) | (word >>> (32 - distance));
}

/** It departs from standard Murmur3 in taking each of the last bytes as a whole word, so no library computes it. */
function murmur3(bytes: DataView, length: number, seed: number): number {
  let hash = seed;
  for (let at = 0; at < length; ) {
    const whole = at + 4 <= length;
    const word = whole ? bytes.getInt32(at, true) : bytes.getInt8(at);
    const mixed = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotate(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
    at += whole ? 4 : 1;
  }
  hash ^= length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;

function rotate64(value: bigint, distance: bigint): bigint {
  const word = BigInt.asUintN(64, value);
  return (word << distance) | (word >> (64n - distance));
}

function mix(state: bigint, word: bigint): bigint {
  return rotate64(state + word * P2, 31n) * P1;
}

function fold(value: bigint, distance: bigint): bigint {
  return value ^ (BigInt.asUintN(64, value) >> distance);
}

function xxhash64(bytes: DataView, length: number, seed: bigint): bigint {
  let hash = seed + P5;
  let at = 0;
  if (length >= 32) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    for (; at + 32 <= length; at += 32) lanes = lanes.map((lane, i) => mix(lane, bytes.getBigUint64(at + 8 * i, true)));
    hash = [1n, 7n, 12n, 18n].reduce((sum, distance, i) => sum + rotate64(lanes[i], distance), 0n);
    for (const lane of lanes) hash = (hash ^ mix(0n, lane)) * P1 + P4;
  }
  hash += BigInt(length);
  for (; at + 8 <= length; at += 8) hash = rotate64(hash ^ mix(0n, bytes.getBigUint64(at, true)), 27n) * P1 + P4;
  for (; at + 4 <= length; at += 4) hash = rotate64(hash ^ (BigInt(bytes.getUint32(at, true)) * P1), 23n) * P2 + P3;
  for (; at < length; at++) hash = rotate64(hash ^ (BigInt(bytes.getUint8(at)) * P5), 11n) * P1;
  return BigInt.asIntN(64, fold(fold(fold(hash, 33n) * P2, 29n) * P3, 32n));
}

/** The fewest bytes that hold the integer and its sign, highest first. */
function shortestBytes(value: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  return Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(8 * (length - 1 - i))) & 255n));
}

/** Making an ArrayBuffer costs more than hashing a short value, so one serves them all. */
const sharedBytes = new Uint8Array(1024);
const shared = new DataView(sharedBytes.buffer);

function hashScalar<T>(hasher: Hasher<T>, value: boolean | number | bigint | string, type: DataType, seed: T): T {
  if (typeof value === "string" && value.length * 3 <= sharedBytes.length) {
    return hasher(shared, encoder.encodeInto(value, sharedBytes).written, seed);
  }
  if (typeof value === "string" || (type.kind === "decimal" && type.precision > MAX_WORD_DIGITS)) {
    const bytes = typeof value === "string" ? encoder.encode(value) : shortestBytes(BigInt(value));
    return hasher(new DataView(bytes.buffer), bytes.length, seed);
  }
  if (typeof value === "bigint") shared.setBigInt64(0, value, true);
  else if (type.kind !== "double") shared.setInt32(0, Number(value), true);
  // Every NaN hashes alike, and adding zero turns -0.0 into 0.0.
  else if (Number.isNaN(value)) shared.setBigInt64(0, 0x7ff8000000000000n, true);
  else shared.setFloat64(0, Number(value) + 0, true);
  return hasher(shared, byteWidth(type) <= 4 ? 4 : 8, seed);
}

function hashing<T extends number | bigint>(hasher: Hasher<T>, firstSeed: T): Implementation {
  function hashValue(value: Value, type: DataType, seed: T): T {
    if (value === null) return seed;
    if (typeof value !== "object") return hashScalar(hasher, value, type, seed);
    return value.reduce<T>((hash, part, i) => hashValue(part, partType(type, i), hash), seed);
  }
  return byRowWithNulls(({ args }) => (...values: Value[]) => {
    return values.reduce<T>((seed, value, i) => hashValue(value, args[i].type, seed), firstSeed);
  });
}

export const HASH_FUNCTIONS: Implementations = {
  hash: hashing<number>(murmur3, 42),
  xxhash64: hashing<bigint>(xxhash64, 42n),
};
