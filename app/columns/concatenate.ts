import { nullVector } from "./allocate";
import { Arena } from "./arena";
import { offsetRange, sliceVector } from "./slice";
import { flatten } from "./take";
import { byteWidth, type DataType } from "./types";
import {
  ALL_VALID,
  bitmapBytes,
  type DictionaryVector,
  type FixedVector,
  type ListVector,
  type Pointer,
  type StructVector,
  type TextVector,
  type Vector,
} from "./vector";

/**
 * Copies the vectors into `arena`, end to end. The copy points at nothing outside the arena but `dictionary`:
 * if that is given, every part must be encoded with it, or be all NULL.
 */
export function concatenate(parts: readonly Vector[], type: DataType, arena: Arena, dictionary?: TextVector): Vector {
  const length = parts.reduce((total, part) => total + part.length, 0);
  if (length === 0) return nullVector(type, 0, arena);
  const validity = joinValidity(parts, length, arena);
  if (dictionary) {
    return { layout: "dictionary", type, length, validity, codes: joinCodes(parts, length, arena), dictionary };
  }
  switch (type.kind) {
    case "string":
      return { layout: "text", type, length, validity, ...joinText(parts, length, arena) };
    case "struct": {
      const fields = type.fields.map((field, index) => {
        const fieldParts = (parts as StructVector[]).map((part) => part.fields[index]);
        return concatenate(fieldParts, field.type, arena);
      });
      return { layout: "struct", type, length, validity, fields };
    }
    case "array": {
      const lists = parts as ListVector[];
      const elementParts = lists.map((list) => {
        const range = offsetRange(list, arena.heap);
        return sliceVector(list.elements, range.start, range.length, arena);
      });
      const elements = concatenate(elementParts, type.element, arena);
      return { layout: "list", type, length, validity, offsets: joinOffsets(lists, length, arena), elements };
    }
    default:
      return {
        layout: "fixed",
        type,
        length,
        validity,
        values: joinValues(parts as FixedVector[], type, length, arena),
      };
  }
}

/** A copy that points at nothing outside the arena but `dictionary`. */
export function copyVector(vector: Vector, arena: Arena, dictionary?: TextVector): Vector {
  return concatenate([vector], vector.type, arena, dictionary);
}

function joinValidity(parts: readonly Vector[], length: number, arena: Arena): Pointer {
  if (parts.every((part) => part.validity === ALL_VALID)) return ALL_VALID;
  const validity = arena.allocate(bitmapBytes(length));
  let row = 0;
  for (const part of parts) {
    arena.kernels.copyBits(validity, row, part.validity, 0, part.length);
    row += part.length;
  }
  return validity;
}

function joinValues(parts: readonly FixedVector[], type: DataType, length: number, arena: Arena): Pointer {
  const width = byteWidth(type);
  const values = arena.allocate(length * width);
  let next = values;
  for (const part of parts) {
    arena.kernels.copyBytes(next, part.values, part.length * width);
    next += part.length * width;
  }
  return values;
}

function joinCodes(parts: readonly Vector[], length: number, arena: Arena): Pointer {
  const codes = arena.allocate(length * 4);
  let next = codes;
  for (const part of parts) {
    if (part.layout === "dictionary") arena.kernels.copyBytes(next, part.codes, part.length * 4);
    else arena.kernels.fillBytes(next, 0, part.length * 4);
    next += part.length * 4;
  }
  return codes;
}

function joinOffsets(parts: readonly (TextVector | ListVector)[], length: number, arena: Arena): Pointer {
  const offsets = arena.allocate((length + 1) * 4);
  let row = 0;
  let offset = 0;
  for (const part of parts) {
    const range = offsetRange(part, arena.heap);
    arena.kernels.addToInt32s(part.offsets, offset - range.start, part.length + 1, offsets + row * 4);
    row += part.length;
    offset += range.length;
  }
  return offsets;
}

function joinText(parts: readonly Vector[], length: number, arena: Arena): { offsets: Pointer; bytes: Pointer } {
  const scratch = new Arena(arena.heap, arena.region);
  const texts = (parts as (TextVector | DictionaryVector)[]).map((part) => flatten(part, scratch) as TextVector);
  const ranges = texts.map((text) => offsetRange(text, arena.heap));
  const bytes = arena.allocate(ranges.reduce((total, range) => total + range.length, 0));
  let next = bytes;
  for (const [index, range] of ranges.entries()) {
    arena.kernels.copyBytes(next, texts[index].bytes + range.start, range.length);
    next += range.length;
  }
  const offsets = joinOffsets(texts, length, arena);
  scratch.clear();
  return { offsets, bytes };
}
