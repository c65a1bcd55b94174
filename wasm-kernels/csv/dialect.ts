export const TAB: u32 = 9;
export const LINE_FEED: u32 = 10;
export const RETURN: u32 = 13;
export const BACKSLASH: u32 = 92;

/** Filled by app/formats/csv/dialect.ts. */
@unmanaged
export class Dialect {
  separator: u32;
  /** 0xFF, which UTF-8 never holds, turns quoting off. */
  quote: u32;
  /** A backslash, or the quote again. */
  escape: u32;
  skipsSpaces: u32;
}

export function isLineEnd(byte: u32): bool {
  return byte === LINE_FEED || byte === RETURN;
}

export function lineEndLanes(bytes: v128): v128 {
  return v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LINE_FEED)), i8x16.eq(bytes, i8x16.splat(<i8>RETURN)));
}

/** One bit for each of the 16 bytes that ends a line or is `first` or `second`. */
export function findMarks(position: usize, first: v128, second: v128): u32 {
  const bytes = v128.load(position);
  return i8x16.bitmask(v128.or(lineEndLanes(bytes), v128.or(i8x16.eq(bytes, first), i8x16.eq(bytes, second))));
}

export function findMarks64(position: usize, first: v128, second: v128): u64 {
  const a = inline.always(findMarks(position, first, second));
  const b = inline.always(findMarks(position + 16, first, second));
  const c = inline.always(findMarks(position + 32, first, second));
  const d = inline.always(findMarks(position + 48, first, second));
  return <u64>(a | (b << 16)) | ((<u64>(c | (d << 16))) << 32);
}
