import { Message, RecordBatchFileWriter, type Schema } from "apache-arrow";
import { Arena } from "../../columns/arena";
import type { Table } from "../../columns/table";
import { pause } from "../pause";
import type { WriteContext } from "../writing";
import { batchMaker } from "./arrow-table";
import { copyChunk, copySchema } from "./copy-out";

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
  const copied = copySchema(table, scratch);
  const { schema, toBatch } = batchMaker(copied);
  const writer = new FileWriter();
  writer.reset(undefined, schema);
  for (const [index, chunk] of table.chunks.entries()) {
    await pause(job);
    writer.write(toBatch(copyChunk(chunk, copied.dictionaries, scratch)));
    await emit(writer.drain());
    onProgress((index + 1) / table.chunks.length);
  }
  writer.finish();
  await emit(writer.drain());
  job.release(scratch.region);
}
