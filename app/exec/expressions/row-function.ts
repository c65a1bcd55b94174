// The one path on which TypeScript computes rows: for rare functions, and for the rows that a kernel declines.
import { readValues } from "../../columns/read-values";
import { type Selection, take } from "../../columns/take";
import type { Value } from "../../columns/types";
import { ALL_VALID, type Vector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import { MortiseError, type Span } from "../../errors";
import type { Call } from "../../plan/expression";
import { both, selectionOf, validRows } from "./masks";
import type { Compiler, Implementation, Operand, Rows } from "./step";

/** Takes a row's arguments, each in the `Value` form of its type. A MortiseError from it gets the call's span. */
export type RowFunction = (...args: never[]) => Value;

/** Results are gathered on JavaScript's heap, where running out would end the thread. */
const MAX_RESULT_BYTES = 500_000_000;

/** Spark looks at a divisor before the dividend. */
const DIVISIONS: ReadonlySet<string> = new Set(["/", "div", "%", "pmod", "try_divide", "try_mod"]);

/**
 * Compiles arguments any of which makes the result NULL by being NULL. As in Spark, a NULL spares the row
 * the arguments after it. The rows that come back are live where every argument has a value.
 */
export function strictOperands(call: Call, compiler: Compiler): (rows: Rows) => { rows: Rows; operands: Operand[] } {
  const readers = call.args.map((argument) => compiler.operand(argument));
  const order = DIVISIONS.has(call.name) ? [1, 0] : [...readers.keys()];
  return (given) => {
    let rows = given;
    const operands: Operand[] = [];
    for (const i of order) {
      operands[i] = readers[i](rows);
      const live = both(rows, rows.live, validRows(rows, operands[i]));
      if (live !== rows.live) rows = { ...rows, live };
    }
    return { rows, operands };
  };
}

/** The function's results for the selected rows, or for all. */
export function applyToRows(
  { scratch, count }: Rows,
  operands: readonly Operand[],
  selection: Selection | undefined,
  compute: RowFunction,
  span: Span | undefined,
): Value[] {
  const columns = operands.map(({ vector, mask }) => {
    if (mask === 0) return readValues(vector, scratch.heap, 0, 1);
    return readValues(selection ? take(vector, selection, scratch) : vector, scratch.heap);
  });
  const results = new Array<Value>(selection?.count ?? count);
  const args = columns.map((column) => column[0]);
  const varying = operands.flatMap(({ mask }, i) => (mask === 0 ? [] : [i]));
  let size = 0;
  try {
    for (let row = 0; row < results.length; row++) {
      for (const i of varying) args[i] = columns[i][row];
      const result = compute(...(args as never[]));
      results[row] = result;
      size += typeof result === "string" ? result.length : Array.isArray(result) ? result.length * 8 : 0;
      if (size > MAX_RESULT_BYTES) throw new RangeError("one batch of results would take more than 500 MB");
    }
  } catch (error) {
    throw locate(error, span);
  }
  return results;
}

function locate(error: unknown, span: Span | undefined): unknown {
  if (error instanceof RangeError) {
    return new MortiseError("LIMIT_EXCEEDED", `A value is too large to compute: ${error.message}.`, { span });
  }
  return error instanceof MortiseError && !error.span ? new MortiseError(error.code, error.message, { span }) : error;
}

function computeLiveRows(rows: Rows, operands: readonly Operand[], compute: RowFunction, call: Call): Vector {
  const { scratch, count, live } = rows;
  const selection = live === ALL_VALID ? undefined : selectionOf(rows, live);
  const results = selection?.count === 0 ? [] : applyToRows(rows, operands, selection, compute, call.span);
  if (!selection) return vectorOf(results, call.type, scratch);
  const spread = new Array<Value>(count).fill(null);
  for (const [i, row] of scratch.heap.int32s(selection.rows, selection.count).entries()) spread[row] = results[i];
  return vectorOf(spread, call.type, scratch);
}

/** A function that is NULL where any argument is. `prepare` runs once, and can look at the types and the constants. */
export function preparedByRow(prepare: (call: Call) => RowFunction): Implementation {
  return (call, compiler) => {
    const read = strictOperands(call, compiler);
    const compute = prepare(call);
    return (given) => {
      const { rows, operands } = read(given);
      return computeLiveRows(rows, operands, compute, call);
    };
  };
}

export function byRow(compute: RowFunction): Implementation {
  return preparedByRow(() => compute);
}

/** A function that sees NULL arguments. */
export function byRowWithNulls(prepare: (call: Call) => RowFunction): Implementation {
  return (call, compiler) => {
    const readers = call.args.map((argument) => compiler.operand(argument));
    const compute = prepare(call);
    return (rows) => {
      const operands = readers.map((read) => read(rows));
      return computeLiveRows(rows, operands, compute, call);
    };
  };
}

/** Keeps what was made of the last argument, which for a pattern or a format is nearly always the next one too. */
export function rememberLast<T>(make: (text: string) => T): (text: string) => T {
  let last: { text: string; made: T } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, made: make(text) };
    return last.made;
  };
}
