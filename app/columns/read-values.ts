import type { Heap } from "./heap";
import type { Table } from "./table";
import type { Value } from "./types";
import {
  ALL_VALID,
  bitmapBytes,
  type DictionaryVector,
  type FixedVector,
  type TextVector,
  type Vector,
} from "./vector";

// A leading U+FEFF is part of a value, not a byte-order mark.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Reads rows out of WebAssembly memory one value at a time: for display, export and rare functions, not hot paths. */
export function readValues(
  vector: Vector,
  heap: Heap,
  start: number = 0,
  count: number = vector.length - start,
): Value[] {
  const values = readIgnoringNulls(vector, heap, start, count);
  if (vector.validity === ALL_VALID) return values;
  const validity = heap.bytes(vector.validity, bitmapBytes(vector.length));
  for (let row = start; row < start + count; row++) {
    if (((validity[row >>> 3] >>> (row & 7)) & 1) === 0) values[row - start] = null;
  }
  return values;
}

/** Up to `count` rows from `start` on, each a list of values. */
export function readRows(table: Table, heap: Heap, start: number = 0, count: number = table.rowCount): Value[][] {
  const rows: Value[][] = [];
  let skip = start;
  for (const chunk of table.chunks) {
    const length = Math.min(chunk.rowCount - skip, count - rows.length);
    if (length > 0) {
      const columns = chunk.vectors.map((vector) => readValues(vector, heap, skip, length));
      for (let row = 0; row < length; row++) rows.push(columns.map((column) => column[row]));
    }
    skip = Math.max(0, skip - chunk.rowCount);
  }
  return rows;
}

function readIgnoringNulls(vector: Vector, heap: Heap, start: number, count: number): Value[] {
  switch (vector.layout) {
    case "fixed":
      return readFixed(vector, heap, start, count);
    case "text":
      return readText(vector, heap, start, count);
    case "dictionary":
      return readDictionary(vector, heap, start, count);
    case "struct": {
      const fields = vector.fields.map((field) => readValues(field, heap, start, count));
      return listOf(count, (row) => fields.map((field) => field[row]));
    }
    case "list": {
      const offsets = heap.uint32s(vector.offsets + start * 4, count + 1);
      const first = offsets[0];
      const elements = readValues(vector.elements, heap, first, offsets[count] - first);
      return listOf(count, (row) => elements.slice(offsets[row] - first, offsets[row + 1] - first));
    }
  }
}

function readFixed({ type, values }: FixedVector, heap: Heap, start: number, count: number): Value[] {
  switch (type.kind) {
    case "int":
    case "date":
      return plainList(heap.int32s(values + start * 4, count));
    case "bigint":
    case "timestamp":
      return plainList(heap.int64s(values + start * 8, count));
    case "double":
      return plainList(heap.float64s(values + start * 8, count));
    case "decimal": {
      const halves = heap.int64s(values + start * 16, count * 2);
      return Array.from(
        { length: count },
        (_, row) => (halves[row * 2 + 1] << 64n) | BigInt.asUintN(64, halves[row * 2]),
      );
    }
    default:
      return plainList(heap.bytes(values + start, count)).map((byte) => byte !== 0);
  }
}

function readText(vector: TextVector, heap: Heap, start: number, count: number): string[] {
  const offsets = heap.uint32s(vector.offsets + start * 4, count + 1);
  const first = offsets[0];
  // TextDecoder refuses shared memory.
  const bytes = heap.bytes(vector.bytes + first, offsets[count] - first).slice();
  const whole = decoder.decode(bytes);
  const oneBytePerCharacter = whole.length === bytes.length;
  return listOf(count, (row) => {
    const from = offsets[row] - first;
    const to = offsets[row + 1] - first;
    return oneBytePerCharacter ? whole.slice(from, to) : decoder.decode(bytes.subarray(from, to));
  });
}

function readDictionary({ codes, dictionary }: DictionaryVector, heap: Heap, start: number, count: number): string[] {
  const rowCodes = heap.int32s(codes + start * 4, count);
  if (dictionary.length > count * 4) return listOf(count, (row) => readText(dictionary, heap, rowCodes[row], 1)[0]);
  const entries = readText(dictionary, heap, 0, dictionary.length);
  return listOf(count, (row) => entries[rowCodes[row]]);
}

/** Several times quicker than `Array.from`, which goes through an iterator. */
function listOf<T>(count: number, valueAt: (row: number) => T): T[] {
  const list = new Array<T>(count);
  for (let row = 0; row < count; row++) list[row] = valueAt(row);
  return list;
}

function plainList<T>(view: ArrayLike<T>): T[] {
  return listOf(view.length, (row) => view[row]);
}
