/** Rows whose cache lines are fetched together: enough to overlap the misses, few enough to stay in the TLB. */
export const BLOCK_ROWS = 256;

/** Scattered reads within so many bytes stay in the cache by themselves. */
const CACHED_BYTES: u32 = 1 << 20;

/**
 * Brings a list of u32 addresses into the cache. WebAssembly has no prefetch, so this reads them. The processor overlaps
 * only the misses within a few hundred instructions, which is why the addresses are worked out beforehand.
 */
export function prefetch(addresses: usize, count: i32): void {
  const end = addresses + ((<usize>count) << 2);
  let sum: u32 = 0;
  let at = addresses;
  for (; at + 32 <= end; at += 32) {
    sum +=
      load<u32>(load<u32>(at)) +
      load<u32>(load<u32>(at, 4)) +
      load<u32>(load<u32>(at, 8)) +
      load<u32>(load<u32>(at, 12));
    sum +=
      load<u32>(load<u32>(at, 16)) +
      load<u32>(load<u32>(at, 20)) +
      load<u32>(load<u32>(at, 24)) +
      load<u32>(load<u32>(at, 28));
  }
  for (; at < end; at += 4) sum += load<u32>(load<u32>(at));
  keepLoads(sum, addresses);
}

/** A harmless use of the sum of what was read, or the compiler would drop the loads. */
export function keepLoads(sum: u32, anywhere: usize): void {
  if (sum === 0x9e3779b1) atomic.or<u32>(anywhere, 0);
}

/**
 * Prefetches the elements at a block's i32 indexes, of 2 to the `shift` bytes each, if they look far apart.
 * A negative index counts as 0. `sink` is scratch, 4 bytes a row.
 */
export function prefetchScattered(array: usize, shift: i32, indexes: usize, count: i32, sink: usize): void {
  if (count < 8) return;
  const gaps = i32x4.abs(i32x4.sub(v128.load(indexes), v128.load(indexes, 16)));
  if (!v128.any_true(i32x4.gt_u(gaps, i32x4.splat(CACHED_BYTES >> shift)))) return;
  const arrays = i32x4.splat(<i32>array);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16)
    v128.store(sink + at, i32x4.add(arrays, i32x4.shl(i32x4.max_s(v128.load(indexes + at), i32x4.splat(0)), shift)));
  prefetch(sink, count);
}
