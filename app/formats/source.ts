import { MortiseError } from "../errors";
import { streamBlob } from "./input/blob-stream";
import type { ByteStream } from "./input/byte-stream";

/** A file's bytes. A reader may go over them twice, as when a column turns out to be text near the end. */
export interface Source {
  /** For messages only: formats are recognised by content. */
  readonly name: string;
  readonly size: number;
  /** Fills `target`, which may lie in shared memory, from `offset` on. The range lies within the file. */
  read(offset: number, target: Uint8Array): Promise<void>;
  /** A faster way from `offset` to the end, where there is one. */
  stream?(offset: number): Omit<ByteStream, "estimateSize"> | undefined;
}

/** Reports the share of the work that is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

export function sourceOf(name: string, content: Blob | Uint8Array): Source {
  if (ArrayBuffer.isView(content)) {
    return {
      name,
      size: content.length,
      read: async (offset, target) => target.set(content.subarray(offset, offset + target.length)),
    };
  }
  const unreadable = (): MortiseError =>
    new MortiseError("IO_ERROR", `${name} cannot be read. Was it moved or changed, or is it a folder?`);
  return {
    name,
    size: content.size,
    async read(offset: number, target: Uint8Array): Promise<void> {
      try {
        target.set(new Uint8Array(await content.slice(offset, offset + target.length).arrayBuffer()));
      } catch {
        throw unreadable();
      }
    },
    stream: (offset) => streamBlob(content.slice(offset), unreadable),
  };
}

/** A copy of the bytes from `start` up to `end`, or up to the end of the file. */
export async function readRange(source: Source, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(0, Math.min(end, source.size) - start));
  await source.read(start, bytes);
  return bytes;
}
