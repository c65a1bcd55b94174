import type { Arena } from "../../columns/arena";
import type { Pointer } from "../../columns/vector";

/** Zeroed memory that doubles when asked for more. Growing moves it. */
export class GrowingBuffer {
  pointer: Pointer;
  private capacity: number;
  private cleared = 0;

  constructor(
    private readonly arena: Arena,
    expectedBytes: number,
  ) {
    this.capacity = expectedBytes;
    this.pointer = arena.allocate(expectedBytes);
  }

  reserve(bytes: number): void {
    if (bytes <= this.cleared) return;
    if (bytes > this.capacity) {
      this.capacity = Math.max(bytes, this.capacity * 2);
      this.pointer = this.arena.reallocate(this.pointer, this.cleared, this.capacity);
    }
    // Cleared only as it comes into use, which also brings it into the cache just in time.
    this.arena.kernels.fillBytes(this.pointer + this.cleared, 0, bytes - this.cleared);
    this.cleared = bytes;
  }
}
