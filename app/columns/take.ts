import { nullVector } from "./allocate";
import type { Arena } from "./arena";
import { BLOCK_ROWS } from "./kernels";
import { byteWidth } from "./types";
import { ALL_VALID, bitmapBytes, type ListVector, type Pointer, type TextVector, type Vector } from "./vector";

/** Row numbers (i32) in any order, with repeats. */
export interface Selection {
  readonly rows: Pointer;
  readonly count: number;
  /** Set if some row may be -1, which gives NULL. */
  readonly hasMissing?: boolean;
}

/** Gathers the selected rows into `arena`. A dictionary is shared, not copied. */
export function take(vector: Vector, selection: Selection, arena: Arena): Vector {
  const { type } = vector;
  const { count: length } = selection;
  if (vector.length === 0) return nullVector(type, length, arena);
  const validity = takeValidity(vector.validity, selection, arena);
  switch (vector.layout) {
    case "fixed":
      return {
        layout: "fixed",
        type,
        length,
        validity,
        values: takeFixed(byteWidth(type), vector.values, selection, arena),
      };
    case "dictionary": {
      const codes = takeFixed(4, vector.codes, selection, arena);
      return { layout: "dictionary", type, length, validity, codes, dictionary: vector.dictionary };
    }
    case "text":
      return takeText(vector, selection, validity, arena);
    case "struct":
      return {
        layout: "struct",
        type,
        length,
        validity,
        fields: vector.fields.map((field) => take(field, selection, arena)),
      };
    case "list":
      return takeList(vector, selection, validity, arena);
  }
}

/** The same values without a dictionary at the top. Any other vector is returned as it is. */
export function flatten(vector: Vector, arena: Arena): Vector {
  if (vector.layout !== "dictionary") return vector;
  return takeText(vector.dictionary, { rows: vector.codes, count: vector.length }, vector.validity, arena);
}

/** Gathers from a bare array of values that are 1, 4, 8 or 16 bytes wide. */
export function takeFixed(width: number, values: Pointer, { rows, count }: Selection, arena: Arena): Pointer {
  const taken = arena.allocate(count * width);
  arena.kernels.takeFixed(width, values, rows, count, taken);
  return taken;
}

/** The rows in which a BOOLEAN vector is true. */
export function selectTrue(condition: Vector, arena: Arena): Selection {
  if (condition.layout !== "fixed") throw new Error(`A condition cannot have the ${condition.layout} layout.`);
  const rows = arena.allocate(condition.length * 4);
  return { rows, count: arena.kernels.selectFlagged(condition.values, condition.validity, 1, condition.length, rows) };
}

export function takeValidity(validity: Pointer, { rows, count, hasMissing }: Selection, arena: Arena): Pointer {
  if (validity === ALL_VALID && !hasMissing) return ALL_VALID;
  const taken = arena.allocate(bitmapBytes(count));
  return arena.kernels.takeValidity(validity, rows, count, taken) === count ? ALL_VALID : taken;
}

function takeText(vector: TextVector, { rows, count }: Selection, validity: Pointer, arena: Arena): TextVector {
  const offsets = arena.allocate((count + 1) * 4);
  const starts = arena.allocate(count * 4 + Math.min(count, BLOCK_ROWS) * 4);
  const bytes = arena.allocate(arena.kernels.takeOffsets(vector.offsets, rows, count, starts, offsets));
  arena.kernels.takeText(vector.bytes, starts, offsets, count, bytes, starts + count * 4);
  arena.free(starts);
  return { layout: "text", type: vector.type, length: count, validity, offsets, bytes };
}

function takeList(vector: ListVector, { rows, count }: Selection, validity: Pointer, arena: Arena): ListVector {
  const offsets = arena.allocate((count + 1) * 4);
  const starts = arena.allocate(count * 4);
  const elementCount = arena.kernels.takeOffsets(vector.offsets, rows, count, starts, offsets);
  const elementRows = arena.allocate(elementCount * 4);
  arena.kernels.listElementRows(starts, offsets, count, elementRows);
  const elements = take(vector.elements, { rows: elementRows, count: elementCount }, arena);
  return { layout: "list", type: vector.type, length: count, validity, offsets, elements };
}
