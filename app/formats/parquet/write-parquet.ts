import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { Table } from "../../columns/table";
import { type DataType, type Field, isNested, type Value } from "../../columns/types";
import { nameFields } from "../column-names";
import { valueBatches, type WriteContext } from "../writing";

type SchemaElement = ParquetWriter["schema"][number];

/** A row group is in memory as JavaScript values while it is written. */
const GROUP_VALUES = 2 ** 20;
const GROUP_ROWS = 2 ** 17;

export async function writeParquet(table: Table, context: WriteContext): Promise<void> {
  const fields = renamed(table.fields);
  const bytes = new ByteWriter();
  const schema = [{ name: "schema", num_children: fields.length }, ...fields.flatMap(schemaOf)];
  const writer = new ParquetWriter({ writer: bytes, schema });
  const converters = fields.map(({ type }) => converterFor(type));
  let group: unknown[][] = fields.map(() => []);
  async function drain(): Promise<void> {
    const piece = bytes.getBytes().slice();
    bytes.index = 0;
    await context.emit(piece);
  }
  async function writeGroup(): Promise<void> {
    await writer.write({
      columnData: fields.map(({ name }, column) => ({ name, data: group[column] })),
      rowGroupSize: Infinity,
    });
    group = fields.map(() => []);
    await drain();
  }
  for await (const { columns } of valueBatches(table, context)) {
    for (const [column, values] of columns.entries())
      for (const value of values) group[column].push(converters[column](value));
    if (group[0].length >= Math.min(GROUP_ROWS, GROUP_VALUES / fields.length)) await writeGroup();
  }
  await writeGroup();
  await writer.finish();
  await drain();
}

/** Parquet finds a column by its name. */
function renamed(fields: readonly Field[]): Field[] {
  return nameFields(fields).fields;
}

function schemaOf({ name, type }: Field): SchemaElement[] {
  const base = { name, repetition_type: "OPTIONAL" } as const;
  if (type.kind === "struct")
    return [{ ...base, num_children: type.fields.length }, ...renamed(type.fields).flatMap(schemaOf)];
  if (type.kind !== "array") return [{ ...base, ...storageOf(type) }];
  return [
    { ...base, converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    ...schemaOf({ name: "element", type: type.element }),
  ];
}

function storageOf(type: DataType): Omit<SchemaElement, "name"> {
  switch (type.kind) {
    case "boolean":
      return { type: "BOOLEAN" };
    case "bigint":
      return { type: "INT64" };
    case "double":
      return { type: "DOUBLE" };
    case "string":
      return { type: "BYTE_ARRAY", converted_type: "UTF8" };
    case "date":
      return { type: "INT32", converted_type: "DATE" };
    case "timestamp":
      return { type: "INT64", converted_type: "TIMESTAMP_MICROS" };
    case "decimal": {
      const decimal = { converted_type: "DECIMAL", precision: type.precision, scale: type.scale } as const;
      return type.precision <= 18
        ? { ...decimal, type: "INT64" }
        : { ...decimal, type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 };
    }
    default:
      return { type: "INT32" };
  }
}

/** The library takes a struct as an object. */
function converterFor(type: DataType): (value: Value) => unknown {
  if (!isNested(type)) return (value) => value;
  if (type.kind === "array") {
    const convert = converterFor(type.element);
    return (value) => value && (value as Value[]).map(convert);
  }
  const fields = renamed(type.fields).map((field) => ({ name: field.name, convert: converterFor(field.type) }));
  return (value) =>
    value && Object.fromEntries(fields.map(({ name, convert }, index) => [name, convert((value as Value[])[index])]));
}
