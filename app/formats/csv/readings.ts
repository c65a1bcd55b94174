import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  STRING,
  TIMESTAMP,
  typeName,
} from "../../columns/types";
import { MortiseError } from "../../errors";
import { type ColumnOptions, NUMBER_FORMATS } from "../load-options";
import { quoted } from "../wording";
import { compileDatePattern, DATE_PATTERNS, hasTime } from "./date-patterns";

/** One way to turn a column's text into values. */
export interface Reading {
  readonly type: DataType;
  /** One of NUMBER_FORMATS, or a date pattern. */
  readonly format?: string;
  /** The person asked for it. */
  readonly isChosen?: boolean;
}

/**
 * Readings in the order in which they are tried. A column takes the first that fits every one of its values,
 * so it only ever moves up. Where the ladder does not end in text, a value that fits none is an error.
 */
export type Ladder = readonly Reading[];

export const [DECIMAL_POINT, DECIMAL_COMMA] = NUMBER_FORMATS;

function readings(types: readonly DataType[], formats: readonly string[]): Reading[] {
  return formats.flatMap((format) => types.map((type) => ({ type, format })));
}

const NUMBER_TYPES = [INT, BIGINT, DOUBLE];

const FULL_LADDER: Ladder = [
  { type: BOOLEAN },
  ...readings(NUMBER_TYPES, NUMBER_FORMATS),
  ...readings([DATE, TIMESTAMP], DATE_PATTERNS),
  { type: STRING },
];

export const TEXT_LADDER: Ladder = [{ type: STRING }];

/** For a column whose number format the rest of the file has settled. */
export function numberLadder(format: string): Ladder {
  return [...readings(NUMBER_TYPES, [format]), { type: STRING }];
}

export function isTemporal(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp";
}

export function ladderFor(column: string, { type: typeText, format }: ColumnOptions = {}): Ladder {
  if (typeText === undefined && format === undefined) return FULL_LADDER;
  const type = typeText === undefined ? undefined : parseTypeName(typeText);
  if (type && !isNumeric(type) && !isTemporal(type)) return [{ type, isChosen: true }];
  const isNumber =
    format === undefined ? isNumeric(type as DataType) : format === DECIMAL_POINT || format === DECIMAL_COMMA;
  if (format !== undefined && !isNumber) compileDatePattern(format);
  if (type && isNumeric(type) !== isNumber) {
    const message = `The format ${quoted(format ?? "")} of column ${quoted(column)} does not suit ${typeName(type)}.`;
    throw new MortiseError("INVALID_OPTION", message);
  }
  const types = type ? [type] : isNumber ? NUMBER_TYPES : hasTime(format ?? "") ? [TIMESTAMP] : [DATE, TIMESTAMP];
  const formats = format === undefined ? (isNumber ? NUMBER_FORMATS : [...DATE_PATTERNS, "yyyyMMdd"]) : [format];
  return readings(types, formats).map((reading) => ({ ...reading, isChosen: true }));
}

/** The schema has checked the spelling. */
function parseTypeName(text: string): DataType {
  const [precision, scale = 0] = (text.match(/\d+/g) ?? []).map(Number);
  if (precision === undefined) return { kind: text.toLowerCase() } as DataType;
  if (precision >= 1 && precision <= MAX_DECIMAL_PRECISION && scale <= precision) return decimalType(precision, scale);
  const message = `${text} is not valid: the precision is 1 to ${MAX_DECIMAL_PRECISION}, and the scale no larger.`;
  throw new MortiseError("INVALID_OPTION", message);
}

export function checkColumnOptions(
  names: readonly string[],
  columns: Readonly<Record<string, ColumnOptions>> = {},
): void {
  const known = new Set(names.map((name) => name.toLowerCase()));
  const unknown = Object.keys(columns).find((name) => !known.has(name.toLowerCase()));
  if (unknown === undefined) return;
  const shown = names.slice(0, 20).map(quoted).join(", ");
  throw new MortiseError("INVALID_OPTION", `The options name a column ${quoted(unknown)}, but the file has ${shown}.`);
}

/** Names match in any letter case, as in SQL. */
export function optionsFor(
  name: string,
  columns: Readonly<Record<string, ColumnOptions>> = {},
): ColumnOptions | undefined {
  return Object.entries(columns).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}
