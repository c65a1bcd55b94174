import { MAX_TEXT_BYTES, tooLarge } from "../limits";
import { damagedFile } from "../wording";
import { type Input, type Piece, readPieces, streamOf } from "./byte-stream";

/** Small, since a piece may grow a thousandfold. */
const PIECE_BYTES = 2 ** 16;
/** A file that is on course to pass the limit is refused after this much. */
const TRIAL_BYTES = 2 ** 25;

export function gunzipped(input: Input): Input {
  return { name: input.name, open: () => streamOf(inflate(input)) };
}

type Inflated = AsyncGenerator<{ bytes: Uint8Array; fraction: number }, void>;

async function* inflate(input: Input): AsyncGenerator<Piece, void> {
  let total = 0;
  try {
    for await (const { bytes, fraction } of inflateAllMembers(input)) {
      total += bytes.length;
      const estimatedSize = total / fraction;
      if (total > TRIAL_BYTES && estimatedSize > MAX_TEXT_BYTES) {
        throw tooLarge(input.name, MAX_TEXT_BYTES, " when unpacked");
      }
      yield { bytes, estimatedSize };
    }
  } catch (error) {
    throw damagedFile(input.name, "gzip", error);
  }
}

/** The platform's decoder is fast and verifies the checksum, but a browser's refuses what `cat a.gz b.gz` makes. */
async function* inflateAllMembers(input: Input): Inflated {
  let delivered = 0;
  try {
    for await (const piece of inflateNatively(input)) {
      delivered += piece.bytes.length;
      yield piece;
    }
  } catch (error) {
    if (!(error instanceof TypeError && /junk|after the end|extra bytes/i.test(error.message))) throw error;
    for await (const { bytes, fraction } of inflateByLibrary(input)) {
      if (delivered < bytes.length) yield { bytes: bytes.subarray(delivered), fraction };
      delivered = Math.max(0, delivered - bytes.length);
    }
  }
}

async function* inflateNatively(input: Input): Inflated {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let fraction = 0;
  async function feed(): Promise<void> {
    for await (const piece of readPieces(input, PIECE_BYTES)) {
      fraction = piece.fraction;
      await writer.write(piece.bytes);
    }
    await writer.close();
  }
  // A failure on either side comes out of the reader.
  feed()
    .catch((error) => writer.abort(error))
    .catch(() => {});
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield { bytes: next.value, fraction };
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function* inflateByLibrary(input: Input): Inflated {
  const { Gunzip } = await import("fflate");
  const ready: Uint8Array[] = [];
  const gunzip = new Gunzip((bytes) => ready.push(bytes));
  for await (const { bytes, fraction } of readPieces(input, PIECE_BYTES)) {
    gunzip.push(bytes, fraction === 1);
    for (const inflated of ready.splice(0)) yield { bytes: inflated, fraction };
  }
}
