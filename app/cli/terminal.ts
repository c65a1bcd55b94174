import type { OnProgress } from "../formats/source";

export const CLEAR_LINE = "\r\u001b[K";
const PROGRESS_MILLISECONDS = 200;

/** Spells out control characters, so that text from a file cannot command the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (character) => {
    const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return named ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** To standard error, which is where everything but a result goes. */
export function tell(message: string): void {
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

/** Shows a percentage on a terminal, once the work has proved slow. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: OnProgress) => Promise<Result>,
): Promise<Result> {
  let last = performance.now();
  let shown = false;
  try {
    return await work((fraction) => {
      if (!process.stderr.isTTY || performance.now() - last < PROGRESS_MILLISECONDS) return;
      last = performance.now();
      shown = true;
      process.stderr.write(`${CLEAR_LINE}${printable(label)} ${Math.floor(fraction * 100)}%`);
    });
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
