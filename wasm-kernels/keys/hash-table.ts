// An open-addressing table of u64 slots, 0 where empty: a key's hash in the high half, its id plus one in the low half.
// The keys lie outside it, by id. They are u64 words where `offsets` is 0, and byte strings otherwise.
import { copyPadded, get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { sameBytes } from "../columns/hash";

/** Rows whose cache lines are fetched together: enough to overlap the misses, few enough to stay in the TLB. */
const BLOCK_ROWS = 256;
/** A table with more slots than this does not fit the cache. */
const CACHED_SLOTS: u32 = 1 << 16;

function idOf(slot: u64): i32 {
  return <i32>slot - 1;
}

function slotFor(hash: u32, id: i32): u64 {
  return ((<u64>hash) << 32) | <u64>(id + 1);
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

/**
 * WebAssembly has no prefetch, so this reads what a block's look-ups will need, in loops whose loads do not wait on
 * each other. What it reads goes to `sink`, or the compiler would drop the loads.
 */
function warm<Key>(
  slots: usize,
  mask: u32,
  storedOffsets: usize,
  stored: usize,
  hashes: usize,
  start: i32,
  end: i32,
  sink: usize,
): void {
  if (mask < CACHED_SLOTS) return;
  for (let row = start; row < end; row++) {
    const hash = get<u32>(hashes, row);
    const slot = get<u64>(slots, hash & mask);
    put<i32>(sink, row, select(max(idOf(slot), 0), 0, <u32>(slot >> 32) === hash));
  }
  if (sizeof<Key>() === 8) {
    for (let row = start; row < end; row++) put<i32>(sink, row, <i32>get<u64>(stored, get<i32>(sink, row)));
    return;
  }
  for (let row = start; row < end; row++) put<u32>(sink, row, get<u32>(storedOffsets, get<i32>(sink, row)));
  for (let row = start; row < end; row++) put<u32>(sink, row, load<u8>(stored + get<u32>(sink, row)));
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
    warm<Key>(slots, mask, storedOffsets, stored, hashes, start, end, ids);
    for (let row = start; row < end; row++) {
      const hash = get<u32>(hashes, row);
      let at = hash & mask;
      let slot = get<u64>(slots, at);
      while (slot !== 0) {
        if (
          <u32>(slot >> 32) === hash &&
          inline.always(sameKey<Key>(storedOffsets, stored, idOf(slot), offsets, keys, row))
        )
          break;
        at = (at + 1) & mask;
        slot = get<u64>(slots, at);
      }
      put<i32>(ids, row, idOf(slot));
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
    warm<Key>(slots, mask, storedOffsets, stored, hashes, start, end, ids);
    for (let row = start; row < end; row++) {
      const hash = get<u32>(hashes, row);
      for (let at = hash & mask; ; at = (at + 1) & mask) {
        const slot = get<u64>(slots, at);
        if (slot === 0) {
          inline.always(storeKey<Key>(storedOffsets, stored, known + added, offsets, keys, row));
          put<u64>(slots, at, slotFor(hash, known + added));
          put<i32>(ids, row, known + added);
          put<i32>(newRows, added++, row);
          break;
        }
        if (
          <u32>(slot >> 32) === hash &&
          inline.always(sameKey<Key>(storedOffsets, stored, idOf(slot), offsets, keys, row))
        ) {
          put<i32>(ids, row, idOf(slot));
          break;
        }
      }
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
    warm<Key>(slots, mask, offsets, keys, hashes, start, end, sink);
    for (let i = start; i < end; i++) {
      const row = first + i;
      if (!isValid(validity, row)) continue;
      const hash = get<u32>(hashes, i);
      for (let at = hash & mask; ; at = (at + 1) & mask) {
        let slot = get<u64>(slots, at);
        if (slot === 0) slot = atomic.cmpxchg<u64>(slots + ((<usize>at) << 3), 0, slotFor(hash, row));
        if (slot === 0) {
          added++;
          break;
        }
        if (<u32>(slot >> 32) === hash && inline.always(sameKey<Key>(offsets, keys, idOf(slot), offsets, keys, row)))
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
    let at = <u32>(slot >> 32) & mask;
    while (get<u64>(slots, at) !== 0) at = (at + 1) & mask;
    put<u64>(slots, at, slot);
  }
}

/** Lists the rows whose hash falls in one of several equal shares. It reads the high bits, and tables the low ones. */
export function selectShare(hashes: usize, count: i32, share: u32, shares: u32, out: usize): i32 {
  let selected = 0;
  for (let row = 0; row < count; row++) {
    put<i32>(out, selected, row);
    selected += i32(((get<u32>(hashes, row) >> 16) * shares) >> 16 === share);
  }
  return selected;
}
