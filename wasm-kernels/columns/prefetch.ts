/** Rows whose cache lines are fetched together: enough to overlap the misses, few enough to stay in the TLB. */
export const BLOCK_ROWS = 256;

/**
 * Brings a list of u32 addresses into the cache. WebAssembly has no prefetch, so this reads them. The processor overlaps
 * only the misses within a few hundred instructions, which is why the addresses are worked out beforehand. Entry
 * `count` is overwritten with a sum of what was read, or the compiler would drop the loads.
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
  store<u32>(end, sum);
}
