import { type AsyncBuffer, parquetMetadataAsync, parquetScan, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import type { Value } from "../../columns/types";
import { vectorOf } from "../../columns/write-values";
import { nameColumns, nameFields } from "../column-names";
import { Changes } from "../foreign-values";
import { MAX_COLUMNS, tooManyColumns } from "../limits";
import { pause } from "../pause";
import { plainColumns, type ReadContext, type ReadResult } from "../reading";
import { readRange, type Source } from "../source";
import { TableBuilder } from "../table-builder";
import { damagedFile } from "../wording";
import { checkPages, checkRowCounts, chunksByColumn } from "./check-pages";
import { bareSchema, decoderFor } from "./parquet-columns";

const CHUNK_ROWS = 32_768;

export async function readParquet(source: Source, context: ReadContext): Promise<ReadResult> {
  try {
    return await readRowGroups(source, context);
  } catch (error) {
    throw damagedFile(source.name, "Parquet", error);
  }
}

async function readRowGroups(source: Source, { job, onProgress, isPreview }: ReadContext): Promise<ReadResult> {
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: async (start, end = source.size) => (await readRange(source, start, end)).buffer,
  };
  const metadata = await parquetMetadataAsync(file, { geoparquet: false });
  if (metadata.schema.length > MAX_COLUMNS + 1) throw tooManyColumns(source.name);
  const totalRows = checkRowCounts(metadata);
  const nodes = parquetSchema(metadata).children;
  const headers = nodes.map(({ element }) => element.name);
  if (new Set(headers).size < headers.length) throw new Error("two columns have the same name");
  const names = nameColumns(headers);
  const changes = new Changes();
  const decoders = nodes.map((node, column) =>
    decoderFor(node, source.name, (change) => changes.add(names[column], change)),
  );
  const { fields, notes } = nameFields(headers.map((name, column) => ({ name, type: decoders[column].type })));

  const bare = { ...metadata, schema: bareSchema(metadata.schema) };
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const parsers = {
    timestampFromNanoseconds: (nanoseconds: bigint) => nanoseconds,
    stringFromBytes: (bytes: Uint8Array) => bytes && decoder.decode(bytes),
  };
  const scan = await parquetScan({ file, metadata: bare, compressors, parsers, utf8: false });
  const builder = new TableBuilder(fields, job);
  const groups = metadata.row_groups.filter((group) => group.num_rows > 0n);
  let rowEnd = 0;
  for (const group of isPreview ? groups.slice(0, 1) : groups) {
    const rowStart = rowEnd;
    rowEnd += Number(group.num_rows);
    const chunks = chunksByColumn(group);
    const columns: ArrayLike<unknown>[] = [];
    for (const column of headers) {
      await pause(job);
      await checkPages(source, chunks.get(column) ?? []);
      columns.push(await scan.readColumn({ column, rowStart, rowEnd }));
    }
    if (columns.some(({ length }) => length !== rowEnd - rowStart)) throw new Error("a column is too short");
    for (let start = 0; start < (isPreview ? 1 : rowEnd - rowStart); start += CHUNK_ROWS) {
      const rowCount = Math.min(CHUNK_ROWS, rowEnd - rowStart - start);
      const vectors = decoders.map(({ type, decode }, column) => {
        const values: Value[] = [];
        for (let row = start; row < start + rowCount; row++) values.push(decode(columns[column][row]));
        return vectorOf(values, type, builder.scratch);
      });
      const share = (rowStart + start + rowCount) / totalRows;
      await builder.add(rowCount, vectors, share);
      onProgress(share);
    }
  }
  const detected = { format: "parquet", columns: plainColumns(fields) } as const;
  return { table: await builder.finish(), notes: [...notes, ...changes.notes()], detected };
}
