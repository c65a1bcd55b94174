import { MortiseError } from "../errors";

/** A file's bytes. A reader may go over them twice, as when a column turns out to be text near the end. */
export interface Source {
  /** For messages only: formats are recognised by content. */
  readonly name: string;
  readonly size: number;
  /** Fills `target`, which may lie in shared memory, from `offset` on. The range lies within the file. */
  read(offset: number, target: Uint8Array): Promise<void>;
}

/** Reports the share of the work that is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

const RELAY_BYTES = 2 ** 21;

export function sourceOf(name: string, content: Blob | Uint8Array): Source {
  if (ArrayBuffer.isView(content)) {
    return {
      name,
      size: content.length,
      read: async (offset, target) => target.set(content.subarray(offset, offset + target.length)),
    };
  }
  return {
    name,
    size: content.size,
    async read(offset: number, target: Uint8Array): Promise<void> {
      try {
        await readBlob(content.slice(offset, offset + target.length), target);
      } catch {
        throw new MortiseError("IO_ERROR", `${name} cannot be read. Was it moved or changed, or is it a folder?`);
      }
    },
  };
}

/** Through one small buffer: `arrayBuffer` takes fresh memory for every call, which doubles the time. */
async function readBlob(blob: Blob, target: Uint8Array): Promise<void> {
  const reader = blob.size > RELAY_BYTES ? openByteReader(blob) : undefined;
  if (!reader) return target.set(new Uint8Array(await blob.arrayBuffer()));
  for (let at = 0, relay = new ArrayBuffer(RELAY_BYTES); at < target.length; ) {
    const { value } = await reader.read(new Uint8Array(relay));
    if (!value?.length) throw new Error("The file ended early.");
    target.set(value, at);
    at += value.length;
    relay = value.buffer;
  }
  await reader.cancel();
}

/** Not every browser gives a Blob a byte stream. */
function openByteReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/** A copy of the bytes from `start` up to `end`, or up to the end of the file. */
export async function readRange(source: Source, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(0, Math.min(end, source.size) - start));
  await source.read(start, bytes);
  return bytes;
}
