/** Bytes as text that is short and safe in a URL: deflate, then base64url. */
import { Decompress, deflateSync } from "fflate";
import { MortiseError } from "../errors";

/** Deflate expands about a thousandfold at most, so a piece this small cannot overshoot a limit by much. */
const PIECE_BYTES = 1024;

export function pack(bytes: Uint8Array): string {
  const binary = Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Takes a zlib or gzip wrapper too, since that is what "deflate" gives in some languages. */
export function unpack(text: string, maxBytes: number): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflater = new Decompress((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  try {
    const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    for (let start = 0; start < packed.length && size <= maxBytes; start += PIECE_BYTES) {
      inflater.push(packed.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= packed.length);
    }
  } catch {
    throw damagedLink();
  }
  if (size > maxBytes) {
    throw new MortiseError("LIMIT_EXCEEDED", `This link inflates past the limit of ${maxBytes / 1e6} MB.`);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

export function damagedLink(): MortiseError {
  return new MortiseError(
    "INVALID_LINK",
    "This link is cut short or damaged. Mail and chat programs can truncate a long link: ask for it again.",
  );
}
