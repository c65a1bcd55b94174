import type { Source } from "../source";

const HEAD_BYTES = 2 ** 20;

/** One pass over some bytes, whose number may not be known until the end. */
export interface ByteStream {
  /** Fills `target`, which may lie in shared memory. It returns a smaller count only at the end. */
  read(target: Uint8Array): Promise<number>;
  /** How many bytes there will be in all, judged from those so far. */
  estimateSize(): number;
  close(): Promise<void>;
}

/** Bytes that can be streamed again and again. */
export interface Input {
  readonly name: string;
  open(): ByteStream;
}

/** A piece of a stream, and the stream's estimated size. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly estimatedSize: number;
}

export function inputOf(source: Source): Input {
  return {
    name: source.name,
    open(): ByteStream {
      let offset = 0;
      let rest: Omit<ByteStream, "estimateSize"> | undefined;
      return {
        async read(target: Uint8Array): Promise<number> {
          const count = Math.min(target.length, source.size - offset);
          // Many passes end with the head, and do not need a stream.
          if (offset + count > HEAD_BYTES) rest ??= source.stream?.(offset);
          if (rest) await rest.read(target);
          else if (count > 0) await source.read(offset, target.subarray(0, count));
          offset += count;
          return count;
        },
        estimateSize: () => source.size,
        close: async () => rest?.close(),
      };
    },
  };
}

export function streamOf(pieces: AsyncGenerator<Piece, void>): ByteStream {
  let rest: Uint8Array = new Uint8Array(0);
  let estimatedSize = 0;
  return {
    async read(target: Uint8Array): Promise<number> {
      let filled = 0;
      while (filled < target.length) {
        if (rest.length === 0) {
          const next = await pieces.next();
          if (next.done) break;
          ({ bytes: rest, estimatedSize } = next.value);
        }
        const count = Math.min(rest.length, target.length - filled);
        target.set(rest.subarray(0, count), filled);
        rest = rest.subarray(count);
        filled += count;
      }
      return filled;
    },
    estimateSize: () => estimatedSize,
    close: async () => void (await pieces.return()),
  };
}

/** The input in pieces of `size` bytes, each in a buffer of its own, with the share of the input read so far. */
export async function* readPieces(
  input: Input,
  size: number,
): AsyncGenerator<{ bytes: Uint8Array<ArrayBuffer>; fraction: number }, void> {
  const stream = input.open();
  try {
    for (let total = 0, count = size; count === size; ) {
      const bytes = new Uint8Array(size);
      count = await stream.read(bytes);
      total += count;
      if (count > 0) yield { bytes: bytes.subarray(0, count), fraction: Math.min(1, total / stream.estimateSize()) };
    }
  } finally {
    await stream.close();
  }
}

/** The start of an input, on which every guess about it rests. */
export interface Head {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly isWhole: boolean;
  readonly estimatedSize: number;
}

export async function readHead(input: Input): Promise<Head> {
  const stream = input.open();
  try {
    const buffer = new Uint8Array(HEAD_BYTES);
    const count = await stream.read(buffer);
    const isWhole = count < HEAD_BYTES;
    return { bytes: buffer.subarray(0, count), isWhole, estimatedSize: isWhole ? count : stream.estimateSize() };
  } finally {
    await stream.close();
  }
}

export function startsWith(bytes: Uint8Array, signature: string, offset: number = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}
