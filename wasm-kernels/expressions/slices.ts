// Text kernels work on slices: for each row, the address and the byte length of its text, as two u32.
// Columns, dictionaries and constants all look alike that way, and trimming or cutting text copies nothing.
import { copyPadded, get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

export function sliceStart(slices: usize, row: i32): usize {
  return load<u32>(slices + ((<usize>row) << 3));
}

export function sliceLength(slices: usize, row: i32): usize {
  return load<u32>(slices + ((<usize>row) << 3), 4);
}

export function sliceEnd(slices: usize, row: i32): usize {
  return sliceStart(slices, row) + sliceLength(slices, row);
}

export function putSlice(slices: usize, row: i32, start: usize, end: usize): void {
  put<u64>(slices, row, <u64>start | ((<u64>(end - start)) << 32));
}

/** `codes` is 0 unless the offsets are a dictionary's. Rows that are not live become empty, so they cost nothing later. */
export function sliceTexts(
  offsets: usize,
  bytes: usize,
  codes: usize,
  mask: i32,
  live: usize,
  count: i32,
  out: usize,
): void {
  for (let row = 0; row < count; row++) {
    const entry = offsets + ((<usize>(codes === 0 ? row & mask : get<i32>(codes, row & mask))) << 2);
    const start = load<u32>(entry);
    putSlice(out, row, bytes + start, bytes + select<u32>(load<u32>(entry, 4), start, isValid(live, row)));
  }
}

/** The bytes of fixed-width values, as slices. */
export function sliceFixed(width: usize, values: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++)
    putSlice(out, row, values + <usize>row * width, values + <usize>(row + 1) * width);
}

export function totalSliceBytes(slices: usize, count: i32): f64 {
  let total: u64 = 0;
  for (let row = 0; row < count; row++) total += sliceLength(slices, row);
  return <f64>total;
}

export function longestSlice(slices: usize, count: i32): f64 {
  let longest: usize = 0;
  for (let row = 0; row < count; row++) longest = max(longest, sliceLength(slices, row));
  return <f64>longest;
}

/** Writes each row's parts one after another. `parts` lists the addresses of so many arrays of slices. */
export function joinSlices(parts: usize, partCount: i32, count: i32, offsets: usize, bytes: usize): void {
  let written: usize = 0;
  for (let row = 0; row < count; row++) {
    put<u32>(offsets, row, <u32>written);
    for (let part = 0; part < partCount; part++) {
      const slices = get<usize>(parts, part);
      const length = sliceLength(slices, row);
      inline.always(copyPadded(bytes + written, sliceStart(slices, row), length));
      written += length;
    }
  }
  put<u32>(offsets, count, <u32>written);
}
