import type { Arena } from "./arena";
import { byteWidth, type DataType, STRING } from "./types";
import { ALL_VALID, bitmapBytes, type FixedVector, type Pointer, type TextVector, type Vector } from "./vector";

/** The values are left for a kernel to fill. */
export function allocateFixed(
  type: DataType,
  length: number,
  arena: Arena,
  validity: Pointer = ALL_VALID,
): FixedVector {
  return { layout: "fixed", type, length, validity, values: arena.allocate(length * byteWidth(type)) };
}

/** The offsets and bytes are left for a kernel to fill. */
export function allocateText(
  length: number,
  byteCount: number,
  arena: Arena,
  validity: Pointer = ALL_VALID,
): TextVector {
  const offsets = arena.allocate((length + 1) * 4);
  return { layout: "text", type: STRING, length, validity, offsets, bytes: arena.allocate(byteCount) };
}

export function nullVector(type: DataType, length: number, arena: Arena): Vector {
  const validity = arena.allocateZeroed(bitmapBytes(length));
  const base = { type, length, validity };
  switch (type.kind) {
    case "string":
      return { layout: "text", ...base, offsets: arena.allocateZeroed((length + 1) * 4), bytes: validity };
    case "struct":
      return { layout: "struct", ...base, fields: type.fields.map((field) => nullVector(field.type, length, arena)) };
    case "array": {
      const offsets = arena.allocateZeroed((length + 1) * 4);
      return { layout: "list", ...base, offsets, elements: nullVector(type.element, 0, arena) };
    }
    default:
      return { layout: "fixed", ...base, values: arena.allocateZeroed(length * byteWidth(type)) };
  }
}

/** The row numbers from `first` on. */
export function rowSequence(first: number, count: number, arena: Arena): Pointer {
  const rows = arena.allocate(count * 4);
  arena.kernels.fillSequence(rows, first, count);
  return rows;
}
