import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import type { Pointer } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import type { GrowingDictionary } from "../dictionary/dictionary";
import { isMostlyUtf8 } from "../input/text";
import { type Packable, packVectors } from "../pack";
import { skipLines } from "./dialect";
import { addOddRows, noOddRows, type OddRows } from "./odd-rows";
import { type ColumnContext, type ColumnPart, type ColumnPlan, readColumn } from "./read-column";
import { type ByteRange, type RowShape, readCells } from "./tokenize";

/** Blocks of whole rows, which the threads take one by one. */
export interface Round {
  readonly blocks: readonly ByteRange[];
  /** An i32 that all threads count up. */
  readonly nextBlock: Pointer;
  readonly shape: RowShape;
  readonly rowsPerChunk: number;
  readonly columns: readonly ColumnPlan[];
  readonly nullMarkers?: readonly string[];
  readonly workRegion: Region;
  /** Absent in a survey, which finds the columns' readings and keeps no values. */
  readonly tableRegion?: Region;
}

export interface ParsedChunk {
  readonly rowCount: number;
  /** With each misfit's line in place of its row. */
  readonly parts: readonly ColumnPart[];
}

/** Why a block could not be read to its end. */
export type Obstacle =
  | { readonly kind: "unclosed-quote"; readonly line: number }
  | { readonly kind: "not-utf8"; readonly line: number; readonly bytes: Uint8Array };

/** Lines are counted from 1 at the start of the block. */
export interface ParsedBlock {
  readonly index: number;
  readonly chunks: ParsedChunk[];
  readonly oddRows: OddRows;
  lineCount: number;
  /** If there are fewer columns than this, values were dropped. */
  widest: number;
  /** Some character beyond ASCII is valid UTF-8. */
  hasUtf8: boolean;
  hasMultilineValues: boolean;
  hasBackslashQuotes: boolean;
  hasSpareFields: boolean;
  obstacle?: Obstacle;
}

export interface ParsedRound {
  readonly blocks: readonly ParsedBlock[];
  /** This thread's, for each column. */
  readonly dictionaries: readonly (GrowingDictionary | undefined)[];
}

export const PARSE_BLOCKS: Task<Round, ParsedRound> = {
  name: "parse-csv-blocks",
  *run(round: Round, heap: Heap): Steps<ParsedRound> {
    const scratch = new Arena(heap, round.workRegion);
    const context = { nullMarkers: round.nullMarkers, home: new Arena(heap, round.workRegion), scratch };
    const nextBlock = heap.int32s(round.nextBlock, 1);
    const blocks: ParsedBlock[] = [];
    for (let index = Atomics.add(nextBlock, 0, 1); index < round.blocks.length; index = Atomics.add(nextBlock, 0, 1)) {
      blocks.push(yield* parseBlock(index, round, context));
    }
    scratch.clear();
    return { blocks, dictionaries: round.columns.map(({ text }) => text.dictionary) };
  },
};

function* parseBlock(index: number, round: Round, context: ColumnContext): Steps<ParsedBlock> {
  const { scratch } = context;
  const { end } = round.blocks[index];
  const block: ParsedBlock = {
    index,
    chunks: [],
    oddRows: noOddRows(),
    lineCount: 0,
    widest: 0,
    hasMultilineValues: false,
    hasBackslashQuotes: false,
    hasSpareFields: false,
    ...checkUtf8(round.blocks[index], scratch.heap),
  };
  for (let { start } = round.blocks[index]; start < end && !block.obstacle; ) {
    scratch.reset();
    const tokens = readCells({ start, end }, round.shape, round.columns.length, round.rowsPerChunk, scratch);
    block.widest = Math.max(block.widest, tokens.widest);
    block.hasMultilineValues ||= tokens.hasMultilineValues;
    block.hasBackslashQuotes ||= tokens.hasBackslashQuotes;
    block.hasSpareFields ||= tokens.hasSpareFields;
    if (tokens.unclosedQuoteLine)
      block.obstacle = { kind: "unclosed-quote", line: block.lineCount + tokens.unclosedQuoteLine };
    else if (tokens.rowCount > 0) {
      const parts = tokens.columns.map((cells, column) => {
        const part = readColumn(cells, round.columns[column], context);
        const { misfit } = part;
        return misfit ? { ...part, misfit: { ...misfit, row: block.lineCount + tokens.rows[misfit.row * 2] } } : part;
      });
      block.chunks.push({ rowCount: tokens.rowCount, parts: keepParts(parts, round.tableRegion, scratch.heap) });
    }
    addOddRows(block.oddRows, tokens.oddRows, block.lineCount);
    block.lineCount += tokens.lineCount;
    start = tokens.end;
    yield;
  }
  return block;
}

function keepParts(parts: readonly ColumnPart<Packable>[], region: Region | undefined, heap: Heap): ColumnPart[] {
  const scratchVectors = parts.map(({ vector }) => vector);
  const vectors = region === undefined ? [] : packVectors(scratchVectors, heap, region);
  return parts.map((part, column) => ({ ...part, vector: vectors[column] }));
}

function checkUtf8({ start, end }: ByteRange, heap: Heap): Pick<ParsedBlock, "hasUtf8" | "obstacle"> {
  const asciiEnd = start + heap.kernels.measureAscii(start, end - start);
  const validEnd = asciiEnd + heap.kernels.measureUtf8(asciiEnd, end - asciiEnd);
  if (validEnd === end) return { hasUtf8: asciiEnd < end };
  const line = skipLines(heap.bytes(start, validEnd - start), Infinity).skipped + 1;
  const bytes = heap.bytes(start, end - start).slice();
  return { hasUtf8: isMostlyUtf8(bytes), obstacle: { kind: "not-utf8", line, bytes } };
}
