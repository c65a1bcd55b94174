import { Arena } from "../../columns/arena";
import { defaultName, distinctNames, nameColumns } from "../column-names";
import { type Head, type Input, inputOf } from "../input/byte-stream";
import { MAX_COLUMNS, tooManyColumns } from "../limits";
import type { ReadContext, ReadResult } from "../reading";
import { sourceOf } from "../source";
import { assemble } from "./assemble";
import { CsvColumn } from "./column";
import type { Layout } from "./layout";
import type { ParsedBlock } from "./parse-blocks";
import { Pass } from "./pass";
import { ladderFor, optionsFor, TEXT_LADDER } from "./readings";
import { settleColumns } from "./settle";

const MAX_EARLY_RESTARTS = 3;

export interface CsvFile {
  /** UTF-8. */
  readonly input: Input;
  readonly head: Head;
  readonly layout: Layout;
  readonly guessesCuts: boolean;
  /** Whether a column is text whatever its values look like, as a spreadsheet knows. */
  readonly isText?: (position: number, firstDataLine: number) => boolean;
  /** Sees each block in order, and throws if the file cannot be read on. */
  inspect(block: ParsedBlock, linesBefore: number): void;
}

/**
 * A survey of the head gives each column a reading, and then one pass over the file usually does. Where a later value
 * does not fit, the file is read again, so that a column which turns out to be text keeps its values as written.
 */
export async function readTable(file: CsvFile, context: ReadContext): Promise<ReadResult> {
  const { input, head, layout, guessesCuts } = file;
  const { job, options, isPreview } = context;
  const columns: CsvColumn[] = [];
  function addColumn(name: string): void {
    const chosen = optionsFor(name, options.columns);
    const isText = !chosen && file.isText?.(columns.length, layout.firstDataLine);
    columns.push(new CsvColumn(name, isText ? TEXT_LADDER : ladderFor(name, chosen), job.arena, layout.numberOf));
  }
  function inspect(block: ParsedBlock, linesBefore: number): void {
    file.inspect(block, linesBefore);
    if (block.widest > MAX_COLUMNS) throw tooManyColumns(input.name);
    if (block.widest <= columns.length) return;
    const wanted = Array.from(
      { length: block.widest },
      (_, position) => columns[position]?.name ?? defaultName(position),
    );
    for (const name of distinctNames(wanted).slice(columns.length)) addColumn(name);
  }
  for (const name of nameColumns(layout.headers)) addColumn(name);

  const sample = inputOf(sourceOf(input.name, head.bytes.subarray(0, layout.sampleEnd)));
  const settings = { layout, guessesCuts, columns, job, nullMarkers: options.nullMarkers, inspect };
  const surveying = { input: sample, fileSize: head.estimatedSize, keepsValues: false, mayStopEarly: false };
  const survey = new Pass({ ...settings, ...surveying, onProgress: () => {} });
  await survey.run();
  job.release(survey.workRegion);

  for (let attempt = 0, done = 0; ; attempt++) {
    const before = done;
    const pass = new Pass({
      ...settings,
      input: isPreview || head.isWhole ? sample : input,
      keepsValues: true,
      mayStopEarly: attempt < MAX_EARLY_RESTARTS,
      onProgress(share: number): void {
        // A pass whose values are dropped has another after it.
        done = Math.max(done, before + (1 - before) * share * (pass.tableRegion === undefined ? 0.5 : 1));
        context.onProgress(done);
      },
    });
    await pass.run();
    if (pass.tableRegion !== undefined && !settleColumns(columns, layout.dialect.separator)) {
      return assemble(pass, new Arena(job.heap, pass.tableRegion), columns, layout, context);
    }
    pass.dropValues();
    job.release(pass.workRegion);
  }
}
