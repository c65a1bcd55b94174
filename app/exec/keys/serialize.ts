import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { offsetRange, sliceVector } from "../../columns/slice";
import { flatten, takeFixed } from "../../columns/take";
import { BIGINT, byteWidth, STRING } from "../../columns/types";
import { ALL_VALID, type FixedVector, type ListVector, type TextVector, type Vector } from "../../columns/vector";

export interface Ordering {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export const ASCENDING: Ordering = { descending: false, nullsFirst: true };

// The kernels mark a valid value with 2.
const NULL_FIRST_MARKER = 1;
const NULL_LAST_MARKER = 3;

/** Doubles as integers that compare as the doubles do. Any other vector is returned as it is. */
export function orderable(vector: FixedVector, arena: Arena): FixedVector {
  if (vector.type.kind !== "double") return vector;
  const ordered = allocateFixed(BIGINT, vector.length, arena, vector.validity);
  arena.kernels.orderDoubles(vector.values, vector.length, ordered.values);
  return ordered;
}

/**
 * One byte string a row for columns of any type. Equal rows get equal strings, the strings sort as the rows do,
 * and none is a prefix of another.
 */
export function serialize(
  vectors: readonly Vector[],
  length: number,
  arena: Arena,
  orderings?: readonly Ordering[],
): TextVector {
  const { kernels } = arena;
  const parts = vectors.map((vector) => simplify(vector, arena));
  const offsets = arena.allocate((length + 1) * 4);
  const fixedBytes = parts.reduce((total, part) => total + 1 + (part.layout === "fixed" ? byteWidth(part.type) : 0), 0);
  kernels.fillInt32(offsets, fixedBytes, length);
  for (const part of parts)
    if (part.layout === "text") kernels.addTextLengths(part.offsets, part.validity, length, offsets);
  const bytes = arena.allocate(kernels.lengthsToOffsets(offsets, length));
  const cursors = arena.copyOf(offsets, length * 4);
  for (const [index, part] of parts.entries()) {
    const { descending, nullsFirst } = orderings?.[index] ?? ASCENDING;
    const marker = nullsFirst ? NULL_FIRST_MARKER : NULL_LAST_MARKER;
    const flip = descending ? -1 : 0;
    if (part.layout === "fixed") {
      kernels.appendIntegers(byteWidth(part.type), part.values, part.validity, marker, flip, length, cursors, bytes);
    } else {
      const bias = vectors[index].type.kind === "string" ? 1 : 0;
      kernels.appendBytes(part.offsets, part.bytes, part.validity, marker, flip, bias, length, cursors, bytes);
    }
  }
  arena.free(cursors);
  return { layout: "text", type: STRING, length, validity: ALL_VALID, offsets, bytes };
}

function simplify(vector: Vector, arena: Arena): FixedVector | TextVector {
  switch (vector.layout) {
    case "fixed":
      return orderable(vector, arena);
    case "struct":
      return { ...serialize(vector.fields, vector.length, arena), validity: vector.validity };
    case "list":
      return serializeLists(vector, arena);
    default:
      return flatten(vector, arena) as TextVector;
  }
}

/** Serialized elements lie end to end, so a list is the bytes from its first element to its last. */
function serializeLists(lists: ListVector, arena: Arena): TextVector {
  const range = offsetRange(lists, arena.heap);
  const elements = serialize([sliceVector(lists.elements, range.start, range.length, arena)], range.length, arena);
  const count = lists.length + 1;
  const rows = arena.allocate(count * 4);
  arena.kernels.addToInt32s(lists.offsets, -range.start, count, rows);
  const offsets = takeFixed(4, elements.offsets, { rows, count }, arena);
  return { ...elements, length: lists.length, validity: lists.validity, offsets };
}
