import { allocateFixed, allocateText, nullVector } from "./allocate";
import type { Arena } from "./arena";
import { take } from "./take";
import type { DataType, Value } from "./types";
import { ALL_VALID, bitmapBytes, type FixedVector, type Pointer, type TextVector, type Vector } from "./vector";

const encoder = new TextEncoder();
/** Well below the longest string that an engine allows. */
const MAX_JOINED_UNITS = 2 ** 27;

/** Writes values into WebAssembly memory one at a time: for literals, rare functions and row-wise file formats. */
export function vectorOf(values: readonly Value[], type: DataType, arena: Arena): Vector {
  const { length } = values;
  const validity = writeValidity(values, arena);
  switch (type.kind) {
    case "string":
      return writeText(values as readonly (string | null)[], validity, arena);
    case "struct": {
      const structs = values as readonly (readonly Value[] | null)[];
      const fields = type.fields.map((field, index) => {
        const fieldValues = structs.map((struct) => struct?.[index] ?? null);
        return vectorOf(fieldValues, field.type, arena);
      });
      return { layout: "struct", type, length, validity, fields };
    }
    case "array": {
      const lists = (values as readonly (readonly Value[] | null)[]).map((list) => list ?? []);
      const offsets = arena.allocateZeroed((length + 1) * 4);
      const view = arena.heap.uint32s(offsets, length + 1);
      for (const [row, list] of lists.entries()) view[row + 1] = view[row] + list.length;
      const elements = vectorOf(lists.flat(), type.element, arena);
      return { layout: "list", type, length, validity, offsets, elements };
    }
    default:
      return writeFixed(values, allocateFixed(type, length, arena, validity), arena);
  }
}

/** One value, `length` times. Text becomes a dictionary of one entry. */
export function repeatValue(value: Value, type: DataType, length: number, arena: Arena): Vector {
  if (value === null) return nullVector(type, length, arena);
  const single = vectorOf([value], type, arena);
  const zeros = arena.allocateZeroed(length * 4);
  if (single.layout !== "text") return take(single, { rows: zeros, count: length }, arena);
  return { layout: "dictionary", type, length, validity: ALL_VALID, codes: zeros, dictionary: single };
}

function writeValidity(values: readonly Value[], arena: Arena): Pointer {
  if (!values.includes(null)) return ALL_VALID;
  const validity = arena.allocateZeroed(bitmapBytes(values.length));
  const bitmap = arena.heap.bytes(validity, bitmapBytes(values.length));
  for (let row = 0; row < values.length; row++) if (values[row] !== null) bitmap[row >>> 3] |= 1 << (row & 7);
  return validity;
}

function writeFixed(values: readonly Value[], vector: FixedVector, { heap }: Arena): FixedVector {
  const { length, values: pointer } = vector;
  const numbers = values as readonly number[];
  const bigints = values as readonly (bigint | null)[];
  // A typed array stores null as 0, apart from one of bigints.
  switch (vector.type.kind) {
    case "int":
    case "date":
      heap.int32s(pointer, length).set(numbers);
      break;
    case "double":
      heap.float64s(pointer, length).set(numbers);
      break;
    case "bigint":
    case "timestamp":
      heap.int64s(pointer, length).set(bigints.map((value) => value ?? 0n));
      break;
    case "decimal":
      heap.int64s(pointer, length * 2).set(bigints.flatMap((value) => [value ?? 0n, (value ?? 0n) >> 64n]));
      break;
    default:
      heap.bytes(pointer, length).set(numbers);
  }
  return vector;
}

function writeText(values: readonly (string | null)[], validity: Pointer, arena: Arena): TextVector {
  const { bytes, offsets } = encodeAscii(values) ?? encodeEach(values);
  const vector = allocateText(values.length, bytes.length, arena, validity);
  // Browsers refuse to encode straight into shared memory.
  arena.heap.uint32s(vector.offsets, offsets.length).set(offsets);
  arena.heap.bytes(vector.bytes, bytes.length).set(bytes);
  return vector;
}

interface EncodedText {
  readonly bytes: Uint8Array;
  readonly offsets: Uint32Array;
}

/** One call to the encoder serves all rows if each character is a byte. */
function encodeAscii(values: readonly (string | null)[]): EncodedText | undefined {
  const offsets = new Uint32Array(values.length + 1);
  let units = 0;
  for (let row = 0; row < values.length; row++) {
    units += values[row]?.length ?? 0;
    offsets[row + 1] = units;
  }
  if (units > MAX_JOINED_UNITS) return undefined;
  const bytes = encoder.encode(values.join(""));
  return bytes.length === units ? { bytes, offsets } : undefined;
}

function encodeEach(values: readonly (string | null)[]): EncodedText {
  // A UTF-16 unit takes at most three bytes.
  const bytes = new Uint8Array(values.reduce((units, value) => units + (value?.length ?? 0), 0) * 3);
  const offsets = new Uint32Array(values.length + 1);
  for (let row = 0; row < values.length; row++) {
    offsets[row + 1] = offsets[row] + encoder.encodeInto(values[row] ?? "", bytes.subarray(offsets[row])).written;
  }
  return { bytes: bytes.subarray(0, offsets[values.length]), offsets };
}
