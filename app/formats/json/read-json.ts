import type { Table } from "../../columns/table";
import type { Field, Value } from "../../columns/types";
import { vectorOf } from "../../columns/write-values";
import { MortiseError } from "../../errors";
import { nameFields } from "../column-names";
import type { TextFile } from "../input/open-file";
import { DecodedInput, decodePart } from "../input/text";
import { MAX_COLUMNS, tooManyColumns } from "../limits";
import { pause } from "../pause";
import { plainColumns, type ReadContext, type ReadResult } from "../reading";
import { TableBuilder } from "../table-builder";
import { exportedFields, readOpening, rowReader } from "./own-export";
import { type RecordFile, readRecords, SeveralArrays } from "./records";
import { createShape, isRecord, shapeNotes, surveyValue, typeOf } from "./shape";
import { type ValueReader, valueReader } from "./value-reader";

const CHUNK_ROWS = 32_768;
const CHUNK_VALUES = 2 ** 19;
const CHUNK_BYTES = 2 ** 24;
/** The share of the time that goes on finding the types. */
const SURVEY_SHARE = 0.4;
/** The column of a file whose records are not objects. */
const ONLY_COLUMN = "value";

type JsonFile = Pick<RecordFile, "name" | "input" | "size">;

export async function readJson({ input, encoding, head }: TextFile, context: ReadContext): Promise<ReadResult> {
  const file = { name: input.name, input: new DecodedInput(input, encoding), size: head.estimatedSize };
  const fields = exportedFields(decodePart(head.bytes, encoding));
  const result = await (fields ? readExportOrAny(file, fields, context) : readAny(file, context));
  return { ...result, notes: [...file.input.notes(context.options), ...result.notes] };
}

/** Another program's file may only start like an export. */
async function readExportOrAny(file: JsonFile, fields: readonly Field[], context: ReadContext): Promise<ReadResult> {
  try {
    return await readExport(file, fields, context);
  } catch (error) {
    if (!(error instanceof MortiseError && error.code === "INVALID_FILE")) throw error;
    return readAny(file, context).catch((other) => Promise.reject(other.code === "LIMIT_EXCEEDED" ? error : other));
  }
}

async function readExport(file: JsonFile, written: readonly Field[], context: ReadContext): Promise<ReadResult> {
  if (written.length > MAX_COLUMNS) throw tooManyColumns(file.name);
  const { fields, notes } = nameFields(written);
  const records = { ...file, unwraps: true, enter: readOpening };
  return {
    table: await buildTable(records, fields, rowReader(fields), fields.length, context),
    notes,
    detected: { format: "json", encoding: file.input.encoding, isJsonExport: true, columns: plainColumns(fields) },
  };
}

function readAny(file: JsonFile, context: ReadContext): Promise<ReadResult> {
  return readTwice({ ...file, unwraps: true }, context).catch((error) =>
    error instanceof SeveralArrays ? readTwice({ ...file, unwraps: false }, context) : Promise.reject(error),
  );
}

/** The first pass finds types that hold for every record, and the second reads values straight into them. */
async function readTwice(file: RecordFile, context: ReadContext): Promise<ReadResult> {
  const { job, onProgress, isPreview } = context;
  const shape = createShape();
  const survey = { name: file.name, objectCount: 0, fieldCount: 0 };
  let recordCount = 0;
  for await (const { records, fraction } of readRecords(file, (scanner) => surveyValue(scanner, shape, survey, 0))) {
    await pause(job);
    onProgress(fraction * SURVEY_SHARE);
    recordCount += records.length;
    if (isPreview && recordCount > 0) break;
  }

  const type = typeOf(shape);
  const fields = type.kind === "struct" ? type.fields : [{ name: ONLY_COLUMN, type }];
  const read = valueReader(shape, type);
  const table = await buildTable(
    file,
    fields,
    isRecord(shape) ? read : (scanner) => [read(scanner)],
    survey.fieldCount,
    {
      ...context,
      onProgress: (share) => onProgress(SURVEY_SHARE + share * (1 - SURVEY_SHARE)),
    },
  );
  const jsonLines = !file.isArray && recordCount > 1;
  return {
    table,
    notes: shapeNotes(shape, type, isRecord(shape) ? "" : ONLY_COLUMN),
    detected: { format: "json", encoding: file.input.encoding, jsonLines, columns: plainColumns(fields) },
  };
}

/** `read` gives a value for each field, or null for a row of NULL. `width` counts nested fields too. */
async function buildTable(
  file: RecordFile,
  fields: readonly Field[],
  read: ValueReader,
  width: number,
  { job, onProgress, isPreview }: ReadContext,
): Promise<Table> {
  const builder = new TableBuilder(fields, job);
  const chunkRows = Math.min(CHUNK_ROWS, Math.ceil(CHUNK_VALUES / (width + 1)));
  const pending: (Value[] | null)[] = [];
  let storedShare = 0;
  async function store(count: number, share: number): Promise<void> {
    const rows = pending.splice(0, count);
    const valuesOf = (column: number): Value[] => rows.map((row) => row?.[column] ?? null);
    const vectors = fields.map(({ type }, column) => vectorOf(valuesOf(column), type, builder.scratch));
    storedShare = share;
    await builder.add(rows.length, vectors, share);
  }
  let readCount = 0;
  for await (const { records, fraction } of readRecords(file, read)) {
    for (const record of records) pending.push(record as Value[] | null);
    readCount += records.length;
    while (pending.length > chunkRows)
      await store(chunkRows, (fraction * (readCount - pending.length + chunkRows)) / readCount);
    if ((fraction - storedShare) * file.size > CHUNK_BYTES) await store(pending.length, fraction);
    onProgress(fraction);
    if (isPreview && readCount > 0) break;
  }
  await store(pending.length, 1);
  return builder.finish();
}
