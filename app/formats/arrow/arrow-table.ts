// The caller's half of handing over a table.
import * as arrow from "apache-arrow";
import type { DataType, Field } from "../../columns/types";
import type { ChunkCopy, SchemaCopy, TableCopy, VectorCopy } from "./copy-out";

export function isArrowTable(value: unknown): value is arrow.Table {
  return arrow.isArrowTable(value);
}

export function arrowTableToBlob(table: arrow.Table): Blob {
  const writer = arrow.RecordBatchStreamWriter.writeAll(table);
  return new Blob([writer.toUint8Array(true) as Uint8Array<ArrayBuffer>]);
}

export function toArrowTable(copy: TableCopy): arrow.Table {
  const { schema, toBatch } = batchMaker(copy);
  return new arrow.Table(schema, copy.chunks.map(toBatch));
}

export function batchMaker({ fields, dictionaries }: SchemaCopy): {
  schema: arrow.Schema;
  toBatch: (chunk: ChunkCopy) => arrow.RecordBatch;
} {
  const entries = dictionaries.map(
    (chunk) => chunk && new arrow.Vector([toData(new arrow.Utf8(), chunk.vectors[0], chunk.buffer)]),
  );
  const arrowFields = fields.map((field, column) =>
    entries[column]
      ? new arrow.Field(field.name, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32(), column), true)
      : toArrowField(field),
  );
  const schema = new arrow.Schema(arrowFields);
  const empty = new arrow.Schema([]);
  function toBatch({ rowCount, buffer, vectors }: ChunkCopy): arrow.RecordBatch {
    const children = vectors.map((vector, column) => toData(arrowFields[column].type, vector, buffer, entries[column]));
    const data = arrow.makeData({ type: new arrow.Struct(arrowFields), length: rowCount, nullCount: 0, children });
    // The constructor would merge columns that share a name.
    return Object.assign(new arrow.RecordBatch(empty, undefined), { schema, data });
  }
  return { schema, toBatch };
}

function toArrowField({ name, type }: Field): arrow.Field {
  return new arrow.Field(name, toArrowType(type), true);
}

function toArrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "void":
      return new arrow.Null();
    case "boolean":
      return new arrow.Bool();
    case "int":
      return new arrow.Int32();
    case "bigint":
      return new arrow.Int64();
    case "double":
      return new arrow.Float64();
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, 128);
    case "string":
      return new arrow.Utf8();
    case "date":
      return new arrow.DateDay();
    case "timestamp":
      return new arrow.TimestampMicrosecond("UTC");
    case "struct":
      return new arrow.Struct(type.fields.map(toArrowField));
    case "array":
      return new arrow.List(toArrowField({ name: "element", type: type.element }));
  }
}

function toData(type: arrow.DataType, copy: VectorCopy, buffer: ArrayBuffer, dictionary?: arrow.Vector): arrow.Data {
  const { length, nullCount, validity, offsets, values } = copy;
  if (arrow.DataType.isNull(type)) return arrow.makeData({ type, length });
  const Values = dictionary ? Int32Array : type.ArrayType;
  const buffers = [
    offsets && new Int32Array(buffer, offsets.start, offsets.length / 4),
    values && new Values(buffer, values.start, values.length / Values.BYTES_PER_ELEMENT),
    validity ? new Uint8Array(buffer, validity.start, validity.length) : new Uint8Array(0),
  ];
  const children = copy.children.map((child, index) => toData(type.children[index].type, child, buffer));
  return new arrow.Data(type, 0, length, nullCount, buffers as never, children, dictionary);
}
