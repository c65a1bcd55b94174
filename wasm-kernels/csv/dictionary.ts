import { copyPadded } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { sameBytes } from "../columns/hash";
import { listLanes } from "../columns/lanes";
import { BLOCK_ROWS, prefetch } from "../columns/prefetch";
import { CELL_BYTES, cellLength, cellStart } from "./cells";
import { addToSketch } from "./sketch";
import { hashFour, keyOf, MAX_INLINE_BYTES, shortKey } from "./text-keys";

// A slot of the hash table is a key with the entry's code above its size class, or zeros while it is free.
// A key's place is the first free slot from its pair of slots on.
const SLOT_BYTES: u32 = 16;
const CODE_SHIFT = 4;
/** A table with more slots than this does not stay in the first-level cache. */
const CACHED_SLOTS: u32 = 1 << 12;

/** Filled and read by app/formats/dictionary/dictionary.ts. */
@unmanaged
class Dictionary {
  slots: usize;
  /** A power of two. */
  slotCount: u32;
  capacity: u32;
  offsets: usize;
  bytes: usize;
  byteCapacity: u32;
  count: u32;
}

function keyIn(slot: usize): v128 {
  return v128.and(v128.load(slot), i32x4(-1, -1, -1, (1 << CODE_SHIFT) - 1));
}

/** The byte offsets in the table of four hashes' pairs. */
function pairsOf(hashes: v128, slotCount: u32): v128 {
  return i32x4.shl(i32x4.shr_u(hashes, clz(slotCount) + 2), 5);
}

function pairOf(key: v128, slotCount: u32): usize {
  return i32x4.extract_lane(inline.always(pairsOf(hashFour(key, key, key, key), slotCount)), 0);
}

function storeKey(cell: usize, target: usize): v128 {
  const key = inline.always(shortKey(load<u32>(cell), load<u32>(cell, 4)));
  v128.store(target, key);
  return key;
}

/** The last u32 of the slot of a pair that holds the key, or 0. */
function searchPair(pair: usize, key: usize): u32 {
  const first = v128.xor(keyIn(pair), v128.load(key));
  const second = v128.xor(keyIn(pair + SLOT_BYTES), v128.load(key));
  return (
    (load<u32>(pair, 12) & (u32(v128.any_true(first)) - 1)) | (load<u32>(pair, 28) & (u32(v128.any_true(second)) - 1))
  );
}

/**
 * Gives their codes to the short texts that sit in their own pair of slots, lists the other rows in `missed`, and returns
 * how many those are. Each loop is short and has no branch, so the cache misses of many rows overlap. `scratch` has room
 * for the keys and addresses of BLOCK_ROWS rows.
 */
export function lookUpTextCells(
  dictionaryPointer: usize,
  cells: usize,
  count: u32,
  codes: usize,
  missed: usize,
  scratch: usize,
): u32 {
  const dictionary = changetype<Dictionary>(dictionaryPointer);
  const slots = i32x4.splat(<i32>dictionary.slots);
  const slotCount = dictionary.slotCount;
  const pairs = scratch + BLOCK_ROWS * SLOT_BYTES;
  const whole = count & ~3;
  let missedEnd = missed;
  for (let start: u32 = 0; start < whole; start += BLOCK_ROWS) {
    const length = min<u32>(BLOCK_ROWS, whole - start);
    for (let i: u32 = 0; i < length; i += 4) {
      const cell = cells + (start + i) * CELL_BYTES;
      const keys = scratch + i * SLOT_BYTES;
      const hashes = inline.always(
        hashFour(
          storeKey(cell, keys),
          storeKey(cell + 8, keys + 16),
          storeKey(cell + 16, keys + 32),
          storeKey(cell + 24, keys + 48),
        ),
      );
      v128.store(pairs + i * 4, i32x4.add(slots, pairsOf(hashes, slotCount)));
    }
    if (slotCount > CACHED_SLOTS) prefetch(pairs, length);
    const found = codes + start * 4;
    for (let i: u32 = 0; i < length * 4; i += 4)
      store<u32>(found + i, inline.always(searchPair(load<u32>(pairs + i), scratch + i * 4)));
    for (let i: u32 = 0; i < length; i += 4) {
      const tags = v128.load(found + i * 4);
      v128.store(found + i * 4, i32x4.shr_u(tags, CODE_SHIFT));
      missedEnd = inline.always(listLanes(missedEnd, start + i, i32x4.bitmask(i32x4.eq(tags, i32x4.splat(0)))));
    }
  }
  for (let row = whole; row < count; row++, missedEnd += 4) store<u32>(missedEnd, row);
  return <u32>(missedEnd - missed) / 4;
}

/**
 * Gives the listed rows their codes, from the `first` listed on, and adds entries as they come. Returns where in the list
 * the dictionary had no room, or the count. An empty cell that `validity` calls NULL gets code 0.
 */
export function encodeTextCells(
  dictionaryPointer: usize,
  cells: usize,
  validity: usize,
  rows: usize,
  first: u32,
  count: u32,
  codes: usize,
  sketch: usize,
): u32 {
  const dictionary = changetype<Dictionary>(dictionaryPointer);
  const slots = dictionary.slots;
  const slotCount = dictionary.slotCount;
  for (let listed = first; listed < count; listed++) {
    const row = load<u32>(rows + listed * 4);
    const start = cellStart(cells, row);
    const length = cellLength(cells, row);
    let code: u32 = 0;
    if (length !== 0 || isValid(validity, row)) {
      const key = inline.always(keyOf(start, length));
      for (let at = inline.always(pairOf(key, slotCount)); ; at = (at + SLOT_BYTES) & (slotCount * SLOT_BYTES - 1)) {
        const slot = slots + at;
        const tag = load<u32>(slot, 12);
        code = tag >> CODE_SHIFT;
        if (!v128.any_true(v128.xor(keyIn(slot), key))) {
          if (length <= MAX_INLINE_BYTES) break;
          if (sameBytes(start, dictionary.bytes + load<u32>(dictionary.offsets + code * 4), length)) break;
        } else if (tag === 0) {
          code = dictionary.count;
          const offset = load<u32>(dictionary.offsets + code * 4);
          if (code === dictionary.capacity || offset + length > dictionary.byteCapacity) return listed;
          copyPadded(dictionary.bytes + offset, start, length);
          store<u32>(dictionary.offsets + code * 4, offset + length, 4);
          v128.store(slot, v128.or(key, i32x4(0, 0, 0, code << CODE_SHIFT)));
          dictionary.count = code + 1;
          addToSketch(sketch, key);
          break;
        }
      }
    }
    store<u32>(codes + row * 4, code);
  }
  return count;
}

/** The new slots must be zeroed. */
export function moveDictionarySlots(source: usize, sourceCount: u32, slots: usize, slotCount: u32): void {
  for (let slot = source; slot < source + sourceCount * SLOT_BYTES; slot += SLOT_BYTES) {
    if (load<u32>(slot, 12) === 0) continue;
    let at = pairOf(keyIn(slot), slotCount);
    while (load<u32>(slots + at, 12) !== 0) at = (at + SLOT_BYTES) & (slotCount * SLOT_BYTES - 1);
    v128.store(slots + at, v128.load(slot));
  }
}

export function translateDictionaryCodes(codes: usize, count: u32, translation: usize): void {
  for (let code = codes; code < codes + count * 4; code += 4)
    store<u32>(code, load<u32>(translation + load<u32>(code) * 4));
}
