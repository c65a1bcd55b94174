import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { flatten } from "../../columns/take";
import { BIGINT, byteWidth, INT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import { asIntegers, radixOf } from "./digits";
import { type KeyDigit, type KeyLayout, possibleValues } from "./key-layout";
import { serialize } from "./serialize";

/** INT slots, BIGINT words or byte strings, as the layout says. NULL is encoded as a value like any other. */
export type EncodedKeys = FixedVector | TextVector;

export function encodeKeys(layout: KeyLayout, vectors: readonly Vector[], length: number, arena: Arena): EncodedKeys {
  switch (layout.kind) {
    case "slots":
      return packSlots(layout.digits, vectors, length, arena);
    case "word":
      return packWord(layout.digits, vectors, length, arena);
    case "raw":
      return vectors[0] as FixedVector;
    case "text":
      return flatten(vectors[0], arena) as TextVector;
    case "bytes": {
      const words = layout.words.map((digits) => packWord(digits, vectors, length, arena));
      return serialize([...words, ...layout.others.map((column) => vectors[column])], length, arena);
    }
  }
}

export function hashKeys(keys: EncodedKeys, arena: Arena): Pointer {
  const hashes = arena.allocate(keys.length * 4);
  if (keys.layout === "text") arena.kernels.hashTexts(keys.offsets, keys.bytes, keys.length, hashes);
  else arena.kernels.hashFixed(byteWidth(keys.type), keys.values, keys.length, hashes);
  return hashes;
}

/** The offsets and keys as the hash table's kernels take them. */
export function keyPointers(keys: EncodedKeys): [Pointer, Pointer] {
  return keys.layout === "text" ? [keys.offsets, keys.bytes] : [0, keys.values];
}

function packSlots(digits: readonly KeyDigit[], vectors: readonly Vector[], length: number, arena: Arena): FixedVector {
  const [only] = digits.length === 1 ? [vectors[digits[0].column]] : [];
  if (only?.layout === "dictionary" && only.validity === ALL_VALID) return asIntegers(only, arena);
  const slots = allocateFixed(INT, length, arena);
  if (digits.length === 0) arena.kernels.fillInt32(slots.values, 0, length);
  for (const [index, { column, bounds }] of digits.entries()) {
    const { type, values, validity } = asIntegers(vectors[column], arena);
    const radix = Number(radixOf(bounds));
    arena.kernels.packSlots(
      byteWidth(type),
      values,
      validity,
      bounds.min,
      radix - 2,
      index && radix,
      length,
      slots.values,
    );
  }
  return slots;
}

function packWord(digits: readonly KeyDigit[], vectors: readonly Vector[], length: number, arena: Arena): FixedVector {
  const words = allocateFixed(BIGINT, length, arena);
  if (digits.length === 0) arena.kernels.fillBytes(words.values, 0, length * 8);
  for (const [index, run] of narrowRuns(digits).entries()) {
    const radix = possibleValues(run);
    const [{ column, bounds }] = run;
    const isAlone = run.length === 1;
    const { type, values, validity } = isAlone
      ? asIntegers(vectors[column], arena)
      : packSlots(run, vectors, length, arena);
    arena.kernels.packWords(
      byteWidth(type),
      values,
      validity,
      0n,
      isAlone ? bounds.min : 0n,
      isAlone ? radix - 2n : radix,
      radix - 1n,
      index === 0 ? 0n : radix,
      length,
      words.values,
    );
    if (!isAlone) arena.free(values);
  }
  return words;
}

/** Neighbouring digits that together fit an INT, and so can be packed four rows at a time. */
function narrowRuns(digits: readonly KeyDigit[]): KeyDigit[][] {
  const runs: KeyDigit[][] = [];
  for (const digit of digits) {
    const last = runs.at(-1);
    if (last && possibleValues([...last, digit]) < 2n ** 31n) last.push(digit);
    else runs.push([digit]);
  }
  return runs;
}
