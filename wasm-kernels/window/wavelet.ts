// A wavelet matrix finds the k-th smallest value of any range in one step per bit of the values' ranks.
// Each level holds one bit of every rank, highest first, then moves the ranks with a 0 before those with a 1.
// A level is a row of 8-byte blocks: 32 bits, and how many ones come before them. There is a block for the end too.
import { get, put } from "../columns/access";

function onesBefore(level: usize, position: i32): i32 {
  const block = get<u64>(level, position >>> 5);
  return <i32>(block >> 32) + <i32>popcnt(<u32>block & (((<u32>1) << (position & 31)) - 1));
}

export function buildWaveletLevel(ranks: usize, count: i32, bit: i32, level: usize, nextRanks: usize): void {
  let ones = 0;
  for (let start = 0; start <= count; start += 32) {
    let bits: u32 = 0;
    for (let i = 0; i < min(32, count - start); i++) bits |= ((get<u32>(ranks, start + i) >>> bit) & 1) << i;
    put<u64>(level, start >>> 5, ((<u64>ones) << 32) | <u64>bits);
    ones += popcnt(bits);
  }
  for (let i = 0, nextZero = 0, nextOne = count - ones; i < count; i++) {
    const rank = get<i32>(ranks, i);
    const isOne = (rank >>> bit) & 1;
    put<i32>(nextRanks, select(nextOne, nextZero, isOne), rank);
    nextOne += isOne;
    nextZero += 1 - isOne;
  }
}

function rankInRange(levels: usize, levelCount: i32, length: i32, start: i32, end: i32, k: i32): i32 {
  let rank = 0;
  for (let i = 0; i < levelCount; i++, levels += (<usize>((length >>> 5) + 1)) << 3) {
    const startOnes = onesBefore(levels, start);
    const endOnes = onesBefore(levels, end);
    const zeros = end - start - (endOnes - startOnes);
    const allZeros = length - onesBefore(levels, length);
    const isOne = k >= zeros;
    rank = (rank << 1) | i32(isOne);
    if (isOne) k -= zeros;
    start = isOne ? allZeros + startOnes : start - startOnes;
    end = isOne ? allZeros + endOnes : end - endOnes;
  }
  return rank;
}

/** The interpolated percentile of each range. `sorted` holds the `length` values by rank. */
export function percentilesInRanges(
  levels: usize,
  levelCount: i32,
  sorted: usize,
  length: i32,
  fraction: f64,
  starts: usize,
  ends: usize,
  count: i32,
  out: usize,
  flags: usize,
): void {
  for (let i = 0; i < count; i++) {
    const start = get<i32>(starts, i);
    const end = get<i32>(ends, i);
    put<u8>(flags, i, u8(end > start));
    if (end <= start) continue;
    if (i > 0 && start === get<i32>(starts, i - 1) && end === get<i32>(ends, i - 1)) {
      put<f64>(out, i, get<f64>(out, i - 1));
      continue;
    }
    const position = <f64>(end - start - 1) * fraction;
    const below = floor(position);
    const low = get<f64>(sorted, rankInRange(levels, levelCount, length, start, end, <i32>below));
    const high =
      position === below ? low : get<f64>(sorted, rankInRange(levels, levelCount, length, start, end, <i32>below + 1));
    put<f64>(
      out,
      i,
      position === below || low === high ? low : (below + 1 - position) * low + (position - below) * high,
    );
  }
}
