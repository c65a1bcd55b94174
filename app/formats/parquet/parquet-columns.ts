import type { SchemaElement, SchemaTree } from "hyparquet";
import { formatDecimal } from "../../columns/text/decimal";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_DECIMAL_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  type Value,
} from "../../columns/types";
import { nameColumns } from "../column-names";
import { binaryText, type OnChange, timeOfDayText, toMicroseconds } from "../foreign-values";
import { MAX_NESTING, tooDeep } from "../limits";

const UNITS_PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };

/** A column's type, and how hyparquet's values for it become ours. */
interface Decoder {
  readonly type: DataType;
  decode(value: unknown): Value;
}

/**
 * The schema to read by. hyparquet would make doubles of decimals, and objects of maps and JSON,
 * so those are passed off as their bare storage.
 */
export function bareSchema(schema: readonly SchemaElement[]): SchemaElement[] {
  const lossy = /^(DECIMAL|MAP|MAP_KEY_VALUE|JSON|BSON|INTERVAL|GEOMETRY|GEOGRAPHY|VARIANT|TIMESTAMP.*|DATE)$/;
  return schema.map((element) =>
    lossy.test(element.converted_type ?? element.logical_type?.type ?? "")
      ? { ...element, converted_type: undefined, logical_type: undefined }
      : element,
  );
}

export function decoderFor(node: SchemaTree, fileName: string, onChange: OnChange): Decoder {
  if (node.path.length > MAX_NESTING * 2) throw tooDeep(fileName);
  const single = singleDecoder(node, (child) => decoderFor(child, fileName, onChange), onChange);
  const { type, decode } = node.element.repetition_type === "REPEATED" ? listDecoder(nullable(single)) : single;
  return nullable({ type, decode });
}

function nullable({ type, decode }: Decoder): Decoder {
  return { type, decode: (value) => (value === null || value === undefined ? null : decode(value)) };
}

function listDecoder({ type, decode }: Decoder): Decoder {
  return {
    type: arrayType(type),
    decode: (values) => Array.from(values as ArrayLike<unknown>, (value) => decode(value)),
  };
}

function singleDecoder(
  { element, children }: SchemaTree,
  recurse: (child: SchemaTree) => Decoder,
  onChange: OnChange,
): Decoder {
  if (children.length === 0) return leafDecoder(element, onChange);
  const annotation = element.converted_type ?? element.logical_type?.type;
  const [only] = children;
  const isWrapper = children.length === 1 && only.element.repetition_type === "REPEATED";
  if (isWrapper && annotation === "LIST" && only.children.length <= 1) {
    return only.children.length === 1 ? listDecoder(recurse(only.children[0])) : recurse(only);
  }
  const decoders = children.map(recurse);
  const keys = children.map((child) => child.element.name);
  // A map is an array of keys and values.
  if (isWrapper && annotation) {
    return {
      type: decoders[0].type,
      decode: (value) => decoders[0].decode((value as Record<string, unknown>)[keys[0]] ?? []),
    };
  }
  return {
    type: structType(nameColumns(keys).map((name, index) => ({ name, type: decoders[index].type }))),
    decode: (value) => keys.map((key, index) => decoders[index].decode((value as Record<string, unknown>)[key])),
  };
}

function leafDecoder(element: SchemaElement, onChange: OnChange): Decoder {
  const { type, converted_type: converted = "", logical_type: logical } = element;
  const same = (type: DataType): Decoder => ({ type, decode: (value) => value as Value });
  if (converted === "DECIMAL" || logical?.type === "DECIMAL") {
    const { precision = MAX_DECIMAL_PRECISION, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
    if (precision <= MAX_DECIMAL_PRECISION) return { type: decimalType(precision, scale), decode: unscaled };
    return { type: STRING, decode: (value) => formatDecimal(unscaled(value), scale) };
  }
  if (converted === "DATE" || logical?.type === "DATE") return same(DATE);
  const isTimed = logical?.type === "TIMESTAMP" || logical?.type === "TIME";
  if (isTimed || converted.startsWith("TIME") || type === "INT96") {
    const unit = isTimed
      ? logical.unit
      : type === "INT96"
        ? "NANOS"
        : converted.endsWith("MILLIS")
          ? "MILLIS"
          : "MICROS";
    const decode = (value: unknown): bigint =>
      toMicroseconds(BigInt(value as bigint), UNITS_PER_SECOND[unit], onChange);
    const isTimeOfDay = logical?.type === "TIME" || converted.startsWith("TIME_");
    return isTimeOfDay
      ? { type: STRING, decode: (value) => timeOfDayText(decode(value)) }
      : { type: TIMESTAMP, decode };
  }
  const isUnsigned =
    logical?.type === "INTEGER" ? !logical.isSigned && logical.bitWidth >= 32 : /UINT_(32|64)/.test(converted);
  if (type === "INT32") return isUnsigned ? { type: BIGINT, decode: unscaled } : same(INT);
  if (type === "INT64") return same(isUnsigned ? decimalType(20, 0) : BIGINT);
  if (type === "BOOLEAN") return { type: BOOLEAN, decode: Boolean };
  if (type === "FLOAT" || type === "DOUBLE" || logical?.type === "FLOAT16") return same(DOUBLE);
  return {
    type: STRING,
    decode: (value) => (value instanceof Uint8Array ? binaryText(value, onChange) : String(value)),
  };
}

function unscaled(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number | bigint);
  return BigInt.asIntN(
    value.length * 8,
    value.reduce((high, byte) => (high << 8n) | BigInt(byte), 0n),
  );
}
