import { readHead } from "../input/byte-stream";
import type { TextFile } from "../input/open-file";
import { DecodedInput, guessLegacyEncoding } from "../input/text";
import type { DetectedCsv, LoadNote, LoadOptions } from "../load-options";
import type { ReadContext, ReadResult } from "../reading";
import { invalidFile } from "../wording";
import { findLayout, type Layout, unclosedQuote } from "./layout";
import type { ParsedBlock } from "./parse-blocks";
import { type CsvFile, readTable } from "./read-table";

/** What is in force for one attempt at a file. */
interface Guesses extends Pick<LoadOptions, "quote" | "escape"> {
  readonly encoding: string;
  /** UTF-8 needs no decoding, unless it has bad bytes to replace. */
  readonly decodes: boolean;
  /** Counting quotes is enough to find where rows end. */
  readonly guessesCuts: boolean;
}

/** Something deep in the file has shown that a guess about the whole of it was wrong. */
class WrongGuess extends Error {
  constructor(readonly correct: () => Promise<Partial<Guesses>> | Partial<Guesses>) {
    super("A guess about the file was wrong.");
  }
}

/** Text that was made from a sheet knows more. */
type CsvSource = TextFile & Pick<CsvFile, "isText"> & Partial<Pick<Layout, "numberOf">>;

export async function readCsv(file: CsvSource, context: ReadContext): Promise<ReadResult> {
  const { options, job } = context;
  let guesses: Guesses = { encoding: file.encoding, decodes: file.encoding !== "utf-8", guessesCuts: true };
  for (;;) {
    const { encoding, decodes, guessesCuts, ...quoting } = guesses;
    const decoded = new DecodedInput(file.input, encoding);
    const input = decodes ? decoded.asUtf8() : file.input;
    const head = decodes ? await readHead(input) : file.head;
    const layout = findLayout(input.name, head, { ...options, ...quoting }, job, file.numberOf ?? ((line) => line));
    const inspect = createInspector(input.name, layout, guesses, options);
    try {
      inspectPreamble(head.bytes.subarray(0, layout.dataOffset), inspect);
      const result = await readTable({ input, head, layout, guessesCuts, inspect, isText: file.isText }, context);
      const notes = [...decoded.notes(options), ...dialectNotes(layout.dialect, options), ...result.notes];
      return { table: result.table, notes, detected: { ...result.detected, encoding } };
    } catch (error) {
      if (!(error instanceof WrongGuess)) throw error;
      guesses = { ...guesses, ...(await error.correct()) };
    }
  }
}

type Findings = Pick<ParsedBlock, "obstacle" | "hasUtf8" | "hasBackslashQuotes">;
type Inspector = (findings: Findings, linesBefore: number) => void;

/** Each guess is corrected at most once, so the attempts come to an end. */
function createInspector(name: string, { dialect }: Layout, guesses: Guesses, options: LoadOptions): Inspector {
  let hasUtf8 = false;
  return ({ obstacle, hasBackslashQuotes, ...block }, linesBefore) => {
    hasUtf8 ||= block.hasUtf8;
    if (obstacle?.kind === "not-utf8") {
      if (options.encoding !== undefined) throw new WrongGuess(() => ({ decodes: true }));
      const help =
        "Choose the encoding utf-8 to load it with \ufffd for what is not, or the encoding that it really has.";
      if (hasUtf8)
        throw invalidFile(name, `this line is not UTF-8, though others are. ${help}`, linesBefore + obstacle.line);
      throw new WrongGuess(async () => ({ encoding: await guessLegacyEncoding(obstacle.bytes), decodes: true }));
    }
    if (hasBackslashQuotes && dialect.escape === "double" && !options.escape && !guesses.escape) {
      throw new WrongGuess(() => ({ escape: "backslash" }));
    }
    if (!obstacle) return;
    if (guesses.guessesCuts) throw new WrongGuess(() => ({ guessesCuts: false }));
    if (options.quote === undefined && guesses.quote === undefined) {
      if (dialect.quote === "'") throw new WrongGuess(() => ({ quote: '"' }));
      // Many programs write tab-separated text without any quoting.
      if (dialect.separator === "\t") throw new WrongGuess(() => ({ quote: "" }));
    }
    throw unclosedQuote(name, linesBefore + obstacle.line);
  };
}

/** The titles and the header are in no block. */
function inspectPreamble(bytes: Uint8Array, inspect: Inspector): void {
  try {
    const hasUtf8 = new TextDecoder("utf-8", { fatal: true }).decode(bytes).length < bytes.length;
    inspect({ hasUtf8, hasBackslashQuotes: false }, 0);
  } catch {
    inspect({ hasUtf8: false, hasBackslashQuotes: false, obstacle: { kind: "not-utf8", line: 1, bytes } }, 0);
  }
}

function dialectNotes(
  dialect: Pick<DetectedCsv, "quote" | "escape" | "spaceAfterSeparator">,
  options: LoadOptions,
): LoadNote[] {
  const messages = [
    dialect.spaceAfterSeparator && "The spaces after each separator were left out.",
    options.quote === undefined && dialect.quote === "'" && "Single quotes around values were removed.",
    options.quote === undefined && dialect.quote === "" && "A quote is never closed, so all quotes were kept as text.",
    options.escape === undefined &&
      dialect.escape === "backslash" &&
      "A backslash before a quote was read as an escape.",
  ];
  return messages.filter((message) => message !== false).map((message) => ({ kind: "dialect", message }));
}
