import { MortiseError } from "../../errors";
import { countOf } from "../../wording";
import type { LoadNote, LoadOptions } from "../load-options";
import { quoted } from "../wording";
import { type Input, type Piece, readPieces, startsWith, streamOf } from "./byte-stream";

const PIECE_BYTES = 2 ** 20;
const SNIFFED_BYTES = 4096;

export const UTF8_MARK = "\xef\xbb\xbf";

/** The encoding's standard name. */
export async function chooseEncoding(head: Uint8Array, options: LoadOptions): Promise<string> {
  if (options.encoding !== undefined) return standardName(options.encoding);
  return unicodeEncoding(head) ?? (await guessLegacyEncoding(head));
}

export async function guessLegacyEncoding(bytes: Uint8Array): Promise<string> {
  return (await import("./legacy-encoding")).detectLegacyEncoding(bytes);
}

function standardName(label: string): string {
  // Python's and Windows's names for some that the web calls otherwise.
  const spelt = label
    .toLowerCase()
    .replace(/^(cp|windows-)932$/, "shift_jis")
    .replace(/^(cp|windows-)936$/, "gbk")
    .replace(/^utf[-_]?8[-_]sig$/, "utf-8")
    .replace(/^utf[-_]?16[-_]?(le|be)?$/, "utf-16$1")
    .replace(/^latin[-_]/, "latin");
  try {
    return new TextDecoder(spelt).encoding;
  } catch {
    throw new MortiseError("INVALID_OPTION", `The encoding ${quoted(label)} is not known. Try utf-8 or windows-1252.`);
  }
}

function unicodeEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, UTF8_MARK)) return "utf-8";
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  // Separators, digits and line ends have a zero byte in UTF-16, always on the same side.
  const zeros = [0, 0];
  const sniffed = head.subarray(0, SNIFFED_BYTES);
  for (const [index, byte] of sniffed.entries()) if (byte === 0) zeros[index % 2]++;
  if (zeros[1] > sniffed.length / 16 && zeros[0] < zeros[1] / 8) return "utf-16le";
  if (zeros[0] > sniffed.length / 16 && zeros[1] < zeros[0] / 8) return "utf-16be";
  return isMostlyUtf8(head) ? "utf-8" : undefined;
}

/** Text in a legacy encoding is seldom valid UTF-8 by chance. A few bad bytes among good ones are damage. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodePart(bytes, "utf-8");
  const badCount = countReplacements(text);
  return badCount === 0 || text.replace(/[\0-\x7f\ufffd]+/g, "").length > badCount;
}

/** Leaves out a character that is cut short. Streaming also avoids Node 20's wrong shortcut for windows-1252. */
export function decodePart(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

function countReplacements(text: string): number {
  let count = 0;
  for (let index = text.indexOf("\ufffd"); index >= 0; index = text.indexOf("\ufffd", index + 1)) count++;
  return count;
}

/** An input in a known encoding. It counts the bytes that mean nothing there, which become U+FFFD. */
export class DecodedInput {
  private replacementCount = 0;

  constructor(
    private readonly input: Input,
    readonly encoding: string,
  ) {}

  async *strings(): AsyncGenerator<{ text: string; fraction: number; isLast: boolean }, void> {
    const decoder = new TextDecoder(this.encoding);
    this.replacementCount = 0;
    for await (const { bytes, fraction } of readPieces(this.input, PIECE_BYTES)) {
      yield { text: this.tally(decoder.decode(bytes, { stream: true })), fraction, isLast: false };
    }
    yield { text: this.tally(decoder.decode()), fraction: 1, isLast: true };
  }

  asUtf8(): Input {
    return { name: this.input.name, open: () => streamOf(this.utf8Pieces()) };
  }

  notes(options: LoadOptions): LoadNote[] {
    const notes: LoadNote[] = [];
    if (options.encoding === undefined && !this.encoding.startsWith("utf-")) {
      const message = `The file is not UTF-8, and was read as ${this.encoding}. If letters look wrong, choose its encoding.`;
      notes.push({ kind: "encoding", message });
    }
    if (this.replacementCount > 0) {
      const count = countOf(this.replacementCount, "character");
      notes.push({ kind: "encoding", message: `\ufffd stands for ${count} that ${this.encoding} does not have.` });
    }
    return notes;
  }

  private async *utf8Pieces(): AsyncGenerator<Piece, void> {
    const encoder = new TextEncoder();
    let total = 0;
    for await (const { text, fraction } of this.strings()) {
      const bytes = encoder.encode(text);
      total += bytes.length;
      yield { bytes, estimatedSize: total / fraction };
    }
  }

  private tally(text: string): string {
    this.replacementCount += countReplacements(text);
    return text;
  }
}
