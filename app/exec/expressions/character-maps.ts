// Text functions that a table with an entry for each code point describes: trimming, translate and letter case.
import { DECLINE_CHARACTER, DROP_CHARACTER } from "../../../wasm-kernels/expressions/codes";
import { allocateText } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { offsetRange } from "../../columns/slice";
import { flatten } from "../../columns/take";
import type { Pointer, TextVector } from "../../columns/vector";
import type { Call } from "../../plan/expression";
import { byKernel, type KernelCall } from "./kernel-call";
import { byRow } from "./row-function";
import { translate, translation, trim } from "./rows/text";
import { slicesOf } from "./slices";
import { type Compiler, constantText, type Implementation, type Implementations, type Step } from "./step";
import { cutting } from "./text";

export const ASCII_SIZE = 0x80;
/** Latin, Greek, Cyrillic and the other alphabets, up to the punctuation that often stands among them. */
const CASE_TABLE_SIZE = 0x2100;

interface CharacterTable {
  readonly pointer: Pointer;
  readonly size: number;
  /** No ASCII character from this one on is changed. */
  readonly keptFrom: number;
  /** The most bytes that one byte of text can become. */
  readonly growth: number;
}

function utf8Length(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

export function characterTable(size: number, entryFor: (point: number) => number, arena: Arena): CharacterTable {
  const pointer = arena.allocate(size * 4);
  const entries = arena.heap.int32s(pointer, size);
  let keptFrom = 0;
  let growth = 1;
  for (let point = 0; point < size; point++) {
    const entry = entryFor(point);
    entries[point] = entry;
    if (point < ASCII_SIZE && entry !== point) keptFrom = point + 1;
    growth = Math.max(growth, utf8Length(entry) / utf8Length(point));
  }
  return { pointer, size, keptFrom, growth };
}

function translationTable(from: string, to: string, arena: Arena): CharacterTable {
  const changes = new Map<number, number>();
  let size = ASCII_SIZE;
  for (const [character, replacement] of translation(from, to)) {
    const point = character.codePointAt(0) as number;
    changes.set(point, replacement.codePointAt(0) ?? DROP_CHARACTER);
    size = Math.max(size, point + 1);
  }
  return characterTable(size, (point) => changes.get(point) ?? point, arena);
}

/** Characters past the table are kept, or else their rows are declined. */
export function mapCharacters(
  work: KernelCall,
  slices: Pointer,
  table: CharacterTable,
  keepsOthers: boolean,
): TextVector {
  const { kernels, count, scratch, declined } = work;
  const result = allocateText(count, Math.ceil(kernels.totalSliceBytes(slices, count) * table.growth), scratch);
  const { pointer, size, keptFrom } = table;
  kernels.mapCharacters(slices, pointer, size, keptFrom, keepsOthers, count, result.offsets, result.bytes, declined);
  return result;
}

function trimming(left: boolean, right: boolean): Implementation {
  return (call, compiler) => {
    const characters = constantText(call.args[1]);
    if (characters === undefined) {
      return byRow((text: string, set: string) => trim(text, set, left, right))(call, compiler);
    }
    const { pointer, size } = translationTable(characters, "", compiler.arena);
    const kernel = cutting((work, slices) => work.kernels.trimSlices(slices, pointer, size, left, right, work.count));
    return byKernel(kernel)(call, compiler);
  };
}

function compileTranslate(call: Call, compiler: Compiler): Step {
  const [from, to] = [constantText(call.args[1]), constantText(call.args[2])];
  if (from === undefined || to === undefined) return byRow(translate)(call, compiler);
  const table = translationTable(from, to, compiler.arena);
  return byKernel((work) => mapCharacters(work, work.slices(0), table, true))(call, compiler);
}

/** ASCII letters are flipped first, all at once. Only if there are others does a table follow, for those. */
function changingCase(change: (text: string) => string, firstLetter: string): Implementation {
  function entryFor(point: number): number {
    if (point < ASCII_SIZE) return point;
    const changed = change(String.fromCodePoint(point));
    // A sigma's small form depends on its place in the word, and some letters become two.
    return changed.length === 1 && changed !== "σ" ? changed.charCodeAt(0) : DECLINE_CHARACTER;
  }
  return (call, compiler) => {
    let table: CharacterTable | undefined;
    function kernel(work: KernelCall): TextVector {
      const { kernels, count, scratch } = work;
      const text = flatten(work.column(0), scratch) as TextVector;
      const { start, length } = offsetRange(text, scratch.heap);
      const result = allocateText(count, length, scratch);
      kernels.addToInt32s(text.offsets, -start, count + 1, result.offsets);
      if (kernels.flipAsciiCase(text.bytes + start, length, firstLetter.charCodeAt(0), result.bytes)) return result;
      table ??= characterTable(CASE_TABLE_SIZE, entryFor, compiler.arena);
      return mapCharacters(work, slicesOf(work, { vector: result, mask: -1 }), table, false);
    }
    return byKernel(kernel, () => change)(call, compiler);
  };
}

export const CHARACTER_MAPS: Implementations = {
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  translate: compileTranslate,
  lower: changingCase((text) => text.toLowerCase(), "A"),
  upper: changingCase((text) => text.toUpperCase(), "a"),
};
