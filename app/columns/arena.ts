import { type Heap, PAGE_BYTES, type Region } from "./heap";
import type { Kernels } from "./kernels";
import type { Pointer } from "./vector";

/** Buffers start on a 16-byte boundary and end in 16 spare bytes, so a kernel may finish with a whole SIMD store. */
const PADDING = 16;
const MAX_SHARED_BLOCK_PAGES = 16;
const OWN_BLOCK_BYTES = 2 * PAGE_BYTES;

/** One thread's bump allocator. Its pages belong to `region`, and go when that is released. */
export class Arena {
  readonly kernels: Kernels;
  private readonly blockPages = new Map<Pointer, number>();
  private readonly ownBlocks = new Set<Pointer>();
  private next: Pointer = 0;
  private end: Pointer = 0;
  private nextBlockPages = 1;

  constructor(
    readonly heap: Heap,
    readonly region: Region,
  ) {
    this.kernels = heap.kernels;
  }

  /** The bytes are not cleared. */
  allocate(bytes: number): Pointer {
    const size = Math.ceil(bytes / PADDING) * PADDING + PADDING;
    if (this.next + size > this.end) {
      const pages = Math.ceil(size / PAGE_BYTES);
      if (size >= OWN_BLOCK_BYTES) return this.allocateOwnBlock(pages);
      this.startBlock(Math.max(pages, this.nextBlockPages));
    }
    const pointer = this.next;
    this.next += size;
    return pointer;
  }

  allocateFilled(bytes: number, byte: number): Pointer {
    const pointer = this.allocate(bytes);
    this.kernels.fillBytes(pointer, byte, bytes);
    return pointer;
  }

  allocateZeroed(bytes: number): Pointer {
    return this.allocateFilled(bytes, 0);
  }

  copyOf(source: Pointer, bytes: number): Pointer {
    const pointer = this.allocate(bytes);
    this.kernels.copyBytes(pointer, source, bytes);
    return pointer;
  }

  /** Moves a buffer to a larger one. The new bytes are not cleared. */
  reallocate(pointer: Pointer, usedBytes: number, bytes: number): Pointer {
    const moved = this.allocate(bytes);
    this.kernels.copyBytes(moved, pointer, usedBytes);
    this.free(pointer);
    return moved;
  }

  /** Gives a large buffer back early. A small one shares its block, and stays until the reset or release. */
  free(pointer: Pointer): void {
    const pages = this.blockPages.get(pointer);
    if (pages === undefined || !this.ownBlocks.delete(pointer)) return;
    this.blockPages.delete(pointer);
    this.heap.freePages(pointer, pages);
  }

  /** Forgets every buffer but keeps the room, as one block, so a loop over batches soon stops asking the heap. */
  reset(): void {
    if (this.blockPages.size === 1 && this.ownBlocks.size === 0) {
      for (const block of this.blockPages.keys()) this.next = block;
      return;
    }
    let pages = 0;
    for (const count of this.blockPages.values()) pages += count;
    this.clear();
    if (pages > 0) this.startBlock(pages);
  }

  /** Gives every buffer back. The arena can be used again. */
  clear(): void {
    for (const [block, pages] of this.blockPages) this.heap.freePages(block, pages);
    this.blockPages.clear();
    this.ownBlocks.clear();
    this.next = this.end = 0;
  }

  private allocateOwnBlock(pages: number): Pointer {
    const block = this.heap.allocatePages(this.region, pages);
    this.blockPages.set(block, pages);
    this.ownBlocks.add(block);
    return block;
  }

  private startBlock(pages: number): void {
    this.next = this.heap.allocatePages(this.region, pages);
    this.end = this.next + pages * PAGE_BYTES;
    this.blockPages.set(this.next, pages);
    this.nextBlockPages = Math.min(MAX_SHARED_BLOCK_PAGES, this.nextBlockPages * 2);
  }
}
