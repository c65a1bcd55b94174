import { Message, RecordBatchFileWriter, type Schema } from "apache-arrow";
import { Arena } from "../../columns/arena";
import type { Table } from "../../columns/table";
import type { DictionaryVector } from "../../columns/vector";
import { pause } from "../pause";
import type { WriteContext } from "../writing";
import { batchMaker } from "./arrow-table";
import { copyChunk, copySchema } from "./copy-out";
import { findUsedEntries, scrub, type UsedEntries } from "./scrub";

class FileWriter extends RecordBatchFileWriter {
  /** What has been written since the last call. */
  drain(): Uint8Array<ArrayBuffer> {
    const pieces = this.pieces.splice(0);
    const bytes = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
    pieces.reduce((offset, piece) => {
      bytes.set(piece, offset);
      return offset + piece.length;
    }, 0);
    return bytes;
  }

  private readonly pieces: Uint8Array[] = [];

  protected override _write(piece: ArrayBufferView): this {
    this.pieces.push(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength));
    this._position += piece.byteLength;
    return this;
  }

  /** The format wants the schema at the start too, which apache-arrow leaves out. */
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }
}

export async function writeArrow(table: Table, { job, emit, onProgress }: WriteContext): Promise<void> {
  const scratch = new Arena(job.heap, job.createRegion());
  const home = new Arena(job.heap, scratch.region);
  const entries: (UsedEntries | undefined)[] = [];
  for (const [column, { dictionary }] of table.facts.entries()) {
    const vectors = table.chunks.map((chunk) => chunk.vectors[column] as DictionaryVector);
    entries.push(dictionary && vectors.length > 0 ? await job.perform(findUsedEntries(vectors, home)) : undefined);
  }
  const facts = table.facts.map((known, column) => ({ ...known, dictionary: entries[column]?.dictionary }));
  const copied = copySchema({ ...table, facts }, scratch);
  const { schema, toBatch } = batchMaker(copied);
  const writer = new FileWriter();
  writer.reset(undefined, schema);
  for (const [index, chunk] of table.chunks.entries()) {
    await pause(job);
    const vectors = chunk.vectors.map((vector, column) => scrub(vector, scratch, entries[column]));
    writer.write(toBatch(copyChunk({ ...chunk, vectors }, copied.dictionaries, scratch)));
    await emit(writer.drain());
    onProgress((index + 1) / table.chunks.length);
  }
  writer.finish();
  await emit(writer.drain());
  job.release(scratch.region);
}
