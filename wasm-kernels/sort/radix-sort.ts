// A stable most-significant-digit radix sort of rows by a sequence of u64 words.
// `words[i]` is the word of `rows[i]` at the level that its range has reached. A range whose words all tie moves to the
// next level: first the word columns, then 8 bytes at a time of a byte string. Waiting ranges lie on a stack that the
// caller owns, so the sort can pause, and no input can make it recurse deeply.
import { get, put } from "../columns/access";
import { leadingBytes } from "../columns/hash";

const INSERTION_SORT_ROWS = 24;
const MAX_DIGIT_BITS = 11;

/** Filled in by `app/exec/sort/sort-ranges.ts`, 4 bytes a field. */
@unmanaged
class Sort {
  words!: usize;
  rows!: usize;
  spareWords!: usize;
  spareRows!: usize;
  /** 2 ** MAX_DIGIT_BITS counters. */
  counts!: usize;
  /** Start, end and level of each waiting range. Ranges have two rows or more, and do not overlap. */
  stack!: usize;
  stackSize!: i32;
  /** Pointers to the word columns, which are indexed by row. */
  columns!: usize;
  columnCount!: i32;
  /** The byte strings, none a prefix of another; 0 if there are none. */
  offsets!: usize;
  bytes!: usize;
  /** Positions from here on need not be sorted. */
  limit!: i32;
}

function push(sort: Sort, start: i32, end: i32, level: i32): void {
  if (start >= sort.limit) return;
  const entry = sort.stack + <usize>sort.stackSize * 12;
  sort.stackSize++;
  store<i32>(entry, start);
  store<i32>(entry, end, 4);
  store<i32>(entry, level, 8);
}

function textWord(offsets: usize, bytes: usize, row: i32, skip: u32): u64 {
  const start = get<u32>(offsets, row) + skip;
  return bswap(leadingBytes(bytes + start, min<u32>(8, get<u32>(offsets, row + 1) - start)));
}

function breakTie(sort: Sort, start: i32, end: i32, level: i32): void {
  const words = sort.words;
  const rows = sort.rows;
  if (level < sort.columnCount) {
    const column = get<usize>(sort.columns, level);
    for (let i = start; i < end; i++) put<u64>(words, i, get<u64>(column, get<i32>(rows, i)));
  } else {
    const offsets = sort.offsets;
    const skip = (<u32>(level - sort.columnCount)) << 3;
    const first = get<i32>(rows, start);
    if (offsets === 0 || get<u32>(offsets, first + 1) - get<u32>(offsets, first) <= skip) return;
    for (let i = start; i < end; i++) put<u64>(words, i, textWord(offsets, sort.bytes, get<i32>(rows, i), skip));
  }
  push(sort, start, end, level);
}

/** Sorts a stretch in which no row is far from its place, and passes its ties to the next level. */
function finish(sort: Sort, start: i32, end: i32, level: i32): void {
  const words = sort.words;
  const rows = sort.rows;
  for (let i = start + 1; i < end; i++) {
    const word = get<u64>(words, i);
    if (get<u64>(words, i - 1) <= word) continue;
    const row = get<i32>(rows, i);
    let at = i;
    do {
      put<u64>(words, at, get<u64>(words, at - 1));
      put<i32>(rows, at, get<i32>(rows, at - 1));
      at--;
    } while (at > start && get<u64>(words, at - 1) > word);
    put<u64>(words, at, word);
    put<i32>(rows, at, row);
  }
  if (level + 1 >= sort.columnCount && sort.offsets === 0) return;
  for (let first = start; first < end; ) {
    let last = first + 1;
    while (last < end && get<u64>(words, last) === get<u64>(words, first)) last++;
    if (last - first > 1) breakTie(sort, first, last, level + 1);
    first = last;
  }
}

/** Deals a range into buckets by `(word - low) >> shift`, and leaves each bucket's end in `counts`. */
function distribute(sort: Sort, start: i32, end: i32, low: u64, shift: u64, buckets: i32): void {
  const words = sort.words;
  const rows = sort.rows;
  const counts = sort.counts;
  const spareWords = sort.spareWords;
  const spareRows = sort.spareRows;
  for (let bucket = 0; bucket < buckets; bucket += 4) v128.store(counts + ((<usize>bucket) << 2), i32x4.splat(0));
  for (let i = start; i < end; i++) {
    const bucket = <i32>((get<u64>(words, i) - low) >> shift);
    put<i32>(counts, bucket, get<i32>(counts, bucket) + 1);
  }
  for (let bucket = 0, total = 0; bucket < buckets; bucket++) {
    const count = get<i32>(counts, bucket);
    put<i32>(counts, bucket, total);
    total += count;
  }
  // Every range uses the front of the spare arrays, which so stays in the cache.
  for (let i = start; i < end; i++) {
    const word = get<u64>(words, i);
    const bucket = <i32>((word - low) >> shift);
    const at = get<i32>(counts, bucket);
    put<i32>(counts, bucket, at + 1);
    put<u64>(spareWords, at, word);
    put<i32>(spareRows, at, get<i32>(rows, i));
  }
  memory.copy(words + ((<usize>start) << 3), spareWords, (<usize>(end - start)) << 3);
  memory.copy(rows + ((<usize>start) << 2), spareRows, (<usize>(end - start)) << 2);
}

function split(sort: Sort, start: i32, end: i32, level: i32): void {
  const words = sort.words;
  let low = u64.MAX_VALUE;
  let high: u64 = 0;
  for (let i = start; i < end; i++) {
    low = min(low, get<u64>(words, i));
    high = max(high, get<u64>(words, i));
  }
  if (low === high) {
    breakTie(sort, start, end, level + 1);
    return;
  }
  const digitBits = min(MAX_DIGIT_BITS, 33 - clz(end - start));
  const shift = <u64>max(0, 64 - <i32>clz(high - low) - digitBits);
  const buckets = <i32>((high - low) >> shift) + 1;
  distribute(sort, start, end, low, shift, buckets);
  // Neighbouring small buckets are finished in one go.
  let unfinished = start;
  for (let bucket = 0, bucketStart = start; bucket < buckets; bucket++) {
    const bucketEnd = start + get<i32>(sort.counts, bucket);
    if (bucketEnd - bucketStart > INSERTION_SORT_ROWS) {
      finish(sort, unfinished, bucketStart, level);
      push(sort, bucketStart, bucketEnd, level);
      unfinished = bucketEnd;
    }
    bucketStart = bucketEnd;
  }
  finish(sort, unfinished, end, level);
}

/** Works through waiting ranges until about `budget` rows are handled. Returns how many ranges still wait. */
export function sortWaitingRanges(state: usize, budget: i32): i32 {
  const sort = changetype<Sort>(state);
  while (sort.stackSize > 0 && budget > 0) {
    sort.stackSize--;
    const entry = sort.stack + <usize>sort.stackSize * 12;
    const start = load<i32>(entry);
    const end = load<i32>(entry, 4);
    if (end - start <= INSERTION_SORT_ROWS) finish(sort, start, end, load<i32>(entry, 8));
    else split(sort, start, end, load<i32>(entry, 8));
    budget -= end - start;
  }
  return sort.stackSize;
}

/** Queues the ranges between `count + 1` boundaries, at level 0. */
export function queueRanges(state: usize, boundaries: usize, count: i32): void {
  for (let i = count - 1; i >= 0; i--) {
    const start = get<i32>(boundaries, i);
    const end = get<i32>(boundaries, i + 1);
    if (end - start > 1) push(changetype<Sort>(state), start, end, 0);
  }
}

/** The level-0 words of byte strings. */
export function leadingWords(offsets: usize, bytes: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<u64>(out, row, inline.always(textWord(offsets, bytes, row, 0)));
}
