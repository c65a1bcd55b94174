import { copyPadded } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { sameBytes } from "../columns/hash";
import { cellLength, cellStart } from "./cells";

// A slot of the hash table is 16 bytes: a u64 and a u32 of key, then `code << 4 | size class`, which is 0 when free.
// Text of up to 12 bytes is its own key, so one cache line settles a look-up. Longer text has its hash and length there.
const SLOT_BYTES: u32 = 16;
const MAX_INLINE_BYTES: u32 = 12;
const SKETCH_BITS: u64 = 11;
/** Sixteen bytes set, then sixteen clear: a load at the right place keeps the start of a text. */
const KEY_MASKS = memory.data<i64>([-1, -1, 0, 0]);
const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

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

function mix(value: u64): u64 {
  const product = value * MULTIPLIER;
  return product ^ (product >> 32);
}

function lowBytes(count: u32): u64 {
  return select<u64>(-1, ((<u64>1) << (<u64>count * 8)) - 1, count >= 8);
}

function hashLong(start: usize, length: u32): u64 {
  let even: u64 = length;
  let odd = MULTIPLIER;
  let offset: u32 = 0;
  for (; offset + 16 < length; offset += 16) {
    even = mix(even ^ load<u64>(start + offset));
    odd = mix(odd ^ load<u64>(start + offset, 8));
  }
  return mix(mix(even ^ load<u64>(start + min(offset, length - 8))) + odd) ^ load<u64>(start + length - 8);
}

function firstKey(start: usize, length: u32): u64 {
  return length > MAX_INLINE_BYTES ? hashLong(start, length) : load<u64>(start) & lowBytes(length);
}

function secondKey(start: usize, length: u32): u32 {
  return length > MAX_INLINE_BYTES ? length : load<u32>(start, 8) & <u32>lowBytes(max<u32>(length, 8) - 8);
}

/** Only the high bits are well mixed. */
function hashKey(first: u64, second: u32): u64 {
  return mix(mix(first) ^ second) * MULTIPLIER;
}

function slotOf(hash: u64, slotCount: u32): u32 {
  return <u32>(hash >> 32) & (slotCount - 1);
}

/** HyperLogLog. Threads share a sketch without locks: a lost update only nudges an estimate. */
function addToSketch(sketch: usize, hash: u64): void {
  const register = sketch + <usize>(hash >> (64 - SKETCH_BITS));
  const rank = <u8>clz((hash << SKETCH_BITS) | 1) + 1;
  if (rank > load<u8>(register)) store<u8>(register, rank);
}

/**
 * Gives their codes to the short texts that sit in their first slot, lists the other rows in `missed`, and returns how
 * many those are. With no branch to mispredict, the cache misses of many rows overlap.
 */
export function lookUpTextCells(dictionaryPointer: usize, cells: usize, count: u32, codes: usize, missed: usize): u32 {
  const dictionary = changetype<Dictionary>(dictionaryPointer);
  const slots = dictionary.slots;
  const slotCount = dictionary.slotCount;
  for (let row: u32 = 0; row < count; row++) {
    const start = cellStart(cells, row);
    const length = min(cellLength(cells, row), MAX_INLINE_BYTES + 1);
    const key = v128.and(v128.load(start), v128.load(KEY_MASKS + 16 - min(length, MAX_INLINE_BYTES)));
    const first = <u64>i64x2.extract_lane(key, 0);
    const second = <u32>i32x4.extract_lane(key, 2);
    const slot = slots + slotOf(inline.always(hashKey(first, second)), slotCount) * SLOT_BYTES;
    const tag = load<u32>(slot, 12);
    // No slot has the class of a long text here, so those are all listed.
    const sizeClass = length + 1 + <u32>(length > MAX_INLINE_BYTES);
    const difference = (load<u64>(slot) ^ first) | <u64>((load<u32>(slot, 8) ^ second) | ((tag & 15) ^ sizeClass));
    store<u32>(codes + row * 4, (tag >> 4) | ((<u32>(difference !== 0)) << 31));
  }
  let missedCount: u32 = 0;
  for (let row: u32 = 0; row < count; row += 16) {
    const low = i16x8.narrow_i32x4_s(v128.load(codes + row * 4), v128.load(codes + row * 4, 16));
    const high = i16x8.narrow_i32x4_s(v128.load(codes + row * 4, 32), v128.load(codes + row * 4, 48));
    for (let misses = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)); misses !== 0; misses &= misses - 1) {
      if (row + ctz(misses) < count) store<u32>(missed + missedCount++ * 4, row + ctz(misses));
    }
  }
  return missedCount;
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
      const key = inline.always(firstKey(start, length));
      const rest = inline.always(secondKey(start, length));
      const sizeClass = min(length, MAX_INLINE_BYTES + 1) + 1;
      const hash = inline.always(hashKey(key, rest));
      for (let index = slotOf(hash, slotCount); ; index = (index + 1) & (slotCount - 1)) {
        const slot = slots + index * SLOT_BYTES;
        const tag = load<u32>(slot, 12);
        code = tag >> 4;
        if (((load<u64>(slot) ^ key) | <u64>((load<u32>(slot, 8) ^ rest) | ((tag & 15) ^ sizeClass))) === 0) {
          if (length <= MAX_INLINE_BYTES) break;
          if (sameBytes(start, dictionary.bytes + load<u32>(dictionary.offsets + code * 4), length)) break;
        } else if (tag === 0) {
          code = dictionary.count;
          const offset = load<u32>(dictionary.offsets + code * 4);
          if (code === dictionary.capacity || offset + length > dictionary.byteCapacity) return listed;
          copyPadded(dictionary.bytes + offset, start, length);
          store<u32>(dictionary.offsets + code * 4, offset + length, 4);
          store<u64>(slot, key);
          store<u32>(slot, rest, 8);
          store<u32>(slot, (code << 4) | sizeClass, 12);
          dictionary.count = code + 1;
          addToSketch(sketch, hash);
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
    let index = slotOf(hashKey(load<u64>(slot), load<u32>(slot, 8)), slotCount);
    while (load<u32>(slots + index * SLOT_BYTES, 12) !== 0) index = (index + 1) & (slotCount - 1);
    v128.store(slots + index * SLOT_BYTES, v128.load(slot));
  }
}

export function translateDictionaryCodes(codes: usize, count: u32, translation: usize): void {
  for (let code = codes; code < codes + count * 4; code += 4)
    store<u32>(code, load<u32>(translation + load<u32>(code) * 4));
}

export function sketchTextCells(cells: usize, count: u32, sketch: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const start = cellStart(cells, row);
    const length = cellLength(cells, row);
    if (length === 0) continue;
    addToSketch(sketch, hashKey(inline.always(firstKey(start, length)), inline.always(secondKey(start, length))));
  }
}
