// Posting an object to another thread costs microseconds, and a large table has thousands of vectors. Packed, they are
// one array of numbers and a few objects.
import { sameDictionary } from "../../columns/column-facts";
import type { Chunk } from "../../columns/table";
import { sameType } from "../../columns/types";
import type { DictionaryVector, Vector } from "../../columns/vector";

/** For each vector: which of `shapes` it is like, its validity, and the two other pointers that it may have. */
const VECTOR_WORDS = 4;

export interface PackedChunks {
  readonly rowCounts: readonly number[];
  readonly columnCount: number;
  /** Vectors whose layout, type and dictionary others share. A nested vector is its own shape. */
  readonly shapes: readonly Vector[];
  readonly words: Uint32Array;
}

export function packChunks(chunks: readonly Chunk[]): PackedChunks {
  const columnCount = chunks[0]?.vectors.length ?? 0;
  const shapes: Vector[] = [];
  const words = new Uint32Array(chunks.length * columnCount * VECTOR_WORDS);
  for (let column = 0; column < columnCount; column++) {
    for (const [index, { vectors }] of chunks.entries()) {
      const vector = vectors[column];
      if (index === 0 || !isLike(vector, shapes[shapes.length - 1])) shapes.push(vector);
      const at = (index * columnCount + column) * VECTOR_WORDS;
      words[at] = shapes.length - 1;
      words[at + 1] = vector.validity;
      if (vector.layout === "fixed") words[at + 2] = vector.values;
      else if (vector.layout === "dictionary") words[at + 2] = vector.codes;
      else if (vector.layout === "text") [words[at + 2], words[at + 3]] = [vector.offsets, vector.bytes];
    }
  }
  return { rowCounts: chunks.map(({ rowCount }) => rowCount), columnCount, shapes, words };
}

export function unpackVector(packed: PackedChunks, chunk: number, column: number): Vector {
  const { rowCounts, columnCount, shapes, words } = packed;
  const at = (chunk * columnCount + column) * VECTOR_WORDS;
  const shape = shapes[words[at]];
  const { type } = shape;
  const length = rowCounts[chunk];
  const validity = words[at + 1];
  switch (shape.layout) {
    case "fixed":
      return { layout: "fixed", type, length, validity, values: words[at + 2] };
    case "dictionary":
      return { layout: "dictionary", type, length, validity, codes: words[at + 2], dictionary: shape.dictionary };
    case "text":
      return { layout: "text", type, length, validity, offsets: words[at + 2], bytes: words[at + 3] };
    default:
      return shape;
  }
}

function unpackChunks(packed: PackedChunks): Chunk[] {
  const columns = [...Array(packed.columnCount).keys()];
  return packed.rowCounts.map((rowCount, chunk) => ({
    rowCount,
    vectors: columns.map((column) => unpackVector(packed, chunk, column)),
  }));
}

function isLike(vector: Vector, shape: Vector): boolean {
  if (vector.layout !== shape.layout || !sameType(vector.type, shape.type)) return false;
  if (vector.layout === "dictionary") return sameDictionary(vector.dictionary, (shape as DictionaryVector).dictionary);
  return vector.layout === "fixed" || vector.layout === "text";
}

/** One thread's output. `sequences` orders each chunk among those of all threads. */
export interface NumberedChunks {
  readonly chunks: PackedChunks;
  readonly sequences: readonly number[];
}

export interface NumberedChunk extends Chunk {
  readonly sequence: number;
}

export function packNumbered(chunks: readonly NumberedChunk[]): NumberedChunks {
  return { chunks: packChunks(chunks), sequences: chunks.map(({ sequence }) => sequence) };
}

export function unpackInSequence(outputs: readonly NumberedChunks[]): Chunk[] {
  return outputs
    .flatMap(({ chunks, sequences }) => unpackChunks(chunks).map((chunk, index) => ({ chunk, at: sequences[index] })))
    .sort((a, b) => a.at - b.at)
    .map(({ chunk }) => chunk);
}
