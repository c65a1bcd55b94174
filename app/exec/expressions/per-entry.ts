// An expression that reads only one text column is computed once for each entry of the column's dictionary.
import { nullVector } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { maskVector } from "../../columns/bitmap";
import { concatenate } from "../../columns/concatenate";
import { readValues } from "../../columns/read-values";
import { sliceVector } from "../../columns/slice";
import { take } from "../../columns/take";
import { type DataType, STRING } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type DictionaryVector, type TextVector, type Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { ColumnId } from "../../plan/expression";
import { MAX_BATCH_ROWS } from "../batch";
import type { Rows, Step } from "./step";

interface EntryResults {
  readonly values: Vector;
  /** If so, the result for NULL follows the entries' results. Otherwise it is NULL. */
  readonly hasResultForNull: boolean;
  /** Text results as a dictionary, which holds no NULL. */
  readonly dictionary?: TextVector;
}

interface DictionaryState {
  rowsSeen: number;
  /** `failed` if some entry raises an error. That entry may be in no live row, so the rows must then decide. */
  results?: EntryResults | "failed";
}

export function perEntry(step: Step, column: ColumnId, type: DataType, arena: Arena): Step {
  const states = new WeakMap<TextVector, DictionaryState>();
  return (rows) => {
    const vector = rows.batch.column(column);
    if (vector.layout !== "dictionary") return step(rows);
    const { dictionary } = vector;
    const known = states.get(dictionary);
    const state = known ?? { rowsSeen: 0 };
    states.set(dictionary, state);
    state.rowsSeen += rows.count;
    // A few rows do not repay a large dictionary. Waiting for as many rows as entries at most doubles the work.
    if (state.rowsSeen < dictionary.length) return step(rows);
    // A dictionary that was made for this batch alone must not leave results in the lasting arena.
    const results = state.results ?? computeEntries(step, dictionary, type, rows.scratch, known ? arena : rows.scratch);
    if (known) state.results = results;
    return results === "failed" ? step(rows) : lookUp(results, vector, rows);
  };
}

function computeEntries(
  step: Step,
  dictionary: TextVector,
  type: DataType,
  scratch: Arena,
  target: Arena,
): EntryResults | "failed" {
  function compute(entries: Vector): Vector {
    const count = entries.length;
    return step({ batch: { rowCount: count, column: () => entries }, count, scratch, live: ALL_VALID });
  }
  const parts: Vector[] = [];
  try {
    for (let start = 0; start < dictionary.length; start += MAX_BATCH_ROWS) {
      const count = Math.min(MAX_BATCH_ROWS, dictionary.length - start);
      parts.push(compute(sliceVector(dictionary, start, count, scratch)));
    }
    const forNull = compute(nullVector(STRING, 1, scratch));
    const hasResultForNull = readValues(forNull, scratch.heap)[0] !== null;
    const values = concatenate(hasResultForNull ? [...parts, forNull] : parts, type, target);
    if (values.layout !== "text") return { values, hasResultForNull };
    return { values, hasResultForNull, dictionary: { ...values, validity: ALL_VALID } };
  } catch (error) {
    if (error instanceof MortiseError) return "failed";
    throw error;
  }
}

function lookUp(results: EntryResults, column: DictionaryVector, { count, scratch }: Rows): Vector {
  const { values, hasResultForNull, dictionary } = results;
  let { codes } = column;
  if (hasResultForNull && column.validity !== ALL_VALID) {
    codes = scratch.allocate(count * 4);
    scratch.kernels.codesWithNull(column.codes, column.validity, values.length - 1, count, codes);
  }
  const known = hasResultForNull ? ALL_VALID : column.validity;
  if (!dictionary) return maskVector(take(values, { rows: codes, count }, scratch), known, scratch);
  let validity = ALL_VALID;
  if (values.validity !== ALL_VALID) {
    validity = scratch.allocate(bitmapBytes(count));
    scratch.kernels.takeValidity(values.validity, codes, count, validity);
  }
  return maskVector({ ...column, validity, codes, dictionary }, known, scratch);
}
