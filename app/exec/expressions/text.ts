// The common text functions, which run in kernels.
import { allocateText } from "../../columns/allocate";
import { INT, STRING } from "../../columns/types";
import type { Pointer, TextVector } from "../../columns/vector";
import type { Call } from "../../plan/expression";
import { call as callOf, literal } from "../../plan/expression-tree";
import { byKernel, type KernelCall } from "./kernel-call";
import { both, either, noRows, validRows } from "./masks";
import { byRow, byRowWithNulls } from "./row-function";
import { concatWithSeparator, pad, splitPart } from "./rows/text";
import { joinSlices, slicesOf } from "./slices";
import { type Compiler, constantText, type Implementation, type Implementations, type Step } from "./step";

const MAX_INT = 2 ** 31 - 1;
const MAX_PREPARED_PADDING = 4096;
const LEVENSHTEIN_TABLE_BYTES = 1024;

/** A function whose kernel narrows the slices of its first argument. */
export function cutting(cut: (work: KernelCall, slices: Pointer) => void): (work: KernelCall) => TextVector {
  return (work) => {
    const slices = work.slices(0);
    cut(work, slices);
    return joinSlices(work, [slices]);
  };
}

function measuring(inBytes: boolean): Implementation {
  return byKernel((work) => work.filled((out) => work.kernels.measureSlices(inBytes, work.slices(0), work.count, out)));
}

function containing(atStart: boolean, atEnd: boolean): Implementation {
  return byKernel((work) => {
    return work.filled((out) => {
      work.kernels.containsSlices(atStart, atEnd, work.slices(0), work.slices(1), work.count, out);
    });
  });
}

function replace(work: KernelCall): TextVector {
  const { kernels, count, scratch } = work;
  const slices = [work.slices(0), work.slices(1), work.slices(2)] as const;
  const result = allocateText(
    count,
    kernels.replaceInSlices(...slices, count, scratch.allocate((count + 1) * 4), 0),
    scratch,
  );
  kernels.replaceInSlices(...slices, count, result.offsets, result.bytes);
  return result;
}

/** A separator goes before each value that is not NULL and has such a value before it. */
function compileConcatWithSeparator(call: Call, compiler: Compiler): Step {
  if (call.args.some(({ type }) => type.kind === "array")) {
    return byRowWithNulls(() => concatWithSeparator)(call, compiler);
  }
  const readers = call.args.map((argument) => compiler.operand(argument));
  return (rows) => {
    const [separator, ...values] = readers.map((read) => read(rows));
    let started = noRows(rows);
    const parts = values.flatMap((value) => {
      const present = both(rows, rows.live, validRows(rows, value));
      const separated = slicesOf({ ...rows, live: both(rows, started, present) }, separator);
      started = either(rows, started, present);
      return [separated, slicesOf({ ...rows, live: present }, value)];
    });
    return { ...joinSlices(rows, parts), validity: validRows(rows, separator) };
  };
}

/** With a constant length and pad, padding is the text, cut to the length, and the right amount of one constant. */
function padding(side: "start" | "end"): Implementation {
  return (call, compiler) => {
    const [text, length, filler] = call.args;
    const [size, fill] = [length.kind === "literal" ? length.value : null, constantText(filler)];
    if (typeof size !== "number" || size < 0 || size > MAX_PREPARED_PADDING || fill === undefined) {
      return byRow((value: string, to: number, using: string) => pad(value, to, using, side))(call, compiler);
    }
    const one = literal(1, INT);
    return compiler.sharing([text], ([shared]) => {
      const missing = callOf("-", [length, callOf("length", [shared], INT)], INT);
      const added = callOf("substring", [literal(pad("", size, fill, side), STRING), one, missing], STRING);
      const kept = callOf("substring", [shared, one, length], STRING);
      return callOf("concat", side === "start" ? [added, kept] : [kept, added], STRING);
    });
  };
}

function levenshtein(call: Call, compiler: Compiler): Step {
  const [a, b, threshold = literal(MAX_INT, INT)] = call.args;
  return byKernel((work) => {
    const { kernels, count, scratch } = work;
    const left = work.slices(0);
    const room = scratch.allocateZeroed(LEVENSHTEIN_TABLE_BYTES + 8 * kernels.longestSlice(left, count));
    return work.filled((out) => kernels.levenshteinSlices(left, work.slices(1), ...work.operand(2), count, room, out));
  })({ ...call, args: [a, b, threshold] }, compiler);
}

export const TEXT_KERNELS: Implementations = {
  length: measuring(false),
  octet_length: measuring(true),
  substring: byKernel(
    cutting((work, slices) => work.kernels.substringSlices(slices, ...work.operand(1), ...work.operand(2), work.count)),
  ),
  right: byKernel(cutting((work, slices) => work.kernels.keepLastCharacters(slices, ...work.operand(1), work.count))),
  split_part: byKernel(
    cutting((work, slices) => {
      work.kernels.splitPartSlices(slices, work.slices(1), ...work.operand(2), work.count, work.declined);
    }),
    () => splitPart,
  ),
  concat: byKernel((work) => {
    const parts = work.operands.map((_, i) => work.slices(i));
    return joinSlices(work, parts);
  }),
  concat_ws: compileConcatWithSeparator,
  contains: containing(false, false),
  startswith: containing(true, false),
  endswith: containing(false, true),
  instr: byKernel((work) => {
    return work.filled((out) => work.kernels.locateSlices(work.slices(0), work.slices(1), work.count, out));
  }),
  replace: byKernel(replace),
  lpad: padding("start"),
  rpad: padding("end"),
  levenshtein,
};
