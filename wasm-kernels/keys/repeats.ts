// A filter that proves most of the keys that occur once to be alone. A hash's high bits pick one of its u32 words, and
// the low four pick one of that word's 16 slots of two bits: one says that a row came here, the other that a second did.
// `wordBits` is the logarithm of the number of words, from 1 on. `sink` is scratch for 4 bytes a row.
import { get, put } from "../columns/access";
import { BLOCK_ROWS, prefetch } from "../columns/prefetch";

/** Lists the words of a block's rows in `sink`, and brings them into the cache. */
function findWords(filter: usize, wordBits: i32, hashes: usize, count: i32, sink: usize): void {
  const filters = i32x4.splat(<i32>filter);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16)
    v128.store(sink + at, i32x4.add(filters, i32x4.shl(i32x4.shr_u(v128.load(hashes + at), 32 - wordBits), 2)));
  prefetch(sink, count);
}

/** A shift counts modulo 32, which leaves the hash's low four bits. */
function seenBit(hash: u32): u32 {
  return (<u32>1) << (hash << 1);
}

/** Returns how many rows found their slot taken. Threads may fill one filter at once. */
export function markRepeats(filter: usize, wordBits: i32, hashes: usize, count: i32, sink: usize): i32 {
  let repeats = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS, hashes += BLOCK_ROWS * 4) {
    const length = min(BLOCK_ROWS, count - start);
    findWords(filter, wordBits, hashes, length, sink);
    for (let i = 0; i < length; i++) {
      const seen = seenBit(get<u32>(hashes, i));
      if (!(atomic.or<u32>(get<usize>(sink, i), seen) & seen)) continue;
      atomic.or<u32>(get<usize>(sink, i), seen << 1);
      repeats++;
    }
  }
  return repeats;
}

/** Once all rows are marked, lists those that have a slot to themselves and the others. Returns how many are alone. */
export function splitRepeats(
  filter: usize,
  wordBits: i32,
  hashes: usize,
  count: i32,
  sink: usize,
  singles: usize,
  others: usize,
): i32 {
  let singleCount = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS, hashes += BLOCK_ROWS * 4) {
    const length = min(BLOCK_ROWS, count - start);
    findWords(filter, wordBits, hashes, length, sink);
    for (let i = 0, row = start; i < length; i++, row++) {
      put<i32>(singles, singleCount, row);
      put<i32>(others, row - singleCount, row);
      singleCount += i32((load<u32>(get<usize>(sink, i)) & (seenBit(get<u32>(hashes, i)) << 1)) === 0);
    }
  }
  return singleCount;
}
