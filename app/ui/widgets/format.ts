const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const AND_LIST = new Intl.ListFormat("en-GB");
const BYTE_UNITS = ["B", "kB", "MB", "GB"];

/** "a, b and c". */
export function listOf(items: readonly string[]): string {
  return AND_LIST.format(items);
}

export function formatBytes(bytes: number): string {
  let size = bytes;
  let unit = 0;
  for (; size >= 999.5 && unit < BYTE_UNITS.length - 1; unit++) size /= 1000;
  return `${THREE_DIGITS.format(size)} ${BYTE_UNITS[unit]}`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1) return "<1 ms";
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${THREE_DIGITS.format(milliseconds / 1000)} s`;
}

/** The modifier key of shortcuts, as this keyboard labels it. */
export const COMMAND_KEY: string = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "") ? "⌘" : "Ctrl";

/** A time in the viewer's own life, such as when a query ran. Never a value from a table. */
export function formatMoment(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
