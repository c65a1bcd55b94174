import type { Arena } from "../../columns/arena";
import type { Pointer } from "../../columns/vector";
import type { ByteStream } from "../input/byte-stream";
import { MAX_ROW_BYTES } from "../limits";
import { LINE_FEED, RETURN } from "./dialect";
import type { ByteRange } from "./tokenize";

/** A stretch of the file in WebAssembly memory, cut into blocks of whole rows. */
export interface Window {
  readonly buffer: Pointer;
  readonly blocks: readonly ByteRange[];
  /** The start of a row that goes on in the next window. */
  readonly rest: ByteRange;
  /** Bytes of the file up to the end of the last block. */
  readonly offset: number;
  readonly isLast: boolean;
}

export interface Windowing {
  readonly stream: ByteStream;
  readonly dialect: Pointer;
  readonly blockBytes: number;
  /** Faster, but a block may then end in a quote that seems never to close: see wasm-kernels/csv/split-rows.ts. */
  readonly guessesCuts: boolean;
  readonly arena: Arena;
}

export const NO_WINDOW: Window = { buffer: 0, blocks: [], rest: { start: 0, end: 0 }, offset: 0, isLast: false };

export function isRowTooLong({ rest }: Window): boolean {
  return rest.end - rest.start > MAX_ROW_BYTES;
}

/** Reads `size` more bytes, of which the first `skip` are left out. The previous window may be in use meanwhile. */
export async function readWindow(previous: Window, size: number, skip: number, windowing: Windowing): Promise<Window> {
  const { stream, arena } = windowing;
  const carried = previous.rest.end - previous.rest.start;
  // Doubling keeps a very long row from being scanned over and over.
  const wanted = Math.max(size, carried) + skip;
  // Engines copy into shared memory a byte at a time unless the address is aligned.
  const lead = Math.ceil(carried / 16) * 16;
  const buffer = arena.allocate(lead + wanted + 1);
  arena.kernels.copyBytes(buffer + lead - carried, previous.rest.start, carried);
  const count = await stream.read(arena.heap.bytes(buffer + lead, wanted));
  const start = buffer + lead - carried + Math.min(skip, count);
  let end = buffer + lead + count;
  const isLast = count < wanted;
  if (isLast && end > start) {
    const tail = arena.heap.bytes(end - 1, 2);
    if (tail[0] !== LINE_FEED && tail[0] !== RETURN) end++;
    tail[1] = LINE_FEED;
  }
  const blocks = splitRows({ start, end }, isLast, windowing);
  const rest = { start: blocks.at(-1)?.end ?? start, end };
  return { buffer, blocks, rest, offset: previous.offset + skip + rest.start - start, isLast };
}

function splitRows(range: ByteRange, isLast: boolean, windowing: Windowing): ByteRange[] {
  const { dialect, blockBytes, guessesCuts, arena } = windowing;
  const blocks: ByteRange[] = [];
  for (let { start } = range, reach = blockBytes; start < range.end; ) {
    // The last byte stays in view, in case it is the second half of CR LF.
    const available = range.end - 1 - start;
    const takesAll = reach * 1.25 >= available;
    const length =
      takesAll && isLast
        ? available + 1
        : arena.kernels.measureCsvRows(start, takesAll ? available : reach, dialect, guessesCuts);
    if (length > 0) blocks.push({ start, end: start + length });
    if (takesAll) break;
    reach = length > 0 ? blockBytes : reach * 2;
    start += length;
  }
  return blocks;
}
