export interface RowSpan {
  readonly start: number;
  readonly count: number;
}

/** A kernel handles this many rows in a few milliseconds, after which a cancel can get through. */
export const STEP_ROWS = 1 << 17;

export function* spansOf({ start, count }: RowSpan, size: number): Generator<RowSpan> {
  for (let offset = 0; offset < count; offset += size)
    yield { start: start + offset, count: Math.min(size, count - offset) };
}

/** One of several nearly equal, consecutive parts of `total` things. */
export function shareOf(total: number, share: number, shares: number): RowSpan {
  const start = Math.floor((total * share) / shares);
  return { start, count: Math.floor((total * (share + 1)) / shares) - start };
}
