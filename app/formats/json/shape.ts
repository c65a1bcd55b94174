import { arrayType, BIGINT, BOOLEAN, type DataType, DOUBLE, INT, STRING, structType } from "../../columns/types";
import { nameColumns } from "../column-names";
import { MAX_COLUMNS, MAX_NESTING, tooDeep, tooManyColumns } from "../limits";
import type { LoadNote } from "../load-options";
import { quoted } from "../wording";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE, type Scanner } from "./scanner";

const KIND = { boolean: 1, int: 2, bigint: 4, longId: 8, hugeId: 16, double: 32, string: 64, array: 128, object: 256 };
const INTEGERS = KIND.int | KIND.bigint | KIND.longId;
const DOUBLES = KIND.int | KIND.bigint | KIND.double;

/** What the values at one path have been, over the whole file. */
export interface Shape {
  kinds: number;
  readonly fields: Map<string, Shape>;
  element?: Shape;
  /** Among its object's fields. */
  readonly index: number;
  /** The object in which this field was last seen, by number. */
  lastObject: number;
  isRepeated: boolean;
}

export interface Survey {
  readonly name: string;
  objectCount: number;
  fieldCount: number;
}

export function createShape(index: number = 0): Shape {
  return { kinds: 0, fields: new Map(), index, lastObject: 0, isRepeated: false };
}

/** Steps over one value, and widens the shape to hold it. */
export function surveyValue(scanner: Scanner, shape: Shape, survey: Survey, depth: number): void {
  if (depth > MAX_NESTING) throw tooDeep(survey.name);
  const code = scanner.peek();
  if (code === QUOTE) {
    scanner.string();
    shape.kinds |= KIND.string;
  } else if (code === OPEN_ARRAY) {
    shape.kinds |= KIND.array;
    shape.element ??= createShape();
    for (let more = scanner.open(CLOSE_ARRAY); more; more = scanner.next(CLOSE_ARRAY)) {
      surveyValue(scanner, shape.element, survey, depth + 1);
    }
  } else if (code === OPEN_OBJECT) {
    shape.kinds |= KIND.object;
    const object = ++survey.objectCount;
    for (let more = scanner.open(CLOSE_OBJECT); more; more = scanner.next(CLOSE_OBJECT)) {
      const field = fieldOf(shape, scanner.key(), survey);
      field.isRepeated ||= field.lastObject === object;
      field.lastObject = object;
      surveyValue(scanner, field, survey, depth + 1);
    }
  } else shape.kinds |= kindOfWord(scanner.word());
}

function fieldOf(shape: Shape, key: string, survey: Survey): Shape {
  let field = shape.fields.get(key);
  if (field) return field;
  if (++survey.fieldCount > MAX_COLUMNS) throw tooManyColumns(survey.name);
  field = createShape(shape.fields.size);
  shape.fields.set(key, field);
  return field;
}

function kindOfWord(word: string): number {
  if (word === "null") return 0;
  if (word === "true" || word === "false") return KIND.boolean;
  if (/[^-\d]/.test(word)) return KIND.double;
  const number = Number(word);
  if (Number.isSafeInteger(number)) return number === (number | 0) ? KIND.int : KIND.bigint;
  return word.length <= 20 && BigInt.asIntN(64, BigInt(word)) === BigInt(word) ? KIND.longId : KIND.hugeId;
}

export function isRecord({ kinds, fields }: Shape): boolean {
  return kinds === KIND.object && fields.size > 0;
}

/** Values of mixed kinds are text, as they were written. */
export function typeOf(shape: Shape): DataType {
  const { kinds, fields, element } = shape;
  if (isRecord(shape)) {
    const names = nameColumns([...fields.keys()]);
    return structType([...fields.values()].map((field, index) => ({ name: names[index], type: typeOf(field) })));
  }
  if (kinds === KIND.array && element) return arrayType(typeOf(element));
  if (kinds === KIND.boolean) return BOOLEAN;
  if (kinds === KIND.int) return INT;
  if (kinds !== 0 && (kinds & ~INTEGERS) === 0) return BIGINT;
  return kinds !== 0 && (kinds & ~DOUBLES) === 0 ? DOUBLE : STRING;
}

export function shapeNotes(shape: Shape, type: DataType, path: string): LoadNote[] {
  const notes: LoadNote[] = [];
  if (shape.isRepeated) {
    notes.push({ kind: "converted", message: `Some objects have ${quoted(path)} twice. The last value was kept.` });
  }
  if (type.kind === "struct") {
    for (const [key, field] of shape.fields) {
      const { name, type: fieldType } = type.fields[field.index];
      if (name !== key) notes.push({ kind: "header", message: `The key ${quoted(key)} is called ${quoted(name)}.` });
      notes.push(...shapeNotes(field, fieldType, path ? `${path}.${name}` : name));
    }
  } else if (type.kind === "array" && shape.element)
    notes.push(...shapeNotes(shape.element, type.element, `${path}[]`));
  else if (type.kind === "string" && (shape.kinds & ~KIND.string) !== 0 && shape.kinds !== KIND.object) {
    const areNumbers = (shape.kinds & ~(INTEGERS | DOUBLES | KIND.hugeId)) === 0;
    const reason = areNumbers
      ? "some of its numbers are too long to keep every digit"
      : "its values are of different kinds";
    notes.push({ kind: "kept-as-text", message: `${quoted(path)} is text, because ${reason}.` });
  }
  return notes;
}
