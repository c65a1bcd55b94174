import { Arena } from "../columns/arena";
import { countNulls } from "../columns/bitmap";
import { sameDictionary } from "../columns/column-facts";
import { copyVector } from "../columns/concatenate";
import type { Table } from "../columns/table";
import { takeFixed } from "../columns/take";
import { type Field, INT } from "../columns/types";
import type { DictionaryVector, Pointer, TextVector, Vector } from "../columns/vector";
import type { Job } from "../threads/job";
import type { Steps } from "../threads/task";
import { cellsOf } from "./cells";
import { encodeText, TextColumn } from "./dictionary/text-column";
import { finishTable } from "./finish-table";
import { packVectors } from "./pack";

interface Column {
  readonly vectors: Vector[];
  readonly text?: TextColumn;
  valueCount: number;
  /** The last dictionary that a chunk came with, and the column's own code for each of its entries. */
  translation?: { readonly from: TextVector; readonly codes: Pointer };
}

/** Makes a table from chunks of typed values, and gives its repetitive text columns a dictionary. */
export class TableBuilder {
  /** Holds the vectors for `add`, until that returns. */
  readonly scratch: Arena;
  /** Holds dictionaries for `add`, until the table is finished. */
  readonly home: Arena;
  private readonly arena: Arena;
  private readonly rowCounts: number[] = [];
  private readonly columns: Column[];

  constructor(
    readonly fields: readonly Field[],
    private readonly job: Job,
  ) {
    this.arena = new Arena(job.heap, job.createRegion());
    this.home = new Arena(job.heap, job.createRegion());
    this.scratch = new Arena(job.heap, this.home.region);
    this.columns = fields.map(({ type }) => ({
      vectors: [],
      text: type.kind === "string" ? new TextColumn(this.home) : undefined,
      valueCount: 0,
    }));
  }

  /** `share` is how much of the table there is with this chunk. */
  add(rowCount: number, vectors: readonly Vector[], share: number): Promise<void> {
    return this.job.perform(this.store(rowCount, vectors, share));
  }

  async finish(): Promise<Table> {
    const { arena, home, scratch, job } = this;
    const columns: Vector[][] = [];
    for (const { vectors, text } of this.columns) {
      const parts = vectors.map((vector) => ({ rowCount: vector.length, vector, thread: 0 }));
      columns.push(text ? await job.perform(text.finish(parts, arena, home, scratch)) : vectors);
    }
    job.release(home.region);
    return finishTable(this.fields, this.rowCounts, columns, arena);
  }

  private *store(rowCount: number, vectors: readonly Vector[], share: number): Steps<void> {
    const { arena, columns } = this;
    if (rowCount === 0) return;
    const stored: Vector[] = [];
    for (const [index, column] of columns.entries()) {
      stored.push(column.text ? this.encode(vectors[index] as TextVector, column, column.text, share) : vectors[index]);
      yield;
    }
    const flat = stored.map((vector) => (vector.layout === "fixed" || vector.layout === "text" ? vector : undefined));
    const packed = packVectors(flat, arena.heap, arena.region);
    for (const [index, column] of columns.entries())
      column.vectors.push(packed[index] ?? copyVector(stored[index], arena));
    this.rowCounts.push(rowCount);
    this.scratch.reset();
  }

  /** Gives plain text or codes. */
  private encode(vector: TextVector | DictionaryVector, column: Column, text: TextColumn, share: number): Vector {
    const { home, scratch } = this;
    const { length, validity } = vector;
    column.valueCount += length - countNulls(vector, home.heap);
    if (vector.layout === "dictionary") text.encodeAlways();
    else {
      text.observe(cellsOf(vector, scratch), home.heap);
      text.decide(column.valueCount, 1 / share, home.heap);
    }
    const plan = text.planFor(0);
    if (vector.layout === "text") {
      const stored = plan.encodes ? encodeText(vector, plan, scratch, home, scratch) : vector;
      text.update(0, plan.dictionary);
      return stored;
    }
    if (!column.translation || !sameDictionary(column.translation.from, vector.dictionary)) {
      column.translation = {
        from: vector.dictionary,
        codes: encodeText(vector.dictionary, plan, home, home, scratch).values,
      };
      text.update(0, plan.dictionary);
    }
    const values = takeFixed(4, column.translation.codes, { rows: vector.codes, count: length }, scratch);
    return { layout: "fixed", type: INT, length, validity, values };
  }
}
