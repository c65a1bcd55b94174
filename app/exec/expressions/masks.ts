// Sets of a batch's rows, as bitmaps in its scratch memory. ALL_VALID is the set of all rows.
import { allocateFixed } from "../../columns/allocate";
import type { Selection } from "../../columns/take";
import { BOOLEAN } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type FixedVector, type Pointer, type Vector } from "../../columns/vector";
import type { Operand, Rows } from "./step";

const KEEP = 0;
const FLIP = -1;

function combine(rows: Rows, a: Pointer, flipA: number, b: Pointer, flipB: number, flipOut: number): Pointer {
  const out = rows.scratch.allocate(bitmapBytes(rows.count));
  rows.scratch.kernels.combineMasks(a, flipA, b, flipB, flipOut, rows.count, out);
  return out;
}

export function noRows(rows: Rows): Pointer {
  return rows.scratch.allocateZeroed(bitmapBytes(rows.count));
}

export function both(rows: Rows, a: Pointer, b: Pointer): Pointer {
  if (a === ALL_VALID || a === b) return b;
  return b === ALL_VALID ? a : combine(rows, a, KEEP, b, KEEP, KEEP);
}

export function either(rows: Rows, a: Pointer, b: Pointer): Pointer {
  return combine(rows, a, FLIP, b, FLIP, FLIP);
}

export function without(rows: Rows, a: Pointer, b: Pointer): Pointer {
  return combine(rows, a, KEEP, b, FLIP, KEEP);
}

export function sizeOf(rows: Rows, mask: Pointer): number {
  return mask === ALL_VALID ? rows.count : rows.scratch.kernels.countSetBits(mask, rows.count);
}

/** ALL_VALID where the mask holds every row, which lets later operators skip their checks for NULL. */
export function simplified(rows: Rows, mask: Pointer): Pointer {
  return sizeOf(rows, mask) === rows.count ? ALL_VALID : mask;
}

export function validRows(rows: Rows, { vector, mask }: Operand): Pointer {
  if (mask !== 0 || vector.validity === ALL_VALID) return vector.validity;
  return noRows(rows);
}

/** The live rows in which a BOOLEAN has the given value, and so is not NULL. */
export function rowsWhere(rows: Rows, condition: Vector, value: boolean): Pointer {
  const flags = rows.scratch.allocate(bitmapBytes(rows.count));
  rows.scratch.kernels.packBits((condition as FixedVector).values, rows.count, flags);
  const known = both(rows, rows.live, condition.validity);
  return value ? both(rows, known, flags) : without(rows, known, flags);
}

/** The BOOLEAN vector that is true in the mask's rows. */
export function booleansOf(rows: Rows, mask: Pointer, validity: Pointer = ALL_VALID): FixedVector {
  const result = allocateFixed(BOOLEAN, rows.count, rows.scratch, validity);
  if (mask === ALL_VALID) rows.scratch.kernels.fillBytes(result.values, 1, rows.count);
  else rows.scratch.kernels.unpackBits(mask, rows.count, result.values);
  return result;
}

export function selectionOf(rows: Rows, mask: Pointer): Selection {
  const out = rows.scratch.allocate(rows.count * 4);
  const flags = booleansOf(rows, mask).values;
  return { rows: out, count: rows.scratch.kernels.selectFlagged(flags, ALL_VALID, 1, rows.count, out) };
}
