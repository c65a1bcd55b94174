import type { Arena } from "../../columns/arena";
import { PAGE_BYTES } from "../../columns/heap";
import { BLOCK_ROWS } from "../../columns/kernels";
import { STRING } from "../../columns/types";
import { ALL_VALID, type Pointer, type TextVector } from "../../columns/vector";
import type { Cells } from "../cells";
import { writeWords } from "../write-memory";

const SLOT_BYTES = 16;
const FIRST_SLOT_COUNT = 64;
const FIRST_BYTE_CAPACITY = 512;
/** Kernels write a little past the end of text. */
const PADDING = 16;

/** The entries so far and a hash table over them, as wasm-kernels/csv/dictionary.ts lays it out. One thread adds to it. */
export interface GrowingDictionary {
  readonly slots: Pointer;
  readonly slotCount: number;
  readonly offsets: Pointer;
  readonly bytes: Pointer;
  readonly byteCapacity: number;
  readonly count: number;
}

export interface Encoding {
  readonly cells: Cells;
  readonly validity: Pointer;
  readonly codes: Pointer;
  /** Learns of each new entry. */
  readonly sketch: Pointer;
}

/** Writes the cells' codes. The dictionary may move within `home`'s region, so only the returned one is valid. */
export function encodeCells(
  before: GrowingDictionary | undefined,
  { cells, validity, codes, sketch }: Encoding,
  home: Arena,
  scratch: Arena,
): GrowingDictionary {
  const { heap, kernels } = scratch;
  let dictionary = before ?? createDictionary(home);
  const missed = scratch.allocate(cells.count * 4);
  const missedCount = kernels.lookUpTextCells(
    writeState(dictionary, scratch),
    cells.pointer,
    cells.count,
    codes,
    missed,
    scratch.allocate(BLOCK_ROWS * (SLOT_BYTES + 4)),
  );
  for (let done = 0; ; ) {
    const state = writeState(dictionary, scratch);
    done = kernels.encodeTextCells(state, cells.pointer, validity, missed, done, missedCount, codes, sketch);
    dictionary = { ...dictionary, count: heap.uint32s(state, 7)[6] };
    if (done === missedCount) return dictionary;
    const isFull = dictionary.count === capacityOf(dictionary.slotCount);
    dictionary = isFull ? growSlots(dictionary, home) : growBytes(dictionary, home);
  }
}

function writeState(
  { slots, slotCount, offsets, bytes, byteCapacity, count }: GrowingDictionary,
  arena: Arena,
): Pointer {
  return writeWords([slots, slotCount, capacityOf(slotCount), offsets, bytes, byteCapacity, count], arena);
}

/** A table that fits in the cache is kept sparse, so that nearly every text sits in its own pair of slots. A large one is kept small. */
function capacityOf(slotCount: number): number {
  if (slotCount <= 2 ** 12) return slotCount / 8;
  return slotCount * (slotCount <= 2 ** 18 ? 0.5 : 0.75);
}

export function entriesOf({ count, offsets, bytes }: GrowingDictionary): TextVector {
  return { layout: "text", type: STRING, length: count, validity: ALL_VALID, offsets, bytes };
}

export function dictionaryBytes({ slotCount, byteCapacity }: GrowingDictionary): number {
  return slotCount * SLOT_BYTES + offsetBytes(slotCount) + byteCapacity;
}

export function freeDictionary(
  { slots, slotCount, offsets, bytes, byteCapacity }: GrowingDictionary,
  home: Arena,
): void {
  free(slots, slotCount * SLOT_BYTES, home);
  free(offsets, offsetBytes(slotCount), home);
  free(bytes, byteCapacity, home);
}

function createDictionary(home: Arena): GrowingDictionary {
  return {
    slots: home.allocateZeroed(FIRST_SLOT_COUNT * SLOT_BYTES),
    slotCount: FIRST_SLOT_COUNT,
    offsets: home.allocateZeroed(offsetBytes(FIRST_SLOT_COUNT)),
    bytes: home.allocate(FIRST_BYTE_CAPACITY),
    byteCapacity: FIRST_BYTE_CAPACITY,
    count: 0,
  };
}

function growSlots(dictionary: GrowingDictionary, home: Arena): GrowingDictionary {
  const slotCount = dictionary.slotCount * (dictionary.slotCount < 2 ** 16 ? 4 : 2);
  const slots = allocate(slotCount * SLOT_BYTES, home);
  home.kernels.fillBytes(slots, 0, slotCount * SLOT_BYTES);
  home.kernels.moveDictionarySlots(dictionary.slots, dictionary.slotCount, slots, slotCount);
  free(dictionary.slots, dictionary.slotCount * SLOT_BYTES, home);
  const offsets = move(dictionary.offsets, offsetBytes(dictionary.slotCount), offsetBytes(slotCount), home);
  return { ...dictionary, slots, slotCount, offsets };
}

function growBytes(dictionary: GrowingDictionary, home: Arena): GrowingDictionary {
  const byteCapacity = dictionary.byteCapacity * 2;
  return { ...dictionary, bytes: move(dictionary.bytes, dictionary.byteCapacity, byteCapacity, home), byteCapacity };
}

function offsetBytes(slotCount: number): number {
  return (capacityOf(slotCount) + 1) * 4;
}

// A dictionary outlives the arena that it grew in, so its large buffers are whole pages, which any arena can give back.
function allocate(bytes: number, home: Arena): Pointer {
  return bytes < PAGE_BYTES ? home.allocate(bytes) : home.heap.allocatePages(home.region, pagesFor(bytes));
}

function free(pointer: Pointer, bytes: number, home: Arena): void {
  if (bytes >= PAGE_BYTES) home.heap.freePages(pointer, pagesFor(bytes));
}

function move(pointer: Pointer, bytes: number, newBytes: number, home: Arena): Pointer {
  const moved = allocate(newBytes, home);
  home.kernels.copyBytes(moved, pointer, bytes);
  free(pointer, bytes, home);
  return moved;
}

function pagesFor(bytes: number): number {
  return Math.ceil((bytes + PADDING) / PAGE_BYTES);
}
