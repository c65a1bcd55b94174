import type { ByteStream } from "./byte-stream";

/** Small enough to stay in the cache between its two copies. */
const RELAY_BYTES = 2 ** 18;

/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const openReaders = new Set<ReadableStreamBYOBReader>();

/**
 * Reads through one small buffer, since `arrayBuffer` takes fresh memory for every call, which doubles the time.
 * Not every browser gives a Blob a byte stream.
 */
export function streamBlob(blob: Blob, unreadable: () => Error): ByteStream | undefined {
  const reader = openByteReader(blob);
  if (!reader) return undefined;
  openReaders.add(reader);
  let relay = new ArrayBuffer(RELAY_BYTES);
  let left = blob.size;
  return {
    async read(target: Uint8Array): Promise<number> {
      const count = Math.min(target.length, left);
      for (let filled = 0; filled < count; ) {
        const room = new Uint8Array(relay, 0, Math.min(RELAY_BYTES, count - filled));
        const { value } = await reader.read(room).catch(() => ({ value: undefined }));
        if (!value?.length) throw unreadable();
        target.set(value, filled);
        filled += value.length;
        relay = value.buffer;
      }
      left -= count;
      return count;
    },
    estimateSize: () => blob.size,
    async close(): Promise<void> {
      // A stream that has failed refuses to be cancelled, and `read` has reported that already.
      await reader.cancel().catch(() => {});
      openReaders.delete(reader);
    },
  };
}

function openByteReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}
