// CASE and coalesce: each branch is computed for the rows that reach it, and the results are blended.
import { nullVector, rowSequence } from "../../columns/allocate";
import { concatenate } from "../../columns/concatenate";
import { take } from "../../columns/take";
import { byteWidth, type DataType, INT, isNested, STRING } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import type { Call, Case, Literal } from "../../plan/expression";
import { call as callOf, literal } from "../../plan/expression-tree";
import { both, either, noRows, rowsWhere, simplified, sizeOf, validRows, without } from "./masks";
import { joinSlices, SLICE_BYTES, slicesOf } from "./slices";
import type { Compiler, Implementation, Implementations, Operand, Rows, Step } from "./step";

/** The rows that take their value, which is not NULL, from one branch. */
interface Choice {
  readonly chosen: Pointer;
  readonly operand: Operand;
}

export function compileCase(expression: Case, compiler: Compiler): Step {
  const results = [...expression.branches.map(({ result }) => result), expression.otherwise];
  if (expression.type.kind === "string" && results.every((result) => result.kind === "literal")) {
    return compileLabels(expression, results, compiler);
  }
  const conditions = expression.branches.map(({ when }) => compiler.step(when));
  const readers = results.map((result) => compiler.operand(result));
  return (rows) => {
    const choices: Choice[] = [];
    let open = rows.live;
    for (let i = 0; i < readers.length && sizeOf(rows, open) > 0; i++) {
      const remaining = { ...rows, live: open };
      const reached = i < conditions.length ? rowsWhere(remaining, conditions[i](remaining), true) : open;
      if (sizeOf(rows, reached) === 0) continue;
      const operand = readers[i]({ ...rows, live: reached });
      choices.push({ chosen: both(rows, reached, validRows(rows, operand)), operand });
      open = without(rows, open, reached);
    }
    return blend(rows, choices, expression.type);
  };
}

/** A CASE that picks among constant texts gives codes into one dictionary, so grouping by it is quick. */
function compileLabels(expression: Case, results: readonly Literal[], compiler: Compiler): Step {
  const labels = [...new Set(results.map(({ value }) => value ?? ""))];
  const dictionary = vectorOf(labels, STRING, compiler.arena) as TextVector;
  const codes = results.map(({ value }) => literal(value === null ? null : labels.indexOf(value), INT));
  const branches = expression.branches.map(({ when }, i) => ({ when, result: codes[i] }));
  const step = compileCase({ kind: "case", type: INT, branches, otherwise: codes[branches.length] }, compiler);
  return (rows) => {
    const { values, validity } = step(rows) as FixedVector;
    return { layout: "dictionary", type: STRING, length: rows.count, validity, codes: values, dictionary };
  };
}

function coalesce(call: Call, compiler: Compiler): Step {
  const readers = call.args.map((argument) => compiler.operand(argument));
  return (rows) => {
    const choices: Choice[] = [];
    let open = rows.live;
    for (let i = 0; i < readers.length && sizeOf(rows, open) > 0; i++) {
      const operand = readers[i]({ ...rows, live: open });
      const chosen = both(rows, open, validRows(rows, operand));
      choices.push({ chosen, operand });
      open = without(rows, open, chosen);
    }
    return blend(rows, choices, call.type);
  };
}

function blend(rows: Rows, allChoices: readonly Choice[], type: DataType): Vector {
  const { count, scratch } = rows;
  const choices = allChoices.filter(({ chosen }) => sizeOf(rows, chosen) > 0);
  if (choices.length === 0) return nullVector(type, count, scratch);
  const validity = simplified(
    rows,
    choices.reduce((all, { chosen }) => either(rows, all, chosen), noRows(rows)),
  );
  if (isNested(type)) return blendNested(rows, choices, type, validity);
  if (choices.length === 1 && choices[0].operand.mask !== 0) return { ...choices[0].operand.vector, validity };
  const isText = type.kind === "string";
  const width = isText ? SLICE_BYTES : byteWidth(type);
  const values = scratch.allocateZeroed(count * width);
  for (const { chosen, operand } of choices) {
    const source = isText ? slicesOf(rows, operand) : (operand.vector as FixedVector).values;
    scratch.kernels.blendChosen(width, source, isText ? -1 : operand.mask, spelledOut(rows, chosen), count, values);
  }
  return isText
    ? { ...joinSlices(rows, [values]), validity }
    : { layout: "fixed", type, length: count, validity, values };
}

/** Lays the branches end to end, and gathers each row from its own. */
function blendNested(rows: Rows, choices: readonly Choice[], type: DataType, validity: Pointer): Vector {
  const { count, scratch } = rows;
  const sources = scratch.allocateFilled(count * 4, 0xff);
  let first = 0;
  for (const { chosen, operand } of choices) {
    const numbers = rowSequence(first, count, scratch);
    if (operand.mask === 0) scratch.kernels.fillInt32(numbers, first, count);
    scratch.kernels.blendChosen(4, numbers, -1, spelledOut(rows, chosen), count, sources);
    first += operand.vector.length;
  }
  const parts = choices.map(({ operand }) => operand.vector);
  return take(concatenate(parts, type, scratch), { rows: sources, count, hasMissing: validity !== ALL_VALID }, scratch);
}

function spelledOut(rows: Rows, mask: Pointer): Pointer {
  return mask === ALL_VALID ? either(rows, mask, mask) : mask;
}

/** greatest and least, two values at a time: the second wins if it is better, or if the first is NULL. */
function extreme(better: string): Implementation {
  return (call, compiler) => {
    const half = call.args.length >> 1;
    const halves = [call.args.slice(0, half), call.args.slice(half)];
    return compiler.sharing(
      halves.map((args) => (args.length === 1 ? args[0] : { ...call, args })),
      ([a, b]) => {
        const when = callOf("or", [callOf("isnull", [a]), callOf(better, [b, a])]);
        return { kind: "case", type: call.type, branches: [{ when, result: b }], otherwise: a };
      },
    );
  };
}

export const CHOICES: Implementations = { coalesce, greatest: extreme(">"), least: extreme("<") };
