// Reads back what `writeJson` wrote: {"columns": [{"name": ..., "type": ...}], "rows": [[...]]}.
import { parseValue } from "../../columns/text/parse-value";
import { type DataType, type Field, typeName, type Value } from "../../columns/types";
import { MortiseError } from "../../errors";
import { parseExpression } from "../../sql/parser";
import { CLOSE_ARRAY, CLOSE_OBJECT, JsonSyntaxError, OPEN_ARRAY, OPEN_OBJECT, QUOTE, Scanner } from "./scanner";
import { arrayReader, orNull, type ValueReader } from "./value-reader";

const FIELD_NAME = /(?<=STRUCT<|, )[^<>,`]*?(?=: )/g;

/** The columns of an export that starts with this text, or undefined for any other JSON. */
export function exportedFields(start: string): Field[] | undefined {
  try {
    return readOpening(new Scanner(start));
  } catch (error) {
    if (error instanceof JsonSyntaxError || error instanceof MortiseError) return undefined;
    throw error;
  }
}

/** Steps up to the array of rows. */
export function readOpening(scanner: Scanner): Field[] {
  const fields: Field[] = [];
  enter(scanner, OPEN_OBJECT);
  enterKey(scanner, "columns", OPEN_ARRAY);
  scanner.position++;
  do {
    enter(scanner, OPEN_OBJECT);
    enterKey(scanner, "name", QUOTE);
    const name = scanner.string();
    if (!scanner.next(CLOSE_OBJECT)) scanner.fail("a type");
    enterKey(scanner, "type", QUOTE);
    fields.push({ name, type: typeNamed(scanner.string()) ?? scanner.fail("a type") });
    if (scanner.next(CLOSE_OBJECT)) scanner.fail("the end of the column");
  } while (scanner.next(CLOSE_ARRAY));
  if (!scanner.next(CLOSE_OBJECT)) scanner.fail("the rows");
  enterKey(scanner, "rows", OPEN_ARRAY);
  return fields;
}

export function rowReader(fields: readonly Field[]): ValueReader {
  const readers = fields.map(({ type }) => typedReader(type));
  return (scanner) => readFixed(scanner, readers, OPEN_ARRAY, CLOSE_ARRAY);
}

function enter(scanner: Scanner, bracket: number): void {
  if (scanner.peek() !== bracket) scanner.fail(String.fromCharCode(bracket));
  scanner.position++;
}

/** Stops at the key's value, which must start with `first`. */
function enterKey(scanner: Scanner, key: string, first: number): void {
  if (scanner.key() !== key || scanner.peek() !== first) scanner.fail(key);
}

function typeNamed(text: string): DataType | undefined {
  const cast = parseExpression(`CAST(NULL AS ${text.replace(FIELD_NAME, "`$&`")})`);
  return cast.kind === "cast" && typeName(cast.type) === text ? cast.type : undefined;
}

function typedReader(type: DataType): ValueReader {
  if (type.kind === "struct") {
    const readers = type.fields.map((field) => typedReader(field.type));
    return orNull((scanner) => readFixed(scanner, readers, OPEN_OBJECT, CLOSE_OBJECT, type.fields));
  }
  if (type.kind === "array") return orNull(arrayReader(typedReader(type.element)));
  return orNull((scanner) => {
    const text = scanner.peek() === QUOTE ? scanner.string() : scanner.word();
    return parseValue(text, type) ?? scanner.fail(typeName(type));
  });
}

/** Reads exactly one value with each reader. In an object, the keys must come in the order of `keyed`. */
function readFixed(
  scanner: Scanner,
  readers: readonly ValueReader[],
  open: number,
  close: number,
  keyed?: readonly Field[],
): Value[] {
  enter(scanner, open);
  return readers.map((read, index) => {
    // A repeated name was written with a suffix.
    if (keyed && !scanner.key().startsWith(keyed[index].name)) scanner.fail(keyed[index].name);
    const value = read(scanner);
    const isLast = index === readers.length - 1;
    if (scanner.next(close) === isLast) scanner.fail(`${readers.length} values`);
    return value;
  });
}
