import type { Value } from "../../columns/types";
import { vectorOf } from "../../columns/write-values";
import type { TextFile } from "../input/open-file";
import { DecodedInput } from "../input/text";
import { pause } from "../pause";
import { plainColumns, type ReadContext, type ReadResult } from "../reading";
import { TableBuilder } from "../table-builder";
import { type RecordFile, readRecords, SeveralArrays } from "./records";
import { createShape, isRecord, shapeNotes, surveyValue, typeOf } from "./shape";
import { valueReader } from "./value-reader";

const CHUNK_ROWS = 32_768;
const CHUNK_VALUES = 2 ** 19;
const CHUNK_BYTES = 2 ** 24;
/** The column of a file whose records are not objects. */
const ONLY_COLUMN = "value";

export async function readJson({ input, encoding, head }: TextFile, context: ReadContext): Promise<ReadResult> {
  const file = { name: input.name, input: new DecodedInput(input, encoding) };
  const result = await readTwice({ ...file, unwraps: true }, head.estimatedSize, context).catch((error) =>
    error instanceof SeveralArrays
      ? readTwice({ ...file, unwraps: false }, head.estimatedSize, context)
      : Promise.reject(error),
  );
  return { ...result, notes: [...file.input.notes(context.options), ...result.notes] };
}

/** The first pass finds types that hold for every record, and the second reads values straight into them. */
async function readTwice(
  file: RecordFile,
  size: number,
  { job, onProgress, isPreview }: ReadContext,
): Promise<ReadResult> {
  const shape = createShape();
  const survey = { name: file.name, objectCount: 0, fieldCount: 0 };
  let recordCount = 0;
  for await (const { records, fraction } of readRecords(file, (scanner) => surveyValue(scanner, shape, survey, 0))) {
    await pause(job);
    onProgress(fraction * 0.4);
    recordCount += records.length;
    if (isPreview && recordCount > 0) break;
  }

  const type = typeOf(shape);
  const fields = type.kind === "struct" ? type.fields : [{ name: ONLY_COLUMN, type }];
  const builder = new TableBuilder(fields, job);
  const chunkRows = Math.min(CHUNK_ROWS, Math.ceil(CHUNK_VALUES / (survey.fieldCount + 1)));
  const pending: Value[] = [];
  let storedShare = 0;
  async function store(count: number, share: number): Promise<void> {
    const records = pending.splice(0, count);
    const vectors = fields.map((field, column) => {
      const values = isRecord(shape) ? records.map((record) => (record as Value[] | null)?.[column] ?? null) : records;
      return vectorOf(values, field.type, builder.scratch);
    });
    storedShare = share;
    await builder.add(records.length, vectors, share);
  }
  let readCount = 0;
  for await (const { records, fraction } of readRecords(file, valueReader(shape, type))) {
    for (const record of records) pending.push(record);
    readCount += records.length;
    while (pending.length > chunkRows) await store(chunkRows, (readCount - pending.length + chunkRows) / recordCount);
    if ((fraction - storedShare) * size > CHUNK_BYTES) await store(pending.length, fraction);
    onProgress(0.4 + fraction * 0.6);
    if (isPreview && readCount > 0) break;
  }
  await store(pending.length, 1);

  const jsonLines = !file.isArray && recordCount > 1;
  return {
    table: await builder.finish(),
    notes: shapeNotes(shape, type, isRecord(shape) ? "" : ONLY_COLUMN),
    detected: { format: "json", encoding: file.input.encoding, jsonLines, columns: plainColumns(fields) },
  };
}
