import type { DataType, Value } from "../../columns/types";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE, type Scanner } from "./scanner";
import { createShape, type Shape, surveyValue } from "./shape";

const LETTER_N = 110;

export type ValueReader = (scanner: Scanner) => Value;

/** Reads values that the survey has found to fit `shape`. */
export function valueReader(shape: Shape, type: DataType): ValueReader {
  return orNull(readerOfValues(shape, type));
}

export function orNull(read: ValueReader): ValueReader {
  return (scanner) => {
    if (scanner.peek() !== LETTER_N) return read(scanner);
    scanner.word();
    return null;
  };
}

export function arrayReader(read: ValueReader): ValueReader {
  return (scanner) => {
    if (scanner.peek() !== OPEN_ARRAY) scanner.fail("an array");
    const values: Value[] = [];
    for (let more = scanner.open(CLOSE_ARRAY); more; more = scanner.next(CLOSE_ARRAY)) values.push(read(scanner));
    return values;
  };
}

function readerOfValues(shape: Shape, type: DataType): ValueReader {
  switch (type.kind) {
    case "struct": {
      const readers = [...shape.fields.values()].map((field) => valueReader(field, type.fields[field.index].type));
      const blank: Value[] = readers.map(() => null);
      return (scanner) => {
        const values = blank.slice();
        for (let more = scanner.open(CLOSE_OBJECT); more; more = scanner.next(CLOSE_OBJECT)) {
          const { index } = shape.fields.get(scanner.key()) ?? scanner.fail("the file to stay the same");
          values[index] = readers[index](scanner);
        }
        return values;
      };
    }
    case "array":
      return arrayReader(valueReader(shape.element as Shape, type.element));
    case "string":
      return readText;
    case "boolean":
      return (scanner) => scanner.word() === "true";
    case "bigint":
      return (scanner) => BigInt(scanner.word());
    default:
      return (scanner) => Number(scanner.word());
  }
}

function readText(scanner: Scanner): string {
  const code = scanner.peek();
  if (code === QUOTE) return scanner.string();
  if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) return scanner.word();
  const start = scanner.position;
  surveyValue(scanner, createShape(), { name: "", objectCount: 0, fieldCount: 0 }, 0);
  return scanner.text.slice(start, scanner.position);
}
