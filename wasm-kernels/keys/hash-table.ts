// An open-addressing table of u64 slots, 0 where empty: a key's hash in the high half, its id plus one in the low half.
// A key's place is the first free slot from its bucket of four on, and SIMD searches a bucket without a branch.
// The keys lie outside it, by id. They are u64 words where `offsets` is 0, and byte strings otherwise.
import { copyPadded, get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { sameBytes } from "../columns/hash";
import { BLOCK_ROWS, keepLoads, prefetch } from "../columns/prefetch";

/** A table with more slots than this does not fit the cache. */
const CACHED_SLOTS: u32 = 1 << 16;

/** In place of an id: the table lacks the key, or it may lie beyond its full bucket. */
const ABSENT = -1;
const UNDECIDED = -2;

function idOf(slot: u64): i32 {
  return <i32>slot - 1;
}

function slotFor(hash: u32, id: i32): u64 {
  return ((<u64>hash) << 32) | <u64>(id + 1);
}

function bucketOf(hash: u32, mask: u32): u32 {
  return hash & mask & ~3;
}

/** A bit for each slot of a bucket that holds this hash. An empty slot may seem to. */
function slotsWithHash(bucket: usize, hash: u32): i32 {
  const hashes = v128.shuffle<u32>(v128.load(bucket), v128.load(bucket, 16), 1, 3, 5, 7);
  return i32x4.bitmask(i32x4.eq(hashes, i32x4.splat(hash)));
}

function emptySlots(bucket: usize): i32 {
  const ids = v128.shuffle<u32>(v128.load(bucket), v128.load(bucket, 16), 0, 2, 4, 6);
  return i32x4.bitmask(i32x4.eq(ids, i32x4.splat(0)));
}

/** `Key` is u64 for words and u8 for byte strings, and so picks a branch at compile time. */
function sameKey<Key>(storedOffsets: usize, stored: usize, id: i32, offsets: usize, keys: usize, row: i32): bool {
  if (sizeof<Key>() === 8) return get<u64>(stored, id) === get<u64>(keys, row);
  const storedStart = get<u32>(storedOffsets, id);
  const start = get<u32>(offsets, row);
  const length = get<u32>(offsets, row + 1) - start;
  return (
    get<u32>(storedOffsets, id + 1) - storedStart === length &&
    inline.always(sameBytes(stored + storedStart, keys + start, length))
  );
}

/** The id of a row's key, or else the complement of the slot where it belongs. */
function locate<Key>(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  offsets: usize,
  keys: usize,
  row: i32,
  hash: u32,
): i32 {
  let at = bucketOf(hash, mask);
  while (true) {
    const bucket = slots + ((<usize>at) << 3);
    const empty = inline.always(emptySlots(bucket));
    for (let matches = inline.always(slotsWithHash(bucket, hash)) & ~empty; matches !== 0; matches &= matches - 1) {
      const id = idOf(get<u64>(bucket, ctz(matches)));
      if (inline.always(sameKey<Key>(storedOffsets, stored, id, offsets, keys, row))) return id;
    }
    if (empty !== 0) return ~(at + ctz(empty));
    at = (at + 4) & mask;
  }
}

/**
 * Writes for each row of a block the id of the first key in its bucket with the same hash, and brings that key into the
 * cache. Each loop is short and has no branch, so that the cache misses of many rows overlap.
 */
function findCandidates<Key>(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  hashes: usize,
  count: i32,
  ids: usize,
): void {
  const bytes = (<usize>count) << 2;
  for (let at: usize = 0; at < bytes; at += 16) {
    const buckets = v128.and(v128.load(hashes + at), i32x4.splat(mask & ~3));
    v128.store(ids + at, i32x4.add(i32x4.splat(<i32>slots), i32x4.shl(buckets, 3)));
  }
  if (mask >= CACHED_SLOTS) prefetch(ids, count);
  for (let at: usize = 0; at < bytes; at += 4) {
    const bucket = load<usize>(ids + at);
    const matches = inline.always(slotsWithHash(bucket, load<u32>(hashes + at)));
    const otherwise = select(UNDECIDED, ABSENT, load<i32>(bucket, 24));
    store<i32>(ids + at, select(load<i32>(bucket + ((ctz(matches) & 3) << 3)) - 1, otherwise, matches));
  }
  if (mask < CACHED_SLOTS) return;
  let sum: u32 = 0;
  const array = sizeof<Key>() === 8 ? stored : storedOffsets;
  for (let at: usize = 0; at < bytes; at += 4)
    sum += load<u32>(array + ((<usize>max(load<i32>(ids + at), 0)) << (sizeof<Key>() === 8 ? 3 : 2)));
  if (sizeof<Key>() !== 8)
    for (let at: usize = 0; at < bytes; at += 4)
      sum += load<u32>(stored + get<u32>(storedOffsets, max(load<i32>(ids + at), 0)));
  keepLoads(sum, ids);
}

/** The first row from `row` on whose candidate is not its key, or `end`. */
function skipRightCandidates<Key>(
  storedOffsets: usize,
  stored: usize,
  offsets: usize,
  keys: usize,
  ids: usize,
  row: i32,
  end: i32,
): i32 {
  for (; row < end; row++) {
    const id = get<i32>(ids, row);
    if (id < 0) break;
    if (!inline.always(sameKey<Key>(storedOffsets, stored, id, offsets, keys, row))) break;
  }
  return row;
}

/**
 * As `skipRightCandidates`, but past absent words too, with no branch that a mix of the two would mislead.
 * It may stop at any of the last three rows.
 */
function skipSettledWords(stored: usize, words: usize, ids: usize, row: i32, end: i32): i32 {
  for (; row + 4 <= end; row += 4) {
    const candidates = v128.load(ids + ((<usize>row) << 2));
    const known = i32x4.max_s(candidates, i32x4.splat(0));
    const places = i32x4.add(i32x4.splat(<i32>stored), i32x4.shl(known, 3));
    const low = v128.load64_lane(i32x4.extract_lane(places, 1), v128.load64_zero(i32x4.extract_lane(places, 0)), 1);
    const high = v128.load64_lane(i32x4.extract_lane(places, 3), v128.load64_zero(i32x4.extract_lane(places, 2)), 1);
    const own = words + ((<usize>row) << 3);
    const same = v128.shuffle<u32>(i64x2.eq(low, v128.load(own)), i64x2.eq(high, v128.load(own, 16)), 0, 2, 4, 6);
    const settled = i32x4.bitmask(v128.or(v128.andnot(same, candidates), i32x4.eq(candidates, i32x4.splat(ABSENT))));
    if (settled !== 15) return row + ctz(~settled);
  }
  return row;
}

function find<Key>(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  offsets: usize,
  keys: usize,
  hashes: usize,
  count: i32,
  ids: usize,
): void {
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    findCandidates<Key>(slots, mask, storedOffsets, stored, hashes + start * 4, end - start, ids + start * 4);
    for (let row = start; ; row++) {
      if (sizeof<Key>() === 8) row = inline.always(skipSettledWords(stored, keys, ids, row, end));
      else row = inline.always(skipRightCandidates<Key>(storedOffsets, stored, offsets, keys, ids, row, end));
      if (row === end) break;
      if (get<i32>(ids, row) === ABSENT) continue;
      const hash = get<u32>(hashes, row);
      const id = inline.always(locate<Key>(slots, mask, storedOffsets, stored, offsets, keys, row, hash));
      put<i32>(ids, row, id | (id >> 31));
    }
  }
}

/** Writes each key's id, or -1 if the table lacks it. */
export function findKeys(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  offsets: usize,
  keys: usize,
  hashes: usize,
  count: i32,
  ids: usize,
): void {
  if (offsets === 0) find<u64>(slots, mask, 0, stored, 0, keys, hashes, count, ids);
  else find<u8>(slots, mask, storedOffsets, stored, offsets, keys, hashes, count, ids);
}

function storeKey<Key>(storedOffsets: usize, stored: usize, id: i32, offsets: usize, keys: usize, row: i32): void {
  if (sizeof<Key>() === 8) {
    put<u64>(stored, id, get<u64>(keys, row));
    return;
  }
  const length = get<u32>(offsets, row + 1) - get<u32>(offsets, row);
  copyPadded(stored + get<u32>(storedOffsets, id), keys + get<u32>(offsets, row), length);
  put<u32>(storedOffsets, id + 1, get<u32>(storedOffsets, id) + length);
}

function intern<Key>(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  known: i32,
  offsets: usize,
  keys: usize,
  hashes: usize,
  count: i32,
  ids: usize,
  newRows: usize,
): i32 {
  let added = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    findCandidates<Key>(slots, mask, storedOffsets, stored, hashes + start * 4, end - start, ids + start * 4);
    for (let row = start; ; row++) {
      row = inline.always(skipRightCandidates<Key>(storedOffsets, stored, offsets, keys, ids, row, end));
      if (row === end) break;
      const hash = get<u32>(hashes, row);
      let id = inline.always(locate<Key>(slots, mask, storedOffsets, stored, offsets, keys, row, hash));
      if (id < 0) {
        put<u64>(slots, ~id, slotFor(hash, known + added));
        id = known + added;
        inline.always(storeKey<Key>(storedOffsets, stored, id, offsets, keys, row));
        put<i32>(newRows, added++, row);
      }
      put<i32>(ids, row, id);
    }
  }
  return added;
}

/**
 * Writes each key's id. A new key is stored under the next id from `known` on, and its row is listed in `newRows`.
 * Returns how many were new. The table and the store must have room for all of them.
 */
export function internKeys(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  known: i32,
  offsets: usize,
  keys: usize,
  hashes: usize,
  count: i32,
  ids: usize,
  newRows: usize,
): i32 {
  if (offsets === 0) return intern<u64>(slots, mask, 0, stored, known, 0, keys, hashes, count, ids, newRows);
  return intern<u8>(slots, mask, storedOffsets, stored, known, offsets, keys, hashes, count, ids, newRows);
}

function index<Key>(
  slots: usize,
  mask: u32,
  offsets: usize,
  keys: usize,
  validity: usize,
  hashes: usize,
  first: i32,
  count: i32,
  sink: usize,
): i32 {
  let added = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    if (mask >= CACHED_SLOTS) findCandidates<Key>(slots, mask, offsets, keys, hashes + start * 4, end - start, sink);
    for (let i = start; i < end; i++) {
      const row = first + i;
      if (!isValid(validity, row)) continue;
      const hash = get<u32>(hashes, i);
      // If another thread takes the slot first, the search starts again.
      while (true) {
        const found = inline.always(locate<Key>(slots, mask, offsets, keys, offsets, keys, row, hash));
        if (found >= 0) break;
        if (atomic.cmpxchg<u64>(slots + ((<usize>~found) << 3), 0, slotFor(hash, row)) !== 0) continue;
        added++;
        break;
      }
    }
  }
  return added;
}

/**
 * Enters the valid rows from `first` on, each under its row number, unless its key is there already.
 * Threads may fill one table at once. Returns how many it entered. `sink` is scratch, 4 bytes a row.
 */
export function indexKeys(
  slots: usize,
  mask: u32,
  offsets: usize,
  keys: usize,
  validity: usize,
  hashes: usize,
  first: i32,
  count: i32,
  sink: usize,
): i32 {
  if (offsets === 0) return index<u64>(slots, mask, 0, keys, validity, hashes, first, count, sink);
  return index<u8>(slots, mask, offsets, keys, validity, hashes, first, count, sink);
}

/** Moves slots into a larger table, which starts empty. */
export function rehashSlots(oldSlots: usize, count: i32, slots: usize, mask: u32): void {
  for (let i = 0; i < count; i++) {
    const slot = get<u64>(oldSlots, i);
    if (slot === 0) continue;
    let at = bucketOf(<u32>(slot >> 32), mask);
    while (get<u64>(slots, at) !== 0) at = (at + 1) & mask;
    put<u64>(slots, at, slot);
  }
}
