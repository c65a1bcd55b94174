import { allocateFixed, nullVector } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { copyVector } from "../../columns/concatenate";
import type { Heap } from "../../columns/heap";
import { INT, STRING } from "../../columns/types";
import type { FixedVector, Pointer, TextVector, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { type Cells, cellsOf } from "../cells";
import type { Packable } from "../pack";
import { dictionaryBytes, encodeCells, entriesOf, freeDictionary, type GrowingDictionary } from "./dictionary";

/** As in wasm-kernels/csv/sketch.ts. The estimate is then good to 2 or 3 percent. */
const SKETCH_BYTES = 2048;
/** Past this, the hash table costs more than the codes save. */
const MAX_ENTRIES = 700_000;

/** How one thread stores one text column. */
export interface TextPlan {
  readonly sketch: Pointer;
  readonly encodes: boolean;
  /** The column will have no dictionary, so the sketch need not see more. */
  readonly isPastLimit?: boolean;
  dictionary?: GrowingDictionary;
}

/** A chunk of a text column: plain, or INT codes into the dictionary of `thread`, or absent where all is NULL. */
export interface TextPart {
  readonly rowCount: number;
  readonly vector?: Vector;
  readonly thread: number;
}

/** Gives plain text, or codes in `scratch`. */
export function storeText(cells: Cells, validity: Pointer, plan: TextPlan, home: Arena, scratch: Arena): Packable {
  if (!plan.encodes) {
    if (!plan.isPastLimit) scratch.kernels.sketchTextCells(cells.pointer, cells.count, plan.sketch);
    return { layout: "scattered", length: cells.count, validity, cells };
  }
  const codes = allocateFixed(INT, cells.count, scratch, validity);
  const encoding = { cells, validity, codes: codes.values, sketch: plan.sketch };
  plan.dictionary = encodeCells(plan.dictionary, encoding, home, scratch);
  return codes;
}

/**
 * Decides, as rows come in, whether a column is worth a dictionary. Each thread fills its own without locks,
 * and they are merged into one at the end.
 */
export class TextColumn {
  private readonly sketch: Pointer;
  private encodes = false;
  private isPastLimit = false;
  private dictionaries: (GrowingDictionary | undefined)[] = [];
  /** How many values the sketch has seen, over all passes. */
  private sketchedCount = 0;

  constructor(arena: Arena) {
    this.sketch = arena.allocateZeroed(SKETCH_BYTES);
  }

  planFor(thread: number): TextPlan {
    const { sketch, encodes, isPastLimit } = this;
    return { sketch, encodes, isPastLimit, dictionary: this.dictionaries[thread] };
  }

  update(thread: number, dictionary: GrowingDictionary | undefined): void {
    this.dictionaries[thread] = dictionary;
  }

  /** For another pass over the same rows. What is known of them stays. */
  forgetDictionaries(): void {
    this.dictionaries = [];
  }

  /** Lets the next decision take account of text that is not stored yet. */
  observe(cells: Cells, heap: Heap): void {
    heap.kernels.sketchTextCells(cells.pointer, cells.count, this.sketch);
  }

  /** For a column that comes with a dictionary, which it keeps. */
  encodeAlways(): void {
    this.encodes = true;
  }

  /** `growth` is how many times more values are expected in all. */
  decide(valueCount: number, growth: number, heap: Heap): void {
    this.sketchedCount = Math.max(this.sketchedCount, valueCount);
    if (this.sketchedCount === 0) return;
    const distinctCount = estimateDistinct(heap.bytes(this.sketch, SKETCH_BYTES));
    this.isPastLimit ||= distinctCount > MAX_ENTRIES;
    this.encodes = !this.isPastLimit && isRepetitive(distinctCount, this.sketchedCount, valueCount * growth);
  }

  /** What the threads' dictionaries take until `finish`. */
  workingBytes(): number {
    return this.dictionaries.reduce((total, dictionary) => total + (dictionary ? dictionaryBytes(dictionary) : 0), 0);
  }

  /** Stores the rest as plain text if the dictionaries have grown past half the size of all the codes to come. */
  stopIfCostly(expectedCount: number): void {
    if (this.workingBytes() <= 2 * expectedCount) return;
    this.isPastLimit = true;
    this.encodes = false;
  }

  /** The parts as vectors in `arena`. If the column is repetitive, all share one dictionary. */
  *finish(parts: readonly TextPart[], arena: Arena, home: Arena, scratch: Arena): Steps<Vector[]> {
    const merged: TextPlan = { sketch: this.sketch, encodes: true };
    const translations: Pointer[] = [];
    for (const [thread, dictionary] of this.dictionaries.entries()) {
      if (!dictionary) continue;
      if (merged.dictionary) {
        translations[thread] = encodeText(entriesOf(dictionary), merged, home, home, scratch).values;
        freeDictionary(dictionary, home);
      } else merged.dictionary = dictionary;
      yield;
    }
    const vectors: (Vector | undefined)[] = [];
    for (const { vector, thread } of parts) {
      scratch.reset();
      if (vector?.layout === "fixed" && translations[thread]) {
        arena.kernels.translateDictionaryCodes(vector.values, vector.length, translations[thread]);
      }
      vectors.push(
        vector?.layout === "text" && this.encodes ? encodeText(vector, merged, arena, home, scratch) : vector,
      );
      yield;
    }
    const dictionary = merged.dictionary?.count
      ? (copyVector(entriesOf(merged.dictionary), arena) as TextVector)
      : undefined;
    if (merged.dictionary) freeDictionary(merged.dictionary, home);
    return vectors.map((vector, index) => {
      if (vector?.layout === "text") return vector;
      const { rowCount: length } = parts[index];
      if (!dictionary) return nullVector(STRING, length, arena);
      const { validity, values } = (vector ?? nullVector(INT, length, arena)) as FixedVector;
      return { layout: "dictionary", type: STRING, length, validity, codes: values, dictionary };
    });
  }
}

export function encodeText(text: TextVector, plan: TextPlan, arena: Arena, home: Arena, scratch: Arena): FixedVector {
  const codes = allocateFixed(INT, text.length, arena, text.validity);
  const encoding = { cells: cellsOf(text, scratch), validity: text.validity, codes: codes.values, sketch: plan.sketch };
  plan.dictionary = encodeCells(plan.dictionary, encoding, home, scratch);
  return codes;
}

/** Early on, a few repeats tell how many values there are to draw from, as in the birthday problem. */
function isRepetitive(distinctCount: number, valueCount: number, expectedCount: number): boolean {
  if (distinctCount <= valueCount / 2) return true;
  const population = valueCount ** 2 / (2 * (valueCount - distinctCount));
  return distinctCount <= valueCount * 0.92 && population <= Math.min(expectedCount / 4, MAX_ENTRIES);
}

/** HyperLogLog, with linear counting while many registers are empty. */
function estimateDistinct(registers: Uint8Array): number {
  const { length } = registers;
  let sum = 0;
  let emptyCount = 0;
  for (let index = 0; index < length; index++) {
    sum += 1 / (1 << Math.min(registers[index], 30));
    if (registers[index] === 0) emptyCount++;
  }
  const estimate = (0.721 * length * length) / sum;
  return Math.round(estimate < 2.5 * length && emptyCount > 0 ? length * Math.log(length / emptyCount) : estimate);
}
