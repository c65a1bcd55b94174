import type { Arena } from "./arena";
import type { Heap } from "./heap";
import { byteWidth } from "./types";
import { ALL_VALID, bitmapBytes, type ListVector, type Pointer, type TextVector, type Vector } from "./vector";

export function sliceValidity(validity: Pointer, start: number, length: number, arena: Arena): Pointer {
  if (validity === ALL_VALID) return ALL_VALID;
  if (start % 8 === 0) return validity + start / 8;
  const shifted = arena.allocate(bitmapBytes(length));
  arena.kernels.copyBits(shifted, 0, validity, start, length);
  return shifted;
}

/** A view of some rows. Only a validity bitmap that starts within a byte is copied. */
export function sliceVector(vector: Vector, start: number, length: number, arena: Arena): Vector {
  if (start === 0 && length === vector.length) return vector;
  const { type } = vector;
  const validity = sliceValidity(vector.validity, start, length, arena);
  switch (vector.layout) {
    case "fixed":
      return { layout: "fixed", type, length, validity, values: vector.values + start * byteWidth(type) };
    case "dictionary":
      return {
        layout: "dictionary",
        type,
        length,
        validity,
        codes: vector.codes + start * 4,
        dictionary: vector.dictionary,
      };
    case "struct":
      return {
        ...vector,
        length,
        validity,
        fields: vector.fields.map((field) => sliceVector(field, start, length, arena)),
      };
    default:
      return { ...vector, length, validity, offsets: vector.offsets + start * 4 };
  }
}

/** The bytes or elements that the vector's rows cover. */
export function offsetRange(vector: TextVector | ListVector, heap: Heap): { start: number; length: number } {
  const offsets = heap.uint32s(vector.offsets, vector.length + 1);
  return { start: offsets[0], length: offsets[vector.length] - offsets[0] };
}
