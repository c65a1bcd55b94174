import type { ByteStream } from "./byte-stream";

/**
 * Chromium moves a file to a stream in small pieces, each a round trip between three threads. Several streams keep those
 * threads busy, which shortens the wait. A stream is costly to open, so each is a lane that lasts for the whole file:
 * with four, the first carries the stripes 0, 4, 8 and so on.
 */
const LANES = 4;
const STRIPE_BYTES = 2 ** 21;
/** Small enough to stay in the cache between its two copies. */
const RELAY_BYTES = 2 ** 18;

/** Chromium collects a reader that only its own pending read refers to, and that read then never ends. */
const openReaders = new Set<ReadableStreamBYOBReader>();

interface Lane {
  readonly reader: ReadableStreamBYOBReader;
  relay: ArrayBuffer;
}

/** Undefined for a Blob too small to gain, or where the browser gives a Blob no byte stream. */
export function streamBlob(blob: Blob, unreadable: () => Error): Omit<ByteStream, "estimateSize"> | undefined {
  const lanes = blob.size > LANES * STRIPE_BYTES ? openLanes(blob) : undefined;
  if (!lanes) return undefined;
  let offset = 0;
  return {
    async read(target: Uint8Array): Promise<number> {
      const wanted = target.subarray(0, Math.min(target.length, blob.size - offset));
      // Every lane must have stopped writing before an error may free the target.
      const outcomes = await Promise.allSettled(
        lanes.map(async (lane, index) => {
          for (const part of partsOfLane(index, offset, wanted)) await fill(lane, part);
        }),
      );
      if (outcomes.some(({ status }) => status === "rejected")) throw unreadable();
      offset += wanted.length;
      return wanted.length;
    },
    async close(): Promise<void> {
      await Promise.allSettled(lanes.map(({ reader }) => reader.cancel()));
      for (const { reader } of lanes) openReaders.delete(reader);
    },
  };
}

function openLanes(blob: Blob): Lane[] | undefined {
  try {
    return Array.from({ length: LANES }, (_, lane) => {
      const stripes: Blob[] = [];
      for (let start = lane * STRIPE_BYTES; start < blob.size; start += LANES * STRIPE_BYTES)
        stripes.push(blob.slice(start, start + STRIPE_BYTES));
      const reader = new Blob(stripes).stream().getReader({ mode: "byob" });
      openReaders.add(reader);
      return { reader, relay: new ArrayBuffer(RELAY_BYTES) };
    });
  } catch {
    return undefined;
  }
}

/** The stretches of `target`, which stands for the file from `offset` on, that one lane carries. */
function* partsOfLane(lane: number, offset: number, target: Uint8Array): Generator<Uint8Array> {
  for (let stripe = Math.floor(offset / STRIPE_BYTES); stripe * STRIPE_BYTES < offset + target.length; stripe++) {
    const start = stripe * STRIPE_BYTES - offset;
    if (stripe % LANES === lane) yield target.subarray(Math.max(0, start), start + STRIPE_BYTES);
  }
}

/** Through one buffer, since fresh memory for every read doubles the time. */
async function fill(lane: Lane, target: Uint8Array): Promise<void> {
  for (let filled = 0; filled < target.length; ) {
    const room = new Uint8Array(lane.relay, 0, Math.min(RELAY_BYTES, target.length - filled));
    const { value } = await lane.reader.read(room);
    if (!value?.length) throw new Error("The file ended early.");
    target.set(value, filled);
    filled += value.length;
    lane.relay = value.buffer;
  }
}
