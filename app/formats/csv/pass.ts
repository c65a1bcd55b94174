import { Arena } from "../../columns/arena";
import type { Region } from "../../columns/heap";
import { MortiseError } from "../../errors";
import type { Job } from "../../threads/job";
import type { Input } from "../input/byte-stream";
import { formatBytes, MAX_ROW_BYTES } from "../limits";
import type { OnProgress } from "../source";
import type { CsvColumn } from "./column";
import type { Layout } from "./layout";
import { addOddRows, noOddRows, type OddRows } from "./odd-rows";
import { PARSE_BLOCKS, type ParsedBlock, type ParsedRound, type Round } from "./parse-blocks";
import { isRowTooLong, NO_WINDOW, readWindow, type Window } from "./windows";

const CHUNK_ROWS = 24_576;
const MAX_CHUNK_ROWS = 65_536;
const MIN_BLOCK_BYTES = 2 ** 17;
const MAX_BLOCK_BYTES = 2 ** 21;
/** Enough that a thread seldom waits long for the others to finish a window. */
const BLOCKS_PER_THREAD = 5;
const MAX_WINDOW_BYTES = 2 ** 25;
/** Each thread has a dictionary for each text column. Past this many bytes in all, they must be small beside the table. */
const DICTIONARY_ALLOWANCE = 2 ** 27;
/** A surprise this early starts the pass again at once. After a later one, the pass first looks for more. */
const EARLY_SHARE = 0.15;

export interface PassSettings {
  readonly input: Input;
  readonly layout: Layout;
  /** Long rows add to these. */
  readonly columns: CsvColumn[];
  readonly job: Job;
  readonly nullMarkers?: readonly string[];
  /** Of the whole file, where `input` is only its start. */
  readonly fileSize?: number;
  readonly guessesCuts: boolean;
  readonly keepsValues: boolean;
  readonly mayStopEarly: boolean;
  readonly onProgress: OnProgress;
  /** Sees each block in order, and may throw, or add columns. */
  inspect(block: ParsedBlock, linesBefore: number): void;
}

/** One run over the file, on all threads. It reads the next window while the helpers parse the last. */
export class Pass {
  readonly chunkRowCounts: number[] = [];
  readonly oddRows: OddRows = noOddRows();
  readonly workRegion: Region;
  /** Absent once the values are known to be of no use. */
  tableRegion?: Region;
  hasMultilineValues = false;
  hasSpareFields = false;
  private linesBefore: number;
  private readonly arena: Arena;

  constructor(private readonly settings: PassSettings) {
    const { job, layout, keepsValues } = settings;
    this.workRegion = job.createRegion();
    this.tableRegion = keepsValues ? job.createRegion() : undefined;
    this.linesBefore = layout.firstDataLine - 1;
    this.arena = new Arena(job.heap, this.workRegion);
  }

  async run(): Promise<void> {
    const { input, layout, columns, job, fileSize, guessesCuts, mayStopEarly, onProgress } = this.settings;
    for (const column of columns) column.startPass();
    const maxBytes = Math.min(MAX_WINDOW_BYTES, job.heap.memoryUse().limitBytes / 16);
    const blockBytes = Math.ceil(
      clamp(layout.rowBytes * CHUNK_ROWS, MIN_BLOCK_BYTES, Math.min(MAX_BLOCK_BYTES, maxBytes / 4)),
    );
    const windowBytes = Math.ceil(Math.min(maxBytes, blockBytes * BLOCKS_PER_THREAD * job.threadCount) / 16) * 16;
    const rowsPerChunk = Math.min(MAX_CHUNK_ROWS, Math.ceil((1.6 * blockBytes) / layout.rowBytes)) | 1;
    const stream = input.open();
    const windowing = { stream, dialect: layout.shape.dialect, blockBytes, guessesCuts, arena: this.arena };
    try {
      // The first window is small, since no thread can work until it is read.
      const firstBytes = Math.min(windowBytes, blockBytes * job.threadCount * 2, layout.estimatedSize + 16);
      let window = await readWindow(NO_WINDOW, Math.ceil(firstBytes / 16) * 16, layout.dataOffset, windowing);
      for (;;) {
        const current = window;
        const isLast = current.isLast || isRowTooLong(current);
        const reading = async (): Promise<void> => {
          if (!isLast) window = await readWindow(current, windowBytes, 0, windowing);
        };
        this.collect(await this.parse(current, rowsPerChunk, reading));
        this.arena.free(current.buffer);
        if (isRowTooLong(current)) throw rowTooLong(input.name, this.linesBefore + 1);
        const share = Math.min(1, current.offset / (fileSize ?? (current.isLast ? 0 : stream.estimateSize()))) || 1;
        this.decideEncodings(share);
        if (this.tableRegion !== undefined && columns.some((column) => column.isStale())) this.dropValues();
        onProgress(share);
        if (isLast || (this.tableRegion === undefined && mayStopEarly && share < EARLY_SHARE)) return;
      }
    } finally {
      await stream.close();
    }
  }

  dropValues(): void {
    if (this.tableRegion !== undefined) this.settings.job.release(this.tableRegion);
    this.tableRegion = undefined;
  }

  private decideEncodings(share: number): void {
    const { columns, job } = this.settings;
    for (const { text, textCount } of columns) text.decide(textCount, 1 / share, job.heap);
    const workingBytes = columns.reduce((total, { text }) => total + text.workingBytes(), 0);
    if (workingBytes <= Math.min(DICTIONARY_ALLOWANCE, job.heap.memoryUse().limitBytes / 8)) return;
    for (const { text, textCount } of columns) text.stopIfCostly(textCount / share);
  }

  private async parse(window: Window, rowsPerChunk: number, reading: () => Promise<void>): Promise<ParsedRound[]> {
    const { job, columns, layout, nullMarkers } = this.settings;
    const { workRegion, tableRegion } = this;
    const shared = { blocks: window.blocks, nextBlock: this.arena.allocateZeroed(4), shape: layout.shape };
    const [own, ...others] = Array.from(
      { length: clamp(window.blocks.length, 1, job.threadCount) },
      (_, thread): Round => {
        const plans = columns.map((column) => column.planFor(thread));
        return { ...shared, columns: plans, rowsPerChunk, nullMarkers, workRegion, tableRegion };
      },
    );
    // This thread joins in once it has read. The helpers must stop before an error may free their memory.
    const [helped, parsed] = await Promise.allSettled([
      job.parallel(PARSE_BLOCKS, [{ ...own, blocks: [], nextBlock: this.arena.allocateZeroed(4) }, ...others]),
      reading().then(() => job.perform(PARSE_BLOCKS.run(own, job.heap))),
    ]);
    if (helped.status === "rejected") throw helped.reason;
    if (parsed.status === "rejected") throw parsed.reason;
    job.heap.sync();
    return [parsed.value, ...helped.value.slice(1)];
  }

  private collect(rounds: readonly ParsedRound[]): void {
    const { columns, input, inspect } = this.settings;
    const blocks = rounds.flatMap(({ blocks }, thread) => blocks.map((block) => ({ block, thread })));
    for (const [thread, { dictionaries }] of rounds.entries()) {
      for (const [column, dictionary] of dictionaries.entries()) columns[column].text.update(thread, dictionary);
    }
    for (const { block, thread } of blocks.sort((a, b) => a.block.index - b.block.index)) {
      if (block.widest > columns.length) this.dropValues();
      inspect(block, this.linesBefore);
      for (const { rowCount, parts } of block.chunks) {
        this.chunkRowCounts.push(rowCount);
        for (const [column, part] of parts.entries()) {
          columns[column].add({ ...part, rowCount, thread }, this.linesBefore, input.name);
        }
      }
      addOddRows(this.oddRows, block.oddRows, this.linesBefore);
      this.hasMultilineValues ||= block.hasMultilineValues;
      this.hasSpareFields ||= block.hasSpareFields;
      this.linesBefore += block.lineCount;
    }
  }
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

function rowTooLong(name: string, line: number): MortiseError {
  const limit = formatBytes(MAX_ROW_BYTES);
  const message = `${name}, line ${line}: this row is longer than the limit of ${limit}, or a quote in it is never closed.`;
  return new MortiseError("LIMIT_EXCEEDED", message, { line });
}
