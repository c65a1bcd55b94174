import type { Arena } from "./arena";
import type { Heap } from "./heap";
import { ALL_VALID, bitmapBytes, type Pointer, type Vector } from "./vector";

export function countNulls(vector: Vector, heap: Heap): number {
  return vector.validity === ALL_VALID ? 0 : vector.length - heap.kernels.countSetBits(vector.validity, vector.length);
}

/** Valid where all of the bitmaps are. The result may be one of them. */
export function intersectValidity(bitmaps: readonly Pointer[], length: number, arena: Arena): Pointer {
  const [first, ...others] = bitmaps.filter((bitmap) => bitmap !== ALL_VALID);
  if (others.length === 0) return first ?? ALL_VALID;
  const result = arena.allocate(bitmapBytes(length));
  for (const [index, other] of others.entries())
    arena.kernels.andBitmaps(index === 0 ? first : result, other, length, result);
  return result;
}

/** A validity bitmap from bytes of 0 and 1. */
export function validityFromFlags(flags: Pointer, length: number, arena: Arena): Pointer {
  const bitmap = arena.allocate(bitmapBytes(length));
  arena.kernels.packBits(flags, length, bitmap);
  return arena.kernels.countSetBits(bitmap, length) === length ? ALL_VALID : bitmap;
}

/** The vector with NULL in every row that `validity` leaves out. */
export function maskVector(vector: Vector, validity: Pointer, arena: Arena): Vector {
  if (validity === ALL_VALID) return vector;
  const masked = { ...vector, validity: intersectValidity([vector.validity, validity], vector.length, arena) };
  if (masked.layout !== "struct") return masked;
  return { ...masked, fields: masked.fields.map((field) => maskVector(field, validity, arena)) };
}
