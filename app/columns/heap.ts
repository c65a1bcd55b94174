import { MortiseError } from "../errors";
import { formatCount } from "../wording";
import { instantiateKernels, type Kernels } from "./kernels";
import type { Pointer } from "./vector";

/** Names a set of pages that are freed together, whichever threads allocated them. */
export type Region = number;

export const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

// Page 0 holds the kernels' constants, page 1 the header, pages 2 to 5 one owner (a region, or FREE) for each page.
const HEADER_ADDRESS = PAGE_BYTES;
const OWNERS_ADDRESS = 2 * PAGE_BYTES;
const FIRST_PAGE = 6;
const FREE = 0;

const LOCK = 0;
const LAST_REGION = 1;
const USED_PAGES = 2;
const PEAK_PAGES = 3;
const LIMIT_PAGES = 4;
const MEMORY_PAGES = 5;
const LOWEST_FREE_PAGE = 6;
const HEADER_WORDS = 7;

/** Growing interrupts every thread, so it happens in large steps. Untouched pages cost no physical memory. */
const GROWTH_PAGES = 1024;

export interface MemoryUse {
  readonly usedBytes: number;
  readonly peakBytes: number;
  readonly limitBytes: number;
}

/** One thread's handle on the memory that all threads share: a page allocator, typed views and the kernels. */
export class Heap {
  readonly kernels: Kernels;
  private readonly header: Int32Array;
  private readonly owners: Int32Array;
  private buffer: ArrayBufferLike;
  private visibleBytes: number;

  /** Attaches to memory that `Heap.create` has set up, perhaps on another thread. */
  constructor(
    readonly module: WebAssembly.Module,
    readonly memory: WebAssembly.Memory,
  ) {
    this.kernels = instantiateKernels(module, memory);
    this.buffer = memory.buffer;
    this.visibleBytes = this.buffer.byteLength;
    this.header = new Int32Array(this.buffer, HEADER_ADDRESS, HEADER_WORDS);
    this.owners = new Int32Array(this.buffer, OWNERS_ADDRESS, MAX_PAGES);
  }

  static create(module: WebAssembly.Module, limitBytes: number = Infinity): Heap {
    const heap = new Heap(module, new WebAssembly.Memory({ initial: FIRST_PAGE, maximum: MAX_PAGES, shared: true }));
    heap.header[LIMIT_PAGES] = Math.min(MAX_PAGES, Math.floor(limitBytes / PAGE_BYTES));
    heap.header[MEMORY_PAGES] = FIRST_PAGE;
    heap.header[LOWEST_FREE_PAGE] = FIRST_PAGE;
    return heap;
  }

  createRegion(): Region {
    return Atomics.add(this.header, LAST_REGION, 1) + 1;
  }

  /** The pages hold whatever their last owner left. Most callers want an `Arena`. */
  allocatePages(region: Region, count: number): Pointer {
    const { header, owners } = this;
    const first = this.locked(() => {
      const page = header[USED_PAGES] + count <= header[LIMIT_PAGES] ? this.findFreeRun(count) : -1;
      // One page more, so that a SIMD load may read past the last buffer.
      if (page < 0 || !this.growTo(page + count + 1)) throw this.outOfMemory();
      owners.fill(region, page, page + count);
      header[USED_PAGES] += count;
      header[PEAK_PAGES] = Math.max(header[PEAK_PAGES], header[USED_PAGES]);
      return page;
    });
    this.sync();
    return first * PAGE_BYTES;
  }

  freePages(pointer: Pointer, count: number): void {
    this.locked(() => this.markFree(pointer / PAGE_BYTES, count));
  }

  /** Returns how many bytes the region held. */
  release(region: Region): number {
    return this.locked(() => {
      const usedBefore = this.header[USED_PAGES];
      const owners = this.owners.subarray(0, this.header[MEMORY_PAGES]);
      for (let page = owners.indexOf(region); page >= 0; page = owners.indexOf(region, page + 1)) {
        this.markFree(page, 1);
      }
      return (usedBefore - this.header[USED_PAGES]) * PAGE_BYTES;
    });
  }

  regionBytes(...regions: Region[]): number {
    const owners = this.owners.subarray(0, this.header[MEMORY_PAGES]);
    return owners.filter((owner) => regions.includes(owner)).length * PAGE_BYTES;
  }

  memoryUse(): MemoryUse {
    return {
      usedBytes: this.header[USED_PAGES] * PAGE_BYTES,
      peakBytes: this.header[PEAK_PAGES] * PAGE_BYTES,
      limitBytes: this.header[LIMIT_PAGES] * PAGE_BYTES,
    };
  }

  resetPeak(): void {
    this.header[PEAK_PAGES] = this.header[USED_PAGES];
  }

  /** Catches up with growth on other threads, which this thread's views and bounds checks learn of late. */
  sync(): void {
    if (Atomics.load(this.header, MEMORY_PAGES) * PAGE_BYTES <= this.visibleBytes) return;
    this.memory.grow(0);
    this.buffer = this.memory.buffer;
    this.visibleBytes = this.buffer.byteLength;
  }

  bytes(pointer: Pointer, length: number): Uint8Array {
    return new Uint8Array(this.buffer, pointer, length);
  }

  int32s(pointer: Pointer, length: number): Int32Array {
    return new Int32Array(this.buffer, pointer, length);
  }

  uint32s(pointer: Pointer, length: number): Uint32Array {
    return new Uint32Array(this.buffer, pointer, length);
  }

  int64s(pointer: Pointer, length: number): BigInt64Array {
    return new BigInt64Array(this.buffer, pointer, length);
  }

  float64s(pointer: Pointer, length: number): Float64Array {
    return new Float64Array(this.buffer, pointer, length);
  }

  private locked<T>(action: () => T): T {
    while (Atomics.compareExchange(this.header, LOCK, 0, 1) !== 0) Atomics.wait(this.header, LOCK, 1, 0.05);
    try {
      return action();
    } finally {
      Atomics.store(this.header, LOCK, 0);
    }
  }

  /** First fit, so that pages which are already in physical memory are used again. */
  private findFreeRun(count: number): number {
    const { header, owners } = this;
    let start = owners.indexOf(FREE, header[LOWEST_FREE_PAGE]);
    if (start >= 0) header[LOWEST_FREE_PAGE] = start;
    while (start >= 0 && start + count < MAX_PAGES) {
      let end = start + 1;
      while (end < start + count && owners[end] === FREE) end++;
      if (end === start + count) return start;
      start = owners.indexOf(FREE, end);
    }
    return -1;
  }

  private markFree(page: number, count: number): void {
    this.owners.fill(FREE, page, page + count);
    this.header[USED_PAGES] -= count;
    this.header[LOWEST_FREE_PAGE] = Math.min(this.header[LOWEST_FREE_PAGE], page);
  }

  private growTo(pages: number): boolean {
    const current = this.header[MEMORY_PAGES];
    if (pages <= current) return true;
    const target = Math.min(MAX_PAGES, pages + GROWTH_PAGES);
    try {
      this.memory.grow(target - current);
    } catch {
      return false;
    }
    Atomics.store(this.header, MEMORY_PAGES, target);
    return true;
  }

  private outOfMemory(): MortiseError {
    const limit = formatCount(Math.round(this.memoryUse().limitBytes / 2 ** 20));
    return new MortiseError("OUT_OF_MEMORY", `Out of memory: this needs more than the ${limit} MiB available.`);
  }
}
