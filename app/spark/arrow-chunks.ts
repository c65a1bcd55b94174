/** Tables as Spark sends and takes them: in pieces, each a whole Arrow stream without dictionaries. */
import {
  Data,
  DataType,
  Field,
  List,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  Table,
  tableToIPC,
  Utf8,
} from "apache-arrow";

/** Far below Spark Connect's limit of 128 MiB a message, so that progress is smooth and a cancel quick. */
const CHUNK_BYTES = 8 * 1024 * 1024;
const ROWS_PER_SLICE = 8192;
/** A message starts with a marker and its length, and a stream ends with a message of length 0. */
const PREFIX_BYTES = 8;

export interface Chunk {
  readonly stream: Uint8Array;
  readonly rowCount: number;
}

function decodedText(codes: Data): Data {
  const [entries] = codes.dictionary?.data ?? [];
  const texts = Array.from({ length: codes.length }, (_, row) => {
    const code = codes.values[row];
    return codes.getValid(row)
      ? entries.values.subarray(entries.valueOffsets[code], entries.valueOffsets[code + 1])
      : null;
  });
  const data = new Uint8Array(texts.reduce((sum, text) => sum + (text?.length ?? 0), 0));
  const valueOffsets = new Int32Array(codes.length + 1);
  const nullBitmap = new Uint8Array(Math.ceil(codes.length / 8));
  for (const [row, text] of texts.entries()) {
    valueOffsets[row + 1] = valueOffsets[row] + (text?.length ?? 0);
    if (!text) continue;
    data.set(text, valueOffsets[row]);
    nullBitmap[row >> 3] |= 1 << (row & 7);
  }
  return makeData({ type: new Utf8(), length: codes.length, nullBitmap, valueOffsets, data });
}

function withoutDictionaries(data: Data): Data {
  const { type } = data;
  if (DataType.isDictionary(type)) return decodedText(data);
  if (data.children.length === 0) return data;
  const children = data.children.map(withoutDictionaries);
  const fields = type.children.map((field: Field, index: number) => new Field(field.name, children[index].type, true));
  const plainType = DataType.isList(type) ? new List(fields[0]) : new Struct(fields);
  return new Data(plainType, data.offset, data.length, data.nullCount, data.buffers, children);
}

function* serialize(batch: RecordBatch): Generator<Chunk> {
  const data = withoutDictionaries(batch.data) as Data<Struct>;
  const stream = tableToIPC(new Table(new RecordBatch(new Schema(data.type.children), data)));
  const rowCount = batch.numRows;
  if (rowCount < 2 || stream.length <= CHUNK_BYTES) return yield { stream, rowCount };
  yield* serialize(batch.slice(0, rowCount >> 1));
  yield* serialize(batch.slice(rowCount >> 1));
}

/** One stream that holds the batches of several with the same schema. */
export function joinStreams(streams: readonly Uint8Array[]): Blob {
  const parts = streams.map((stream, index) => {
    const schemaBytes = PREFIX_BYTES + new DataView(stream.buffer, stream.byteOffset).getInt32(4, true);
    return stream.subarray(index === 0 ? 0 : schemaBytes, index === streams.length - 1 ? undefined : -PREFIX_BYTES);
  });
  return new Blob(parts as Uint8Array<ArrayBuffer>[]);
}

/** A table without rows has no chunks. */
export async function* chunksOf(table: Table): AsyncGenerator<Chunk> {
  let pending: Chunk[] = [];
  async function flush(): Promise<Chunk> {
    const stream = new Uint8Array(await joinStreams(pending.map((piece) => piece.stream)).arrayBuffer());
    const rowCount = pending.reduce((sum, piece) => sum + piece.rowCount, 0);
    pending = [];
    return { stream, rowCount };
  }
  for (const batch of table.batches) {
    for (let start = 0; start < batch.numRows; start += ROWS_PER_SLICE) {
      for (const piece of serialize(batch.slice(start, start + ROWS_PER_SLICE))) {
        pending.push(piece);
        if (pending.reduce((sum, { stream }) => sum + stream.length, 0) >= CHUNK_BYTES) yield await flush();
      }
    }
  }
  if (pending.length > 0) yield await flush();
}
