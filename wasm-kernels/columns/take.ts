// Gathers rows by number. The row -1 stands for a missing row, such as the other side of an unmatched outer join.
import { copyPadded, get, put } from "./access";
import { bitAt } from "./bitmap";
import { BLOCK_ROWS, prefetchScattered } from "./prefetch";

/** A missing row reads row 0, which is harmless under a NULL and saves a branch. */
function rowAt(rows: usize, index: i32): i32 {
  const row = get<i32>(rows, index);
  return row & ~(row >> 31);
}

function takeValues<T>(values: usize, rows: usize, count: i32, out: usize): void {
  let i = 0;
  // Four loads before any store, so that their cache misses overlap.
  for (; i + 4 <= count; i += 4) {
    const a = get<T>(values, rowAt(rows, i));
    const b = get<T>(values, rowAt(rows, i + 1));
    const c = get<T>(values, rowAt(rows, i + 2));
    const d = get<T>(values, rowAt(rows, i + 3));
    const target = out + <usize>i * sizeof<T>();
    store<T>(target, a);
    store<T>(target, b, sizeof<T>());
    store<T>(target, c, 2 * sizeof<T>());
    store<T>(target, d, 3 * sizeof<T>());
  }
  for (; i < count; i++) put<T>(out, i, get<T>(values, rowAt(rows, i)));
}

function takeBlocks<T>(values: usize, rows: usize, count: i32, out: usize): void {
  for (; count > 0; count -= BLOCK_ROWS, rows += BLOCK_ROWS * 4, out += BLOCK_ROWS * sizeof<T>()) {
    prefetchScattered(values, alignof<T>(), rows, min(count, BLOCK_ROWS), out);
    takeValues<T>(values, rows, min(count, BLOCK_ROWS), out);
  }
}

export function takeFixed(width: i32, values: usize, rows: usize, count: i32, out: usize): void {
  if (width === 4) takeBlocks<u32>(values, rows, count, out);
  else if (width === 8) takeBlocks<u64>(values, rows, count, out);
  else if (width === 1) takeValues<u8>(values, rows, count, out);
  else takeBlocks<v128>(values, rows, count, out);
}

/** Returns how many of the rows are valid. */
export function takeValidity(validity: usize, rows: usize, count: i32, out: usize): i32 {
  let valid = 0;
  for (let start = 0; start < count; start += 32) {
    const length = min(32, count - start);
    let bits: u32 = 0;
    if (validity === 0) {
      for (let i = 0; i < 32; i += 4) bits |= i32x4.bitmask(v128.load(rows + ((<usize>(start + i)) << 2))) << i;
      bits = ~bits & (<u32>-1 >> (32 - length));
    } else {
      for (let i = 0; i < length; i++) {
        bits |= (bitAt(validity, rowAt(rows, start + i)) & ~(get<i32>(rows, start + i) >> 31)) << i;
      }
    }
    put<u32>(out, start >>> 5, bits);
    valid += popcnt(bits);
  }
  return valid;
}

/** Writes where each row starts in the source, and its new offset. Returns the total length, which may pass 32 bits. */
export function takeOffsets(offsets: usize, rows: usize, count: i32, starts: usize, outOffsets: usize): f64 {
  let total: u64 = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    prefetchScattered(offsets, 2, rows + ((<usize>start) << 2), end - start, starts + ((<usize>start) << 2));
    for (let i = start; i < end; i++) {
      const bounds = load<u64>(offsets + ((<usize>rowAt(rows, i)) << 2));
      put<u32>(starts, i, <u32>bounds);
      put<u32>(outOffsets, i, <u32>total);
      total += <u64>(<u32>((<u32>(bounds >> 32) - <u32>bounds) & ~(get<i32>(rows, i) >> 31)));
    }
  }
  put<u32>(outOffsets, count, <u32>total);
  return <f64>total;
}

/** `sink` is scratch, 4 bytes for each row of a block. */
export function takeText(bytes: usize, starts: usize, outOffsets: usize, count: i32, out: usize, sink: usize): void {
  let offset = get<u32>(outOffsets, 0);
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    prefetchScattered(bytes, 0, starts + ((<usize>start) << 2), end - start, sink);
    for (let i = start; i < end; i++) {
      const next = get<u32>(outOffsets, i + 1);
      inline.always(copyPadded(out + offset, bytes + get<u32>(starts, i), next - offset));
      offset = next;
    }
  }
}

/** Lists the element rows of the lists that `takeOffsets` located. */
export function listElementRows(starts: usize, outOffsets: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    const end = get<i32>(outOffsets, i + 1);
    let element = get<i32>(starts, i);
    for (let at = get<i32>(outOffsets, i); at < end; at++) put<i32>(out, at, element++);
  }
}
