/** Counts in messages. They are English wherever they are read, so the viewer's locale has no say. */

export function formatCount(count: number | bigint): string {
  return count.toLocaleString("en-US");
}

/** "1 row", "1,200 rows". */
export function countOf(count: number | bigint, noun: string, plural: string = `${noun}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? noun : plural}`;
}
