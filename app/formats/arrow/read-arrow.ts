import { CompressionType, compressionRegistry, RecordBatchReader } from "apache-arrow";
import type { Job } from "../../threads/job";
import { nameFields } from "../column-names";
import { Changes } from "../foreign-values";
import { inputOf, readPieces, startsWith } from "../input/byte-stream";
import { MAX_COLUMNS, tooManyColumns } from "../limits";
import { plainColumns, type ReadContext, type ReadResult } from "../reading";
import { readRange, type Source } from "../source";
import { TableBuilder } from "../table-builder";
import { damagedFile } from "../wording";
import { fromArrowField } from "./arrow-types";
import { fromArrowData } from "./arrow-vectors";
import { checkFile, checkStream } from "./check-messages";
import { decodeLz4Frame } from "./lz4-frame";

const CHUNK_ROWS = 65_536;
const MAGIC = "ARROW1";

export async function readArrow(source: Source, context: ReadContext): Promise<ReadResult> {
  try {
    return await readBatches(source, context);
  } catch (error) {
    throw damagedFile(source.name, "Arrow", error);
  }
}

async function readBatches(source: Source, { job, onProgress, isPreview }: ReadContext): Promise<ReadResult> {
  const { decompressZstd } = await import("hyparquet-compressors");
  compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: decodeLz4Frame });
  // The copy is aligned, as typed arrays need.
  compressionRegistry.set(CompressionType.ZSTD, { decode: (bytes) => decompressZstd(bytes).slice() });
  let bytesRead = 0;
  const reader = await openReader(source, job, (count) => {
    bytesRead += count;
  });
  if (!reader.schema) throw new Error("it has no schema");
  if (reader.schema.fields.length > MAX_COLUMNS) throw tooManyColumns(source.name);
  const { fields, notes } = nameFields(reader.schema.fields.map(fromArrowField));

  const builder = new TableBuilder(fields, job);
  const changes = new Changes();
  const shared = { scratch: builder.scratch, home: builder.home, dictionaries: new Map() };
  let before = 0;
  for await (const { data, numRows } of reader) {
    const after = Math.min(1, bytesRead / source.size);
    for (let start = 0; start < (isPreview ? Math.min(1, numRows) : numRows); start += CHUNK_ROWS) {
      const length = Math.min(CHUNK_ROWS, numRows - start);
      const vectors = fields.map(({ name, type }, column) =>
        fromArrowData(data.children[column], type, start, length, {
          ...shared,
          onChange: (change) => changes.add(name, change),
        }),
      );
      const share = before + ((after - before) * (start + length)) / numRows;
      await builder.add(length, vectors, share);
      onProgress(share);
    }
    before = after;
    if (isPreview && numRows > 0) break;
  }
  const detected = { format: "arrow", columns: plainColumns(fields) } as const;
  return { table: await builder.finish(), notes: [...notes, ...changes.notes()], detected };
}

/** Reads a batch at a time, in the file form or the stream form. */
async function openReader(source: Source, job: Job, onRead: (count: number) => void): Promise<RecordBatchReader> {
  async function* pieces(): AsyncGenerator<Uint8Array, void> {
    for await (const { bytes } of readPieces(inputOf(source), 2 ** 20)) {
      onRead(bytes.length);
      yield bytes;
    }
  }
  if (!startsWith(await readRange(source, 0, MAGIC.length), MAGIC)) {
    await checkStream(source, job);
    return (await RecordBatchReader.from(pieces())).open();
  }
  if (!startsWith(await readRange(source, source.size - MAGIC.length, source.size), MAGIC))
    throw new Error("its end is missing");
  await checkFile(source, job);
  // What apache-arrow asks of a file handle of Node's.
  const handle = {
    fd: 0,
    stat: async () => ({ size: source.size }),
    close: async () => {},
    async read(buffer: Uint8Array, offset: number, length: number, position: number): Promise<object> {
      const bytesRead = Math.max(0, Math.min(length, source.size - position));
      await source.read(position, buffer.subarray(offset, offset + bytesRead));
      onRead(bytesRead);
      return { buffer, bytesRead };
    },
  };
  return (await RecordBatchReader.from(handle as never as AsyncIterable<Uint8Array>)).open();
}
