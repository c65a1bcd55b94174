// The worker's half of handing over a table. It needs no apache-arrow, which keeps the worker small.
import { Arena } from "../../columns/arena";
import { countNulls } from "../../columns/bitmap";
import type { Heap } from "../../columns/heap";
import { offsetRange, sliceVector } from "../../columns/slice";
import type { Chunk, Table } from "../../columns/table";
import { flatten } from "../../columns/take";
import { byteWidth, type Field } from "../../columns/types";
import { bitmapBytes, type ListVector, type Pointer, type TextVector, type Vector } from "../../columns/vector";

/** Below this, a dictionary saves nothing worth a less plain type. */
const MIN_ENCODED_ROWS = 1000;
const ALIGNMENT = 8;

interface Span {
  readonly start: number;
  readonly length: number;
}

/** A vector in Arrow's layout, as spans of its chunk's buffer. */
export interface VectorCopy {
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Span;
  readonly offsets?: Span;
  /** Fixed values, the bits of booleans, text or codes. */
  readonly values?: Span;
  readonly children: readonly VectorCopy[];
}

export interface ChunkCopy {
  readonly rowCount: number;
  readonly buffer: ArrayBuffer;
  readonly vectors: readonly VectorCopy[];
}

export interface SchemaCopy {
  readonly fields: readonly Field[];
  /** For each encoded column, a chunk whose one vector is the dictionary. */
  readonly dictionaries: readonly (ChunkCopy | undefined)[];
}

export interface TableCopy extends SchemaCopy {
  readonly chunks: readonly ChunkCopy[];
}

/** Each chunk has a buffer of its own, so the size of a result is not bound by that of an ArrayBuffer. */
export function copyOut(table: Table, heap: Heap): { copy: TableCopy; transfer: ArrayBuffer[] } {
  const scratch = new Arena(heap, heap.createRegion());
  try {
    const schema = copySchema(table, scratch);
    const chunks = table.chunks.map((chunk) => copyChunk(chunk, schema.dictionaries, scratch));
    const transfer = [...schema.dictionaries, ...chunks].flatMap((chunk) => (chunk ? [chunk.buffer] : []));
    return { copy: { ...schema, chunks }, transfer };
  } finally {
    heap.release(scratch.region);
  }
}

export function copySchema({ fields, facts, rowCount }: Table, scratch: Arena): SchemaCopy {
  const dictionaries = facts.map(({ dictionary }) => {
    if (!dictionary || rowCount < Math.max(MIN_ENCODED_ROWS, dictionary.length)) return undefined;
    return copyChunk({ rowCount: dictionary.length, vectors: [dictionary] }, [], scratch);
  });
  return { fields, dictionaries };
}

export function copyChunk(
  { rowCount, vectors }: Chunk,
  dictionaries: SchemaCopy["dictionaries"],
  scratch: Arena,
): ChunkCopy {
  const { heap, kernels } = scratch;
  const pieces: (Span & { pointer: Pointer })[] = [];
  let size = 0;
  function take(pointer: Pointer, length: number): Span {
    const span = { start: size, length };
    pieces.push({ ...span, pointer });
    size += Math.ceil(length / ALIGNMENT) * ALIGNMENT;
    return span;
  }
  function takeOffsets(vector: TextVector | ListVector, start: number): Span {
    const bytes = (vector.length + 1) * 4;
    if (start === 0) return take(vector.offsets, bytes);
    const rebased = scratch.allocate(bytes);
    kernels.addToInt32s(vector.offsets, -start, vector.length + 1, rebased);
    return take(rebased, bytes);
  }
  function describe(given: Vector, keepsCodes: boolean): VectorCopy {
    const vector = keepsCodes ? given : flatten(given, scratch);
    const { length } = vector;
    const nullCount = countNulls(vector, heap);
    const validity = nullCount > 0 ? take(vector.validity, bitmapBytes(length)) : undefined;
    const base = { length, nullCount, validity, children: [] };
    if (vector.layout === "dictionary") return { ...base, values: take(vector.codes, length * 4) };
    if (vector.layout === "struct") return { ...base, children: vector.fields.map((field) => describe(field, false)) };
    if (vector.layout === "fixed") {
      if (vector.type.kind !== "boolean")
        return { ...base, values: take(vector.values, length * byteWidth(vector.type)) };
      const bits = scratch.allocate(bitmapBytes(length));
      kernels.packBits(vector.values, length, bits);
      return { ...base, values: take(bits, bitmapBytes(length)) };
    }
    const range = offsetRange(vector, heap);
    const offsets = takeOffsets(vector, range.start);
    if (vector.layout === "text") return { ...base, offsets, values: take(vector.bytes + range.start, range.length) };
    return {
      ...base,
      offsets,
      children: [describe(sliceVector(vector.elements, range.start, range.length, scratch), false)],
    };
  }

  const copies = vectors.map((vector, column) => describe(vector, dictionaries[column] !== undefined));
  const bytes = new Uint8Array(size);
  for (const { pointer, start, length } of pieces) bytes.set(heap.bytes(pointer, length), start);
  scratch.reset();
  return { rowCount, buffer: bytes.buffer, vectors: copies };
}
