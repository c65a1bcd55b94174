/**
 * What passes between the page and the relay: frames, each two 32-bit lengths, a JSON header and some bytes.
 * A request is one frame. Its response is any number of `tasks` and `rows`, and then a `reply` or an `error`.
 */
import type { ErrorData } from "../errors";
import type { ClusterReply, TaskCount } from "./cluster";

export type ResponseHeader =
  | { readonly kind: "tasks"; readonly tasks: TaskCount }
  | { readonly kind: "rows"; readonly rowCount: number }
  | { readonly kind: "reply"; readonly reply: ClusterReply }
  | { readonly kind: "error"; readonly error: ErrorData };

export interface Frame {
  readonly header: unknown;
  readonly bytes: Uint8Array;
}

const LENGTHS_BYTES = 8;
/** Spark Connect's own limit. */
const MAX_FRAME_BYTES = 128 * 1024 * 1024;

export function encodeFrame(header: object, bytes: Uint8Array = new Uint8Array()): Uint8Array<ArrayBuffer> {
  const json = new TextEncoder().encode(JSON.stringify(header));
  const frame = new Uint8Array(LENGTHS_BYTES + json.length + bytes.length);
  const lengths = new DataView(frame.buffer);
  lengths.setUint32(0, json.length);
  lengths.setUint32(4, bytes.length);
  frame.set(json, LENGTHS_BYTES);
  frame.set(bytes, LENGTHS_BYTES + json.length);
  return frame;
}

/** `nextPiece` gives nothing at the end. A frame that is cut short is not given. */
export async function* decodeFrames(nextPiece: () => Promise<Uint8Array | undefined>): AsyncGenerator<Frame> {
  let piece: Uint8Array | undefined = new Uint8Array();
  async function read(length: number): Promise<Uint8Array | undefined> {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length; ) {
      if (piece?.length === 0) piece = await nextPiece();
      if (!piece) return undefined;
      const count = Math.min(piece.length, length - filled);
      bytes.set(piece.subarray(0, count), filled);
      piece = piece.subarray(count);
      filled += count;
    }
    return bytes;
  }
  for (let start = await read(LENGTHS_BYTES); start; start = await read(LENGTHS_BYTES)) {
    const lengths = new DataView(start.buffer);
    if (lengths.getUint32(0) + lengths.getUint32(4) > MAX_FRAME_BYTES) throw new RangeError("A frame is too long.");
    const json = await read(lengths.getUint32(0));
    const bytes = await read(lengths.getUint32(4));
    if (!json || !bytes) return;
    yield { header: JSON.parse(new TextDecoder().decode(json)), bytes };
  }
}
