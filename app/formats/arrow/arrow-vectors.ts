import { DataType as ArrowType, type Vector as ArrowVector, type Data, DateUnit, TimeUnit, Type } from "apache-arrow";
import { allocateFixed, nullVector } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { maskVector } from "../../columns/bitmap";
import { concatenate } from "../../columns/concatenate";
import { sliceValidity } from "../../columns/slice";
import { take } from "../../columns/take";
import { byteWidth, type DataType, STRING } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import type { OnChange } from "../foreign-values";
import { writeBytes } from "../write-memory";
import { arrowValues } from "./arrow-values";

export interface Conversion {
  readonly scratch: Arena;
  /** Dictionaries are copied here once, and serve every batch. */
  readonly home: Arena;
  readonly dictionaries: Map<ArrowVector, Vector>;
  readonly onChange: OnChange;
}

/** Copies some rows into WebAssembly memory. Kernels trust offsets and codes, so those from a file are checked here. */
export function fromArrowData(
  data: Data,
  type: DataType,
  start: number,
  length: number,
  conversion: Conversion,
): Vector {
  const { scratch } = conversion;
  if (start + length > data.length) throw new Error("a column is too short");
  if (type.kind === "void" || length === 0) return nullVector(type, length, scratch);
  const validity = data.nullCount > 0 ? copyBits(data.nullBitmap, start, length, scratch) : ALL_VALID;
  if (data.dictionary) return fromDictionary(data, type, start, length, validity, conversion);
  if (type.kind === "struct") {
    const fields = type.fields.map((field, index) =>
      fromArrowData(data.children[index], field.type, start, length, conversion),
    );
    return maskVector({ layout: "struct", type, length, validity: ALL_VALID, fields }, validity, scratch);
  }
  if (type.kind === "array") {
    const { offsets, first, count } = copyOffsets(data, start, length, scratch);
    const elements = fromArrowData(data.children[0], type.element, first, count, conversion);
    return { layout: "list", type, length, validity, offsets, elements };
  }
  if (type.kind === "boolean") {
    const vector = allocateFixed(type, length, scratch, validity);
    scratch.kernels.unpackBits(copyBits(data.values, start, length, scratch), length, vector.values);
    return vector;
  }
  const text =
    data.typeId === Type.Utf8 || data.typeId === Type.LargeUtf8
      ? copyText(data, start, length, validity, scratch)
      : undefined;
  if (text) return text;
  if (!hasOurLayout(data.type, type))
    return vectorOf(arrowValues(data, type, start, length, conversion.onChange), type, scratch);
  const width = byteWidth(type);
  return {
    layout: "fixed",
    type,
    length,
    validity,
    values: copyRange(data.values, start * width, length * width, scratch),
  };
}

function hasOurLayout(type: ArrowType, ours: DataType): boolean {
  if (ArrowType.isInt(type)) return type.isSigned && type.bitWidth >= 32;
  if (ArrowType.isDecimal(type)) return type.bitWidth === 128 && ours.kind === "decimal";
  if (ArrowType.isTimestamp(type)) return type.unit === TimeUnit.MICROSECOND;
  if (ArrowType.isDate(type)) return type.unit === DateUnit.DAY;
  return ArrowType.isFloat(type) && type.ArrayType === Float64Array;
}

function copyRange(values: ArrayBufferView, start: number, length: number, arena: Arena): Pointer {
  if (start + length > values.byteLength) throw new Error("a buffer is too short");
  return writeBytes(new Uint8Array(values.buffer, values.byteOffset + start, length), arena);
}

function copyBits(bits: Uint8Array, start: number, length: number, arena: Arena): Pointer {
  const copy = copyRange(bits, Math.floor(start / 8), bitmapBytes((start % 8) + length), arena);
  return sliceValidity(copy, start % 8, length, arena);
}

function copyOffsets(
  data: Data,
  start: number,
  length: number,
  arena: Arena,
): { offsets: Pointer; first: number; count: number } {
  const offsets = arena.allocate((length + 1) * 4);
  const view = arena.heap.uint32s(offsets, length + 1);
  const { valueOffsets, stride } = data;
  const isFixedSize = data.typeId === Type.FixedSizeList;
  const first = isFixedSize ? start * stride : Number(valueOffsets[start]);
  let count = 0;
  for (let row = 0; row <= length; row++) {
    const offset = isFixedSize ? row * stride : Number(valueOffsets[start + row]) - first;
    if (!(offset >= count && first >= 0)) throw new Error("offsets are out of order");
    view[row] = count = offset;
  }
  return { offsets, first, count };
}

/** Undefined if some value is not UTF-8. */
function copyText(data: Data, start: number, length: number, validity: Pointer, arena: Arena): TextVector | undefined {
  const { heap, kernels } = arena;
  const { offsets, first, count } = copyOffsets(data, start, length, arena);
  const bytes = copyRange(data.values, first, count, arena);
  const view = heap.bytes(bytes, count + 1);
  view[count] = 0;
  if (kernels.measureAscii(bytes, count) < count) {
    const splitsCharacter = heap.uint32s(offsets, length).some((offset) => (view[offset] & 0xc0) === 0x80);
    if (splitsCharacter || kernels.measureUtf8(bytes, count + 1) <= count) return undefined;
  }
  return { layout: "text", type: STRING, length, validity, offsets, bytes };
}

function fromDictionary(
  data: Data,
  type: DataType,
  start: number,
  length: number,
  validity: Pointer,
  conversion: Conversion,
): Vector {
  const { scratch, home, dictionaries } = conversion;
  const source = data.dictionary as ArrowVector;
  let entries = dictionaries.get(source);
  if (!entries) {
    const parts = source.data.map((part) => fromArrowData(part, type, 0, part.length, conversion));
    entries = concatenate(parts, type, home);
    dictionaries.set(source, entries);
  }
  if (entries.length === 0) return nullVector(type, length, scratch);
  const codes = scratch.allocate(length * 4);
  const view = scratch.heap.int32s(codes, length);
  for (let row = 0; row < length; row++) {
    const code = Number(data.values[start + row]);
    const isInRange = code >= 0 && code < entries.length;
    if (!isInRange && data.getValid(start + row)) throw new Error("a dictionary lacks an entry");
    view[row] = isInRange ? code : 0;
  }
  if (entries.layout === "text" && entries.validity === ALL_VALID) {
    return { layout: "dictionary", type, length, validity, codes, dictionary: entries };
  }
  return maskVector(take(entries, { rows: codes, count: length }, scratch), validity, scratch);
}
