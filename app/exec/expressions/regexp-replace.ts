// regexp_replace mostly cleans keys, with one class of characters: '[^0-9]', '\\s+', '^0+'. Those run in kernels
// on ASCII rows, from a table that the real regular expression fills, and every other row goes to that expression.
import { DROP_CHARACTER } from "../../../wasm-kernels/expressions/codes";
import type { Arena } from "../../columns/arena";
import { MortiseError } from "../../errors";
import type { Call } from "../../plan/expression";
import { ASCII_SIZE, characterTable, mapCharacters } from "./character-maps";
import { byKernel, type Kernel } from "./kernel-call";
import { preparedByRow } from "./row-function";
import { translateRegex } from "./rows/java-regex";
import { regexReplacer } from "./rows/regex";
import { type Compiler, constantText, type Step } from "./step";
import { cutting } from "./text";

/** A run at the start, perhaps with a demand that some character follows it. */
const LEADING_RUN = /^\^(.+?)[+*](?:\(\?=\.\)|\(\?!\$\))?$/s;

export function compileRegexpReplace(call: Call, compiler: Compiler): Step {
  const [, pattern, replacement] = call.args.map(constantText);
  const start = call.args[3];
  const simple = pattern !== undefined && replacement !== undefined && start.kind === "literal" && start.value === 1;
  const kernel = simple ? kernelFor(pattern, replacement, compiler.arena) : undefined;
  return (kernel ? byKernel(kernel, regexReplacer) : preparedByRow(regexReplacer))(call, compiler);
}

/** Tests code points against a pattern that is one character or one class. Undefined for any other pattern. */
function memberTest(pattern: string): ((point: number) => boolean) | undefined {
  try {
    const { pieces } = translateRegex(pattern);
    if (pieces.length !== 1 || !/^(\[|\\u)/.test(pieces[0])) return undefined;
    const member = new RegExp(pieces[0], "v");
    return (point) => member.test(String.fromCharCode(point));
  } catch (error) {
    if (error instanceof MortiseError) return undefined;
    throw error;
  }
}

function kernelFor(pattern: string, replacement: string, arena: Arena): Kernel | undefined {
  if (!/^[^$\\\x80-\uffff]?$/.test(replacement)) return undefined;
  const leading = replacement === "" ? LEADING_RUN.exec(pattern)?.[1] : undefined;
  const repeats = pattern.endsWith("+") && !memberTest(pattern);
  const isMember = memberTest(leading ?? (repeats ? pattern.slice(0, -1) : pattern));
  const entry = replacement === "" ? DROP_CHARACTER : replacement.charCodeAt(0);
  // Runs are squeezed after the mapping, so the replacement must not occur outside them.
  const squeezes = repeats && replacement !== "";
  if (!isMember || (squeezes && !isMember(entry))) return undefined;
  const table = characterTable(ASCII_SIZE, (point) => (isMember(point) ? entry : point), arena);
  if (leading) {
    return cutting((work, slices) => work.kernels.dropLeadingRun(slices, table.pointer, work.count, work.declined));
  }
  return (work) => {
    const result = mapCharacters(work, work.slices(0), table, false);
    if (squeezes) work.kernels.squeezeRuns(result.offsets, result.bytes, entry, work.count);
    return result;
  };
}
