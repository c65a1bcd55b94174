import type { Arena } from "../../columns/arena";
import { offsetRange } from "../../columns/slice";
import { type Selection, take, takeFixed } from "../../columns/take";
import type { FixedVector, Pointer } from "../../columns/vector";
import { type EncodedKeys, hashKeys, keyPointers } from "./encode-keys";
import { GrowingBuffer } from "./growing-buffer";
import type { KeyLayout } from "./key-layout";

export interface Grouping {
  /** Each row's group (i32). */
  readonly groups: Pointer;
  /** The rows that started a group, in the order of the groups' numbers. */
  readonly newRows: Selection;
}

/** Numbers the different keys from 0, in the order in which they first appear. It belongs to one thread. */
export interface GroupTable {
  readonly groupCount: number;
  intern(keys: EncodedKeys, scratch: Arena): Grouping;
}

/** No group's number reaches this. */
export const MAX_GROUPS = 2 ** 30;

/** With more words than this, the guesses no longer stay in the cache: see wasm-kernels/keys/guesses.ts. */
const MAX_GUESSED_WORDS = 2 ** 15;
const MIN_GUESS_BITS = 14;
const GUESSES_PER_WORD = 8;

export function createGroupTable(layout: KeyLayout, expectedGroups: number, arena: Arena): GroupTable {
  if (layout.kind === "slots") return new DirectGroupTable(layout.slotCount, arena);
  return new HashGroupTable(layout.kind === "word" || layout.kind === "raw", expectedGroups, arena);
}

/** The slots of a hash table that this many keys leave at least half empty. */
export function slotsFor(keyCount: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(512, keyCount) * 2));
}

class DirectGroupTable implements GroupTable {
  groupCount = 0;
  private readonly table: Pointer;

  constructor(slotCount: number, arena: Arena) {
    this.table = arena.allocateFilled(slotCount * 4, 0xff);
  }

  intern({ values, length }: FixedVector, scratch: Arena): Grouping {
    const groups = scratch.allocate(length * 4);
    const rows = scratch.allocate(length * 4);
    const count = scratch.kernels.internSlots(this.table, this.groupCount, values, length, groups, rows);
    this.groupCount += count;
    return { groups, newRows: { rows, count } };
  }
}

class HashGroupTable implements GroupTable {
  groupCount = 0;
  private slots: Pointer;
  private slotCount: number;
  private readonly stored: GrowingBuffer;
  /** Absent where the keys are words. */
  private readonly storedOffsets?: GrowingBuffer;
  private guesses = { table: 0, bits: 0 };
  /** Until keys repeat, there is nothing to guess. */
  private hasRepeats = false;

  constructor(
    wordKeys: boolean,
    expectedGroups: number,
    private readonly arena: Arena,
  ) {
    this.slotCount = slotsFor(expectedGroups);
    this.slots = arena.allocateZeroed(this.slotCount * 8);
    this.stored = new GrowingBuffer(arena, this.slotCount * 4);
    if (!wordKeys) this.storedOffsets = new GrowingBuffer(arena, this.slotCount * 2);
  }

  intern(keys: EncodedKeys, scratch: Arena): Grouping {
    const guesses = keys.layout === "fixed" && this.hasRepeats && this.groupCount <= MAX_GUESSED_WORDS;
    const grouping = guesses ? this.guess(keys, scratch) : this.search(keys, scratch);
    this.hasRepeats = grouping.newRows.count < keys.length / 2;
    return grouping;
  }

  private guess(keys: FixedVector, scratch: Arena): Grouping {
    const { kernels } = scratch;
    const { values, length } = keys;
    const bits = Math.max(MIN_GUESS_BITS, Math.ceil(Math.log2(this.groupCount * GUESSES_PER_WORD)));
    if (bits > this.guesses.bits) {
      this.arena.free(this.guesses.table);
      this.guesses = { table: this.arena.allocateZeroed(4 * 2 ** bits), bits };
    }
    const { table } = this.guesses;
    const groups = scratch.allocate(length * 4);
    const rows = scratch.allocate(length * 4);
    const missed = { rows, count: kernels.guessIds(table, bits, this.stored.pointer, values, length, groups, rows) };
    if (missed.count === 0) return { groups, newRows: missed };
    const found = this.search(take(keys, missed, scratch) as FixedVector, scratch);
    kernels.correctIds(table, bits, values, rows, found.groups, missed.count, groups);
    return { groups, newRows: { ...found.newRows, rows: takeFixed(4, rows, found.newRows, scratch) } };
  }

  private search(keys: EncodedKeys, scratch: Arena): Grouping {
    const { length } = keys;
    this.makeRoom(keys);
    const groups = scratch.allocate(length * 4);
    const rows = scratch.allocate(length * 4);
    const stored = [this.storedOffsets?.pointer ?? 0, this.stored.pointer] as const;
    const hashes = hashKeys(keys, scratch);
    const count = scratch.kernels.internKeys(
      this.slots,
      this.slotCount - 1,
      ...stored,
      this.groupCount,
      ...keyPointers(keys),
      hashes,
      length,
      groups,
      rows,
    );
    this.groupCount += count;
    return { groups, newRows: { rows, count } };
  }

  private makeRoom(keys: EncodedKeys): void {
    const { arena, storedOffsets } = this;
    const most = this.groupCount + keys.length;
    if (storedOffsets && keys.layout === "text") {
      storedOffsets.reserve((most + 1) * 4);
      const [storedBytes] = arena.heap.uint32s(storedOffsets.pointer + this.groupCount * 4, 1);
      this.stored.reserve(storedBytes + offsetRange(keys, arena.heap).length);
    } else this.stored.reserve(most * 8);
    if (most <= this.slotCount * 0.625) return;
    const slotCount = slotsFor(most);
    const slots = arena.allocateZeroed(slotCount * 8);
    arena.kernels.rehashSlots(this.slots, this.slotCount, slots, slotCount - 1);
    arena.free(this.slots);
    this.slots = slots;
    this.slotCount = slotCount;
  }
}
