// Values of the types that Parquet and Arrow have and Spark SQL here has not.
import { floorDivide } from "../columns/text/calendar";
import { formatTimestamp } from "../columns/text/format-value";
import type { LoadNote } from "./load-options";
import { quoted } from "./wording";

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Collects what was changed, once a column. */
export class Changes {
  private readonly messages = new Map<string, LoadNote>();

  add(column: string, change: string): void {
    const message = `In column ${quoted(column)}, ${change}.`;
    this.messages.set(message, { kind: "converted", column, message });
  }

  notes(): LoadNote[] {
    return [...this.messages.values()];
  }
}

export type OnChange = (change: string) => void;

export function binaryText(bytes: Uint8Array, onChange: OnChange): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    onChange("bytes that are not UTF-8 were written in hexadecimal");
    return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
}

export function toMicroseconds(value: bigint, unitsPerSecond: bigint, onChange: OnChange): bigint {
  if (unitsPerSecond <= 1_000_000n) return value * (1_000_000n / unitsPerSecond);
  if (value % 1000n !== 0n) onChange("times were cut to whole microseconds");
  return floorDivide(value, 1000n);
}

export function timeOfDayText(microseconds: bigint): string {
  return formatTimestamp(microseconds).slice("1970-01-01 ".length);
}
