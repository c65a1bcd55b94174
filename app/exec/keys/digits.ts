// A column of integers within known bounds is one digit of a packed key: see wasm-kernels/keys/pack.ts.
import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import type { Bounds } from "../../columns/table";
import { BIGINT, type DataType, fitsWord, INT } from "../../columns/types";
import type { FixedVector, Vector } from "../../columns/vector";
import { orderable } from "./serialize";

export const WORD_VALUES = 2n ** 64n;

const INT_BOUNDS: Bounds = { min: -(2n ** 31n), max: 2n ** 31n - 1n };
/** From minus infinity to NaN, as `orderable` numbers them. */
const DOUBLE_BOUNDS: Bounds = { min: ~0x7ff0000000000000n, max: 0x7ff8000000000000n };

/** What the type alone promises of the column's integers; nothing if they may not fit a word. */
export function typeBounds(type: DataType): Bounds | undefined {
  switch (type.kind) {
    case "void":
    case "boolean":
      return { min: 0n, max: 1n };
    case "int":
    case "date":
      return INT_BOUNDS;
    case "double":
      return DOUBLE_BOUNDS;
    case "decimal":
      return fitsWord(type) ? { min: -(10n ** BigInt(type.precision)), max: 10n ** BigInt(type.precision) } : undefined;
    default:
      return undefined;
  }
}

export function widest(a: Bounds, b: Bounds): Bounds {
  return { min: (a.min < b.min ? a : b).min, max: (a.max > b.max ? a : b).max };
}

/** The values within the bounds, one digit for all values outside them, and one for NULL. */
export function radixOf({ min, max }: Bounds): bigint {
  return max - min + 3n;
}

/** A column that fits a word as integers in the same order, or a dictionary-encoded one as its codes. */
export function asIntegers(vector: Vector, arena: Arena): FixedVector {
  const { type, length, validity } = vector;
  if (vector.layout === "dictionary") return { layout: "fixed", type: INT, length, validity, values: vector.codes };
  // Plain text in a column with a dictionary is all NULL.
  if (vector.layout !== "fixed") return allocateFixed(INT, length, arena, validity);
  if (type.kind !== "decimal") return orderable(vector, arena);
  const narrowed = allocateFixed(BIGINT, length, arena, validity);
  arena.kernels.narrowDecimalKeys(vector.values, length, narrowed.values);
  return narrowed;
}
