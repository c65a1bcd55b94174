// apache-arrow trusts every count and offset in a file, and one damaged byte can make it loop for ever or stop early
// without a word. So the metadata is walked here first. The numbered fields are those of Arrow's Message.fbs,
// Schema.fbs and File.fbs.
import type { Job } from "../../threads/job";
import { MAX_NESTING, tooDeep } from "../limits";
import { pause } from "../pause";
import { readRange, type Source } from "../source";
import { FlatTable } from "./flat-table";

const MESSAGE = { kind: 1, header: 2, bodyLength: 3, metadata: 4 };
const KIND = { schema: 1, dictionary: 2, batch: 3 };
const SCHEMA = { fields: 1, metadata: 2 };
const FIELD = { children: 5, metadata: 6 };
const DICTIONARY = { batch: 1 };
const BATCH = { length: 0, nodes: 1, buffers: 2, variadicCounts: 4 };
const FOOTER = { schema: 1, dictionaries: 2, batches: 3 };
const CONTINUATION = -1;
/** The footer's length and the magic word. */
const TAIL_BYTES = 10;
const MAX_ROWS = 2 ** 31;

export async function checkStream(source: Source, job: Job): Promise<void> {
  for (let offset: number | undefined = 0; offset !== undefined && offset < source.size; await pause(job))
    offset = (await checkMessage(source, offset))?.end;
}

export async function checkFile(source: Source, job: Job): Promise<void> {
  const end = source.size - TAIL_BYTES;
  const footer = await readMetadata(source, end - (await readInt(source, end)), end);
  checkSchema(footer.table(FOOTER.schema), source.name);
  for (const [field, kind] of [
    [FOOTER.dictionaries, KIND.dictionary],
    [FOOTER.batches, KIND.batch],
  ]) {
    for (const [offset] of footer.structs(field, 3)) {
      if ((await checkMessage(source, offset))?.kind !== kind) throw new Error("a batch is missing");
      await pause(job);
    }
  }
}

/** Undefined at the mark that ends a stream. */
async function checkMessage(source: Source, offset: number): Promise<{ kind: number; end: number } | undefined> {
  const first = await readInt(source, offset);
  const start = offset + (first === CONTINUATION ? 8 : 4);
  const length = first === CONTINUATION ? await readInt(source, offset + 4) : first;
  if (length === 0) return undefined;
  const message = await readMetadata(source, start, start + length);
  const [kind, bodyLength] = [message.byte(MESSAGE.kind), message.long(MESSAGE.bodyLength)];
  checkWithin(start + length, bodyLength, source.size);
  message.tables(MESSAGE.metadata);
  const header = message.table(MESSAGE.header);
  if (kind === KIND.schema) checkSchema(header, source.name);
  else if (kind === KIND.batch) checkBatch(header, bodyLength);
  else if (kind === KIND.dictionary) checkBatch(header.table(DICTIONARY.batch), bodyLength);
  else throw new Error("a message is of no known kind");
  return { kind, end: start + length + bodyLength };
}

function checkSchema(schema: FlatTable, fileName: string): void {
  function checkField(field: FlatTable, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep(fileName);
    field.tables(FIELD.metadata);
    for (const child of field.tables(FIELD.children)) checkField(child, depth + 1);
  }
  schema.tables(SCHEMA.metadata);
  for (const field of schema.tables(SCHEMA.fields)) checkField(field, 0);
}

function checkBatch(batch: FlatTable, bodyLength: number): void {
  const nodes = batch.structs(BATCH.nodes, 2);
  const buffers = batch.structs(BATCH.buffers, 2);
  const rowCount = batch.long(BATCH.length);
  checkWithin(0, rowCount, nodes[0]?.[0] ?? MAX_ROWS);
  for (const [length, nullCount] of nodes) {
    checkWithin(0, length, MAX_ROWS);
    checkWithin(0, Math.max(0, nullCount), length);
  }
  for (const [offset, length] of buffers) if (length !== 0) checkWithin(offset, length, bodyLength);
  for (const [count] of batch.structs(BATCH.variadicCounts, 1)) checkWithin(0, count, buffers.length);
}

function checkWithin(start: number, length: number, size: number): void {
  if (!(start >= 0 && length >= 0 && start + length <= size)) throw new Error("it declares more than it holds");
}

async function readView(source: Source, start: number, end: number): Promise<DataView> {
  checkWithin(start, end - start, source.size);
  return new DataView((await readRange(source, start, end)).buffer);
}

async function readInt(source: Source, offset: number): Promise<number> {
  return (await readView(source, offset, offset + 4)).getInt32(0, true);
}

async function readMetadata(source: Source, start: number, end: number): Promise<FlatTable> {
  return FlatTable.root(await readView(source, start, end));
}
