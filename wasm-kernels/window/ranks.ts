// `starts` and `ends` are those of each row's partition.
import { get, put } from "../columns/access";

/** Counts from 1 at `starts`. */
export function numberFromStarts(positions: usize, starts: usize, count: i32, out: usize): void {
  const ones = i32x4.splat(1);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    v128.store(out + at, i32x4.add(i32x4.sub(v128.load(positions + at), v128.load(starts + at)), ones));
  }
}

/** How far each position lies into its partition, over the partition's length less `lost`. */
export function sharesOfPartitions(
  positions: usize,
  starts: usize,
  ends: usize,
  lost: i32,
  count: i32,
  out: usize,
): void {
  for (let i = 0; i < count; i++) {
    const start = get<i32>(starts, i);
    put<f64>(out, i, <f64>(get<i32>(positions, i) - start) / <f64>max(1, get<i32>(ends, i) - start - lost));
  }
}

/** Where the rows do not divide evenly, the first buckets get one more. */
export function numberBuckets(first: i32, starts: usize, ends: usize, buckets: i32, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    const index = first + i - get<i32>(starts, i);
    const length = get<i32>(ends, i) - get<i32>(starts, i);
    const size = length / buckets;
    const larger = length % buckets;
    put<i32>(out, i, 1 + (index < larger * (size + 1) ? index / (size + 1) : (index - larger) / size));
  }
}
