import type { Arena } from "../columns/arena";
import type { Pointer } from "../columns/vector";

/** The fields of a kernel's state, each a u32. */
export function writeWords(words: readonly number[], arena: Arena): Pointer {
  const pointer = arena.allocate(words.length * 4);
  arena.heap.uint32s(pointer, words.length).set(words);
  return pointer;
}

export function writeBytes(bytes: ArrayLike<number>, arena: Arena): Pointer {
  const pointer = arena.allocate(bytes.length);
  arena.heap.bytes(pointer, bytes.length).set(bytes);
  return pointer;
}
