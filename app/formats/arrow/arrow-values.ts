// The slow way in, a value at a time, for the Arrow types whose buffers differ from ours.
import { DataType as ArrowType, Vector as ArrowVector, type Data, DateUnit } from "apache-arrow";
import { floorDivide } from "../../columns/text/calendar";
import { formatDecimal } from "../../columns/text/decimal";
import type { DataType, Value } from "../../columns/types";
import { binaryText, type OnChange, timeOfDayText, toMicroseconds } from "../foreign-values";

const MILLISECONDS_PER_DAY = 86_400_000n;

export function arrowValues(data: Data, type: DataType, start: number, count: number, onChange: OnChange): Value[] {
  const read = valueReader(data, type, onChange);
  return Array.from({ length: count }, (_, row) => (data.getValid(start + row) ? read(start + row) : null));
}

function valueReader(data: Data, { kind }: DataType, onChange: OnChange): (row: number) => Value {
  const { type, values } = data;
  const vector = new ArrowVector([data]);
  if (ArrowType.isInt(type)) return (row) => (kind === "int" ? values[row] : BigInt(values[row]));
  if (ArrowType.isDate(type) && type.unit === DateUnit.MILLISECOND) {
    return (row) => Number(floorDivide(values[row], MILLISECONDS_PER_DAY));
  }
  if (ArrowType.isTimestamp(type) || ArrowType.isTime(type) || ArrowType.isDuration(type)) {
    const read = (row: number): bigint => toMicroseconds(BigInt(values[row]), 1000n ** BigInt(type.unit), onChange);
    if (kind === "timestamp") return read;
    if (ArrowType.isTime(type)) return (row) => timeOfDayText(read(row));
    onChange("durations were written as seconds");
    return (row) => formatDecimal(read(row), 6);
  }
  if (ArrowType.isDecimal(type)) {
    const wordCount = type.bitWidth / 32;
    return (row) => {
      const words = (values as Uint32Array).subarray(row * wordCount, (row + 1) * wordCount);
      const unscaled = BigInt.asIntN(
        type.bitWidth,
        words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n),
      );
      if (kind === "decimal") return unscaled;
      return type.scale < 0 ? `${unscaled}E${-type.scale}` : formatDecimal(unscaled, type.scale);
    };
  }
  return (row) => {
    const value: unknown = vector.get(row);
    if (value instanceof Uint8Array) return binaryText(value, onChange);
    if (value === null || typeof value === "string" || kind === "double") return value as Value;
    onChange(`values of the type ${type} were written as text`);
    return String(value);
  };
}
