// Rewrites text one character at a time: letter case, translate, and regexp_replace of a class of characters.
import { copyPadded, get, put } from "../columns/access";
import { DECLINE_CHARACTER, DROP_CHARACTER } from "./codes";
import { markRow } from "./operands";
import { sliceEnd, sliceStart } from "./slices";
import { characterBytes, codePointAt, lanesBefore, writeCodePoint } from "./utf8";

/** Flips the case of the 26 letters from `firstLetter` on, and says whether all the text was ASCII. */
export function flipAsciiCase(bytes: usize, length: usize, firstLetter: i32, out: usize): bool {
  let high = 0;
  for (let at: usize = 0; at < length; at += 16) {
    const lanes = v128.load(bytes + at);
    const letters = i8x16.lt_u(i8x16.sub(lanes, i8x16.splat(<i8>firstLetter)), i8x16.splat(26));
    v128.store(out + at, v128.xor(lanes, v128.and(letters, i8x16.splat(0x20))));
    high |= i8x16.bitmask(lanes) & lanesBefore(at, length);
  }
  return high === 0;
}

/** Whether every byte is ASCII and at least `lowest`. */
function isAsciiFrom(start: usize, end: usize, lowest: i32): bool {
  const limit = i8x16.splat(<i8>(lowest - 1));
  for (let at = start; at < end; at += 16) {
    if ((i8x16.bitmask(i8x16.le_s(v128.load(at), limit)) & lanesBefore(at, end)) !== 0) return false;
  }
  return true;
}

/**
 * `table` has an i32 for each code point below `tableSize`, which is at least 128: its replacement, DROP_CHARACTER or
 * (past ASCII) DECLINE_CHARACTER. Later code points are kept, or else declined. No ASCII from `keptFrom` on is changed.
 */
export function mapCharacters(
  slices: usize,
  table: usize,
  tableSize: i32,
  keptFrom: i32,
  keepsOthers: bool,
  count: i32,
  offsets: usize,
  bytes: usize,
  declined: usize,
): void {
  let target = bytes;
  for (let row = 0; row < count; row++) {
    put<u32>(offsets, row, <u32>(target - bytes));
    let at = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    if (inline.always(isAsciiFrom(at, end, keptFrom))) {
      inline.always(copyPadded(target, at, end - at));
      target += end - at;
      continue;
    }
    while (at < end) {
      const byte = <i32>load<i8>(at);
      const plain = byte >= 0 ? get<i32>(table, byte) : i32.MAX_VALUE;
      if (plain < 0x80) {
        // Whether a character is dropped cannot be predicted, so it is always written and the position decides.
        store<u8>(target, plain);
        target += usize(plain >= 0);
        at++;
        continue;
      }
      const point = codePointAt(at);
      at += characterBytes(at);
      const mapped = point < tableSize ? get<i32>(table, point) : keepsOthers ? point : DECLINE_CHARACTER;
      if (mapped >= 0) target = writeCodePoint(target, mapped);
      else if (mapped !== DROP_CHARACTER) markRow(declined, row);
    }
  }
  put<u32>(offsets, count, <u32>(target - bytes));
}

/** Shortens each run of the byte `repeated` to one, in place. */
export function squeezeRuns(offsets: usize, bytes: usize, repeated: u8, count: i32): void {
  let written: u32 = 0;
  let at: u32 = 0;
  for (let row = 1; row <= count; row++) {
    let inRun = false;
    for (const end = get<u32>(offsets, row); at < end; at++) {
      const byte = load<u8>(bytes + at);
      store<u8>(bytes + written, byte);
      written += u32(!inRun) | u32(byte !== repeated);
      inRun = byte === repeated;
    }
    put<u32>(offsets, row, written);
  }
}
