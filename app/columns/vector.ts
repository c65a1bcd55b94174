import type { DataType } from "./types";

/** A byte address in WebAssembly memory, up to 4 GiB: never apply `|`, `&` or `>>` to one. */
export type Pointer = number;

/** The validity pointer of a vector without nulls. */
export const ALL_VALID: Pointer = 0;

interface VectorBase {
  readonly type: DataType;
  readonly length: number;
  /** One bit a row, lowest bit first, set where the row is not NULL; or ALL_VALID. Bits past `length` mean nothing. */
  readonly validity: Pointer;
}

/** `byteWidth(type)` bytes a row; a BOOLEAN is the byte 0 or 1. A NULL row may hold any bytes. */
export interface FixedVector extends VectorBase {
  readonly layout: "fixed";
  readonly values: Pointer;
}

/** Row i is the UTF-8 from `bytes + offsets[i]` up to `bytes + offsets[i + 1]`. Offsets are u32, and may start above 0. */
export interface TextVector extends VectorBase {
  readonly layout: "text";
  readonly offsets: Pointer;
  readonly bytes: Pointer;
}

/**
 * Row i is entry `codes[i]` (i32) of the dictionary, which is never empty and holds no NULL.
 * A NULL row still has a code in range. Entries may repeat or go unused, unless `ColumnFacts.dictionary` says otherwise.
 */
export interface DictionaryVector extends VectorBase {
  readonly layout: "dictionary";
  readonly codes: Pointer;
  readonly dictionary: TextVector;
}

/** Each field is as long as the struct, and is NULL wherever the struct is. */
export interface StructVector extends VectorBase {
  readonly layout: "struct";
  readonly fields: readonly Vector[];
}

/** Row i is `elements` from `offsets[i]` up to `offsets[i + 1]`. Offsets are u32, and may start above 0. */
export interface ListVector extends VectorBase {
  readonly layout: "list";
  readonly offsets: Pointer;
  readonly elements: Vector;
}

/**
 * A run of one column's values in Arrow's layout. It is plain data, so any thread can be handed one,
 * and it is never changed once filled, so vectors share buffers freely.
 */
export type Vector = FixedVector | TextVector | DictionaryVector | StructVector | ListVector;

export function bitmapBytes(length: number): number {
  return Math.ceil(length / 8);
}
